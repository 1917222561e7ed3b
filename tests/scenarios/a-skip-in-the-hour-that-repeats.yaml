# The power is off when a skipped ring first comes, and is back before summer time's end repeats it.
format: 1
config: {format: 1, alarms: [{name: work, at: "2:15"}]}
timezone: Europe/Berlin
start: 2027-10-31 00:59
steps:
  - request: {op: alarm, name: work, skip: true}
  - power_cut: 130m
  - assert: not alarms.work.skipped
  - wait: 2h
  - did_not: beep
  - assert: not alarms.work.skipped and alarms.work.next == today_at("2:15", 1)
