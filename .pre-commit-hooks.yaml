- id: qlpress
  name: qlpress lint
  description: Find faults in the staged change notes, query help and guides.
  entry: qlpress lint --
  language: node
  # A misnamed note or a code sample can have any name, and qlpress passes over files that are not its own.
  types: [text]
  require_serial: true

- id: qlpress-fix
  name: qlpress lint --fix
  description: Repair what has one right answer in the staged change notes, query help and guides, and report the rest.
  entry: qlpress lint --fix --
  language: node
  types: [text]
  require_serial: true
