# The clock goes dark for the night, and rings on Monday morning.
format: 1
config: ../clock.yaml
start: 2027-01-03 23:29:57
steps:
  - expect: {main: "23:29"}
  - until: "23:30"
  - asleep: true
  - until: "6:00"
  - asleep: false
  - did_not: beep
  - until: "6:45"
  - did: beep
  - wait: 2s
  - problems: 0
