/** A config that changes nothing until a line is taken out of its comment. Explanations have two number signs. */
export const COMMENTED_CONFIG = `## Settings for qlpress. Each is optional: to use one, remove the "# " before its lines.

## The severity of a rule's findings: error, warning or off.
# rules:
#   note-scope: off

## Features to leave alone.
# disable: [guides]

## Files and folders that every command passes over.
# ignore: [vendor]

## Words that the rule american-english accepts.
# allowedWords: [Centre]

## When a pull request needs a change note. Each list replaces its default.
# gate:
#   label: no-change-note-required
#   paths: ["**/*.ql", "**/*.qll", "**/*.model.yml"]
#   exclude: ["**/experimental"]

## Whether a version below 1.0.0 rises one level less than its notes say (lowered), or as they say (literal).
# preOne: literal
`;
