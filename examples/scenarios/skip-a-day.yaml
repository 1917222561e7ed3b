# It rings on Monday. Tuesday is skipped, Wednesday is a holiday, and it rings again on Thursday.
format: 1
config: ../skip-a-day.yaml
timezone: Europe/Berlin
start: 2027-01-04 06:44
steps:
  - until: "6:45"
  - did: for the alarm work

  - until: "22:00"
  - press: skip
  - expect: {main: SKIP}
  - wait: 3s
  - expect: {main: "22:00"}
  - power_cut: 5m  # The skip outlasts it.
  - until: thu 6:44
  - did_not: beep

  - until: "6:45"
  - did: for the alarm work

  # A second press takes a skip back.
  - until: "22:00"
  - press: skip
  - press: skip
  - expect: {main: "6:45"}
  - until: fri 6:45
  - did: for the alarm work
  - problems: 0
