- id: qlpress
  name: qlpress lint
  description: Find faults in the staged change notes, query help and guides.
  language: node
  entry: qlpress lint
  args: [--]
  # There is no filter: a misnamed note or a sample can have any name, and qlpress passes over what is not its own.
  require_serial: true
