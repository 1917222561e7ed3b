# An alarm is set to the minute that a wrong clock shows. It rings when that minute really comes.
format: 1
config: {format: 1, alarms: [{name: work, at: "1:00"}]}
start: 2027-01-04 05:45
steps:
  - step_clock: 1h
  - request: {op: alarm, name: work, at: "6:45"}
  - wait: 5m
  - sync_clock: true
  - until: "6:44"
  - did_not: beep
  - until: "6:45"
  - did: beep
