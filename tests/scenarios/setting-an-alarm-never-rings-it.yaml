# No change rings an alarm in that same minute, and only a new time or switching off ends a snooze.
format: 1
config:
  format: 1
  alarms: [{name: work, at: "6:45"}]
  buttons: {top: {press: next}}
start: 2027-01-04 06:00
steps:
  - request: {op: alarm, name: work, enabled: false}
  - until: "6:45:20"
  - request: {op: alarm, name: work, enabled: true}
  - until: "6:50:20"
  - request: {op: alarm, name: work, at: "6:50"}
  - power_cut: 5s
  - until: "6:55:20"
  - reload: {format: 1, alarms: [{name: work, at: "6:55"}], buttons: {top: {press: next}}}
  - restart: 1s
  - until: "6:54:59"
  - did_not: beep
  - wait: 1s
  - did: beep

  - press: top
  - request: {op: alarm, name: work, days: [sat]}
  - request: {op: alarm, name: work, once: true}
  - until: "7:04"
  - did: beep
  - press: top
  - request: {op: alarm, name: work, shift: 1h}
  - assert: not alarms.work.snoozed and alarms.work.enabled
