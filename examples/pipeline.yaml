platforms:
  - windows
  - linux # the fastest
  - macos
node: [22, 20, 24]
