# A client lays a word over the humidity for ten seconds.
format: 1
config: ../second-glass.yaml
start: 2027-01-04 12:34
steps:
  - give: {sensor auto: 21.5, humidity auto: 48}
  - expect: {top: 21.5, bottom: 48}
  - wait: 5s
  - request: {op: set, values: {bottom: door}, for: 10}
  - expect: {top: 21.5, bottom: door}
  - wait: 10s
  - expect: {bottom: 48}
  - problems: 0
