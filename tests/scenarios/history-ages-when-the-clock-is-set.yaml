# The machine boots 25 s after the saved time, and its clock is then set three days on. The 5 that was
# read before that step belongs to today, and not to the saved history.
format: 1
config:
  format: 1
  sources:
    t: {client: t}
    mean: {expr: "average(t, 24h)"}
    rise: {expr: "change(t, 24h)"}
start: 2027-01-04 12:00
steps:
  - give: {t: 10}
  - wait: 1h
  - power_cut: {for: 3d, clock: stale, behind: -25s}
  - give: {t: 5}
  - wait: 1m
  - sync_clock: true
  - give: {t: 25}
  - wait: 9m
  - assert: mean == 23
  - assert: not known(rise)
