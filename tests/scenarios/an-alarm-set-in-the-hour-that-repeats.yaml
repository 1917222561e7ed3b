# An alarm is set to a time that has just passed, and that the end of summer time brings again.
format: 1
config: {format: 1, alarms: [{name: work, at: "23:15"}]}
timezone: Europe/Berlin
start: 2027-10-31 01:00
steps:
  - wait: 103m
  - request: {op: alarm, name: work, at: "2:19"}
  - assert: alarms.work.next == timestamp("2027-10-31T02:19+01:00")
  - request: {op: alarm, name: work, skip: true}
  - assert: alarms.work.skipped
  - request: {op: alarm, name: work, skip: false}
  - wait: 36m
  - did: beep
