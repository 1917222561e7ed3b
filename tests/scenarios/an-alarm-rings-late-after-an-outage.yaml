# An alarm whose minute came while the service was off rings late, by up to an hour, and only once.
format: 1
config:
  format: 1
  alarms: [{name: work, at: "6:45"}]
timezone: Europe/Berlin
start: 2027-01-04 06:40
steps:
  - power_cut: 10m
  - did: beep
  - restart: 1m
  - did_not: beep
  - until: "6:44"
  - restart: 2m
  - did: beep
  - until: "6:44"
  - power_cut: 62m
  - did_not: beep
  - until: "6:00"
  - power_cut: {for: 1h, clock: stale}
  - did_not: beep
  - sync_clock: true
  - did: beep
  # An alarm that was set to a time just past has not been missed.
  - until: "8:00"
  - request: {op: alarm, name: work, at: "7:50"}
  - power_cut: 1m
  - did_not: beep
  # The hour that summer time skips makes an alarm no later.
  - request: {op: alarm, name: work, at: "1:59"}
  - power_cut: 79d
  - until: 2027-03-28 01:58
  - did_not: beep
  - restart: 7m
  - did: beep
  # Nor does the hour that comes twice hide it, or make it ring twice.
  - request: {op: alarm, name: work, at: "2:59"}
  - power_cut: 216d
  - until: 2027-10-31 02:58
  - did: beep
  - restart: 7m
  - did: beep
  - wait: 2h
  - did_not: beep
