# The bundled alarm clock is set, turned off and on, snoozed and stopped by its two buttons.
format: 1
config: ../../examples/alarm-clock.yaml
start: 2027-01-04 05:00
steps:
  - press: right
  - hold: right
  - expect: {clock: "5:50"}
  - hold: left
  - expect: {clock: "OFF", clock_symbol: off}
  - hold: left
  - wait: 3s
  - expect: {clock: "05:00", clock_symbol: on}
  - until: "5:50"
  - press: right
  - assert: not alarms.work.ringing and alarms.work.snoozed and alarms.work.at == "5:50"
  - hold: left
  - assert: not alarms.work.snoozed and alarms.work.enabled
