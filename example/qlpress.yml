# yaml-language-server: $schema=../qlpress.schema.json
library:
  guides:
    # The other guides teach the real CodeQL libraries, which these small packs do not hold.
    docs/java/example-library.md: java
    docs: none
site:
  title: Example packs
  description: A small workspace that shows what qlpress makes of guides, query help, libraries and changelogs.
