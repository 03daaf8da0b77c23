- id: string-lists
  name: string-lists fix
  description: Puts kept-sorted lists in order.
  entry: string-lists fix --
  language: node
  types: [text]
- id: string-lists-check
  name: string-lists check
  description: Reports kept-sorted lists that are out of order.
  entry: string-lists check --
  language: node
  types: [text]
