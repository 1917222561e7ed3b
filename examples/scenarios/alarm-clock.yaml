# A week of the alarm clock, with a snooze, a new time, a skipped day, two power cuts and a weekend.
# segbridge simulate examples/scenarios/alarm-clock.yaml
format: 1
config: ../alarm-clock.yaml
timezone: Europe/Berlin
start: 2027-01-03 22:00
steps:
  # On Monday the snooze outlasts a power cut.
  - until: "6:45"
  - expect: {clock: "06:45"}
  - did: beep
  - wait: 3s
  - press: left
  - power_cut: 5m
  - until: "6:55"
  - assert: alarms.work.ringing
  - hold: left

  # Three presses lead to the minutes, and a held button adds five. It rings then on Tuesday.
  - until: "22:00"
  - press: left
  - press: left
  - press: left
  - hold: {button: right, for: 1.2s}
  - expect: {clock: "06:50"}
  - until: tue 6:50:03
  - assert: alarms.work.ringing
  - hold: left

  # On Wednesday the power is off at that time. A Pi has no clock of its own, so it starts with the
  # old time. The alarm rings as soon as the clock has been set.
  - until: wed 6:30
  - power_cut: {for: 30m, clock: stale}
  - wait: 3s
  - problems: 1
  - sync_clock: true
  - assert: alarms.work.ringing
  - wait: 3s
  - hold: left

  # Thursday is skipped.
  - until: "22:00"
  - did: beep
  - hold: left
  - expect: {clock: "SKIP", clock_symbol: off}
  - until: fri 0:00
  - did_not: beep

  # Nobody stops it on Friday, and the weekend has its own alarm.
  - until: sat 0:00
  - did: for the alarm work
  - until: sat 8:59
  - did_not: beep
  - until: sun 22:00
  - did: for the alarm weekend
  - problems: 0
