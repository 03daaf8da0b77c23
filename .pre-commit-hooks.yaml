- id: string-lists
  name: string-lists fix
  description: Puts kept-sorted lists in order, and fills those that follow another.
  # Two batches of files may have one follower.
  require_serial: true
  entry: string-lists fix --
  language: node
  types: [text]
- id: string-lists-check
  name: string-lists check
  description: Reports kept-sorted lists that are out of order, and lists that are out of step.
  entry: string-lists check --
  language: node
  types: [text]
