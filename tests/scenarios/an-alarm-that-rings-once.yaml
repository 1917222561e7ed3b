# An alarm with `once` turns itself off when its ring and its snoozes are over, also after a power cut.
format: 1
config:
  format: 1
  alarms: [{name: nap, at: "6:45", once: true}]
  buttons: {top: {press: next}}
start: 2027-01-04 06:00
steps:
  - until: "6:45"
  - press: top
  - power_cut: 1m
  - assert: alarms.nap.enabled
  - until: "6:54"
  - assert: alarms.nap.ringing and alarms.nap.next is none
  - wait: 30s
  - assert: not alarms.nap.enabled
  - did: beep
  - wait: 2d
  - did_not: beep

  - request: {op: alarm, name: nap, enabled: true, skip: true}
  - until: "6:46"
  - assert: alarms.nap.enabled
  - until: "6:45:10"
  - did: beep
  - power_cut: 1s
  - assert: not alarms.nap.enabled

  - request: {op: alarm, name: nap, enabled: true, once: false}
  - until: "6:45"
  - hold: top
  - assert: alarms.nap.enabled
