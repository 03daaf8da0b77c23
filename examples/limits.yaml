uploads:
  megabytes: 20
  files: 5
# Raised for the nightly export.
requests: 600
sessions: 3
backups: 14 # days
