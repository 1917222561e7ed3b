# The machine boots with its clock a day, or most of a day, behind the state file.
format: 1
config:
  format: 1
  sources: {t: {client: t}}
  show: {main: {expr: "lowest(t, today)"}}
start: 2027-01-04 08:00
steps:
  - give: {t: 1}
  - wait: 10m
  - give: {t: 7}
  - until: "12:00"
  - power_cut: {for: 5m, clock: stale, behind: 1d}
  - give: {t: 5}
  - sync_clock: true
  - expect: {main: 1}
  # This time the stale clock passes its midnight, and saves, before it is set.
  - power_cut: {for: 5m, clock: stale, behind: 13h}
  - give: {t: 6}
  - wait: 2h
  - restart: 1s
  - give: {t: 6}
  - sync_clock: true
  - expect: {main: 1}
  - until: "0:00"
  - expect: {main: 6}
