version: "2"
linters:
  default: standard
  enable: [errorlint, gocognit, gocritic, nilerr, revive, unconvert, unparam]
  settings:
    gocognit:
      min-complexity: 30
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
