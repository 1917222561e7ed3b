# No rule and no history sees a part of a change, whoever makes it.
format: 1
config:
  format: 1
  mqtt: {host: broker}
  sources:
    a: {client: a, initial: 0, remember: true}
    b: {client: b, initial: 0, remember: true}
    exact: {mqtt: home/t}
    any: {mqtt: home/+}
    least: {expr: "highest(abs(a - b), 1h)"}
    gap: {expr: "highest(a + b == 0, 1h)"}
  buttons:
    both: {press: {set: {a: a + 1, b: b + 1}}}
  rules:
    - {when: a != b, do: {command: [half]}}
    - {when: exact != any, do: {command: [half]}}
start: 2027-01-04 12:00
steps:
  - press: both
  - did_not: half
  - request: {op: set, values: {a: 5, b: 5}}
  - did_not: half
  - request: {op: set, values: {a: 6, b: 6}, for: 10s}
  - wait: 11s
  - did_not: half
  - give: {home/t: 1}
  - give: {home/t: 2}
  - did_not: half
  # The initial values do not count for the moment before the remembered ones are back.
  - wait: 2h
  - restart: 1m
  - did_not: half
  - assert: least == 0 and gap == 0
  - request: {op: clear, names: [a, b]}
  - did_not: half
  - assert: least == 0
  - give: {a: 1}
  - did: half
