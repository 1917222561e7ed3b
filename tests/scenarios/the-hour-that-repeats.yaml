# Berlin has the hour from 2:00 twice on 31 October 2027. An alarm in it rings once, and `until` agrees.
format: 1
config: {format: 1, alarms: [{name: work, at: "2:30"}]}
timezone: Europe/Berlin
start: 2027-10-31 02:00
steps:
  - until: 2027-10-31 02:30
  - did: beep
  - wait: 45m
  - until: "2:35"
  - assert: now == timestamp("2027-10-31T02:35+01:00")
  - did_not: beep
  - until: monday 2:30
  - did: beep
