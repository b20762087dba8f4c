version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - misspell
    - nilerr
    - revive
    - unconvert
    - wastedassign
  exclusions:
    rules:
      # As in math/big, a receiver is z where it is written and x where it is read.
      - path: internal/ball/
        text: receiver-naming
issues:
  max-same-issues: 0
  max-issues-per-linter: 0
