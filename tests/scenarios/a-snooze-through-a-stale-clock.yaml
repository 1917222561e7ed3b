# A snooze ends at its time of day, which is known only once the clock has been set.
format: 1
config:
  format: 1
  alarms: [{name: work, at: "6:45", days: [mon]}]
  buttons: {top: {}}
start: 2027-01-04 06:45
steps:
  - press: top
  - did: beep
  - power_cut: {for: 5m, clock: stale}
  - sync_clock: true
  - until: "6:54"
  - did: beep
  - press: top
  - power_cut: {for: 1m, clock: stale, behind: 1d}
  - sync_clock: true
  - until: "7:03"
  - did: beep
  # Days later it must not ring at some odd time.
  - press: top
  - power_cut: {for: 3d, clock: stale}
  - sync_clock: true
  - wait: 1h
  - did_not: beep
  # While the clock is behind, the snooze is still the next ring.
  - until: 2027-01-11 06:45
  - press: top
  - power_cut: {for: 1m, clock: stale, behind: 17m}
  - assert: alarms.work.next == today_at("6:54")
