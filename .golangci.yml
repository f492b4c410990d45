version: "2"
linters:
  default: standard
  enable: [bodyclose, errorlint, misspell, nilerr, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    staticcheck:
      checks: [all, -QF1008] # an embedded field may be named for clarity
  exclusions:
    rules:
      - path: problems/table/vocabulary.go # words of other languages
        linters: [misspell]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
