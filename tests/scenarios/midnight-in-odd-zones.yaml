# Santiago has no 0:00 on 5 September 2027, and Havana has it twice on 7 November. The day starts
# when its date first shows.
format: 1
config: &config
  format: 1
  sources: {t: {client: t}, low: {expr: "lowest(t, today)"}}
timezone: America/Santiago
start: 2027-09-04 23:20
steps:
  - give: {t: 1}
  - wait: 20m
  - give: {t: 5}
  - until: "0:00"
  - assert: now.hour == 1 and low == 5
  - reload: {<<: *config, timezone: America/Havana}
  - until: 2027-11-06 23:50
  - wait: 20m
  - give: {t: 2}
  - wait: 10m
  - give: {t: 6}
  - wait: 2h
  - assert: now.hour == 1 and low == 2
