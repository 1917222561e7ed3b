# A skip leaves out one ring, through restarts, changes, outages and the start of summer time.
format: 1
config:
  format: 1
  alarms: [{name: work, at: "2:30"}]
  buttons: {top: {press: {alarm: {name: work, skip: toggle}}}}
timezone: Europe/Berlin
start: 2027-03-27 22:00
steps:
  - press: top
  - assert: alarms.work.skipped and alarms.work.next == today_at("2:30", 2)
  - assert: alarms.work.next.hour == 2 and alarms.work.next - 10m == today_at("2:20", 2)
  - power_cut: 1m
  - until: "1:59:59"
  - assert: alarms.work.skipped
  - until: "12:00"
  - did_not: beep
  - assert: not alarms.work.skipped and alarms.work.next == today_at("2:30", 1)
  - until: "2:30"
  - did: beep
  - hold: top

  # It moves with the alarm's time, and ends when the alarm is switched off.
  - press: top
  - request: {op: alarm, name: work, at: "4:00"}
  - assert: alarms.work.skipped and alarms.work.next == today_at("4:00", 1)
  - request: {op: alarm, name: work, enabled: false}
  - press: top
  - assert: not alarms.work.skipped and alarms.work.next is none
  - request: {op: alarm, name: work, enabled: true, skip: true}

  # The skipped ring does not come late after an outage, nor after a stale clock is set.
  - power_cut: {for: 100m, clock: stale}
  - sync_clock: true
  - wait: 1h
  - did_not: beep
  - assert: not alarms.work.skipped

  # An outage over the skipped ring uses it up.
  - press: top
  - power_cut: 30h
  - until: "4:00"
  - did: beep

  # A skip leaves a snooze alone.
  - press: top
  - press: top
  - assert: alarms.work.snoozed and alarms.work.skipped and alarms.work.next == today_at("4:09")
  - until: "4:09"
  - did: beep
  - until: "4:01"
  - did_not: beep
