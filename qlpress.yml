# yaml-language-server: $schema=qlpress.schema.json
# The manual calls labels that a model made "model-labelled".
allowedWords: [labelled]
