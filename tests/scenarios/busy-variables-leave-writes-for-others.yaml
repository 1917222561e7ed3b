# A variable that changes often uses up only its own share of the writes.
format: 1
config:
  format: 1
  sources:
    busy: {client: busy, initial: 0, remember: true}
    mode: {client: mode, initial: 0, remember: true}
  alarms: [{name: work, at: "6:45"}]
  buttons:
    later: {press: {alarm: {name: work, shift: 1m}}}
  rules: [{every: 100ms, do: {set: {busy: busy + 1}}}]
start: 2027-01-04 22:00
steps:
  - wait: 5s
  - power_cut: 1m
  - assert: busy == 10  # Its first ten changes were saved, and the others had to wait.
  - wait: 5s
  - request: {op: alarm, name: work, at: "7:10"}
  - power_cut: 1m
  - assert: alarms.work.at == "7:10"
  - wait: 5s
  - give: {mode: 2}
  - power_cut: 1m
  - assert: mode == 2
  - &later {press: later}
  - *later
  - *later
  - *later
  - *later
  - *later
  - *later
  - *later
  - *later
  - *later
  - *later
  - *later
  - power_cut: 1m
  - assert: alarms.work.at == "7:22"
