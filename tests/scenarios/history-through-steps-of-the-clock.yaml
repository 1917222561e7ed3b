# A step that is taken back costs no history, however long after a restart it comes.
format: 1
config:
  format: 1
  sources: {t: {client: t}}
  show: {main.1-2: {expr: "lowest(t, 3h)"}, main.4-5: {expr: "lowest(t, today)"}}
start: 2027-01-04 20:00
steps:
  - give: {t: 1}
  - wait: 10m
  - restart: 1m
  - give: {t: 5}
  - step_clock: -4h
  - sync_clock: true
  - expect: {main.1-2: 1, main.4-5: 1}
  - restart: 1m
  - give: {t: 5}
  - step_clock: 5h
  - expect: {main.1-2: 5, main.4-5: 5}
  - sync_clock: true
  - expect: {main.4-5: 1}
