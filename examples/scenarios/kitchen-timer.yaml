# Two minutes on the kitchen timer, and a minute that is cancelled.
format: 1
config: ../kitchen-timer.yaml
start: 2027-01-04 18:00:00.9
steps:
  - press: more
  - press: more
  - expect: {main: "2:00"}
  - wait: 119.9s
  - expect: {main: "0:01"}
  - did_not: beep
  - wait: 0.1s
  - did: beep
  - expect: {main: "18:02"}

  - press: more
  - hold: more
  - wait: 2m
  - did_not: beep
  - problems: 0
