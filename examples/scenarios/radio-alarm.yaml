# The radio starts at seven, rests for a snooze, and then plays for its half hour.
format: 1
config: ../radio-alarm.yaml
start: 2027-01-04 06:59
steps:
  - until: "7:00"
  - did: run mpc play
  - did_not: beep
  - until: "7:01"
  - press: top
  - did: run mpc stop
  - until: "7:10"
  - did: run mpc play
  - until: "7:39:59"
  - did_not: run mpc stop
  - until: "7:40"
  - did: run mpc stop
  - problems: 0
