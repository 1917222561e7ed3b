# A minute passes.
format: 1
config: ../first-glass.yaml
start: 2027-01-04 12:34
steps:
  - expect: {main: "12:34"}
  - wait: 1m
  - expect: {main: "12:35"}
  - problems: 0
