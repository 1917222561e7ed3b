# After a power cut, a late ring waits for the first reading that tells whether this is a holiday.
format: 1
config:
  format: 1
  sources: {holiday: {mqtt: holiday}}
  mqtt: {host: broker}
  alarms: [{name: work, at: "6:45", when: not holiday}]
  buttons: {top: {}}
start: 2027-01-04 06:40
steps:
  # A ring that is on time does not wait.
  - until: "6:45"
  - did: beep
  - hold: top

  # If no reading comes, it rings after 30 s.
  - until: tue 6:40
  - power_cut: 10m
  - wait: 29s
  - did_not: beep
  - assert: not alarms.work.ringing and not alarms.work.snoozed
  - wait: 1s
  - did: beep
  - hold: top

  # On a working day, it rings as soon as that is known.
  - until: wed 6:40
  - power_cut: 10m
  - wait: 5s
  - did_not: beep
  - give: {holiday: "off"}
  - did: beep
  - hold: top

  # On a holiday, it stays silent.
  - until: thu 6:40
  - give: {holiday: "on"}
  - power_cut: 10m
  - wait: 5s
  - give: {holiday: "on"}
  - until: fri 6:40
  - did_not: beep
