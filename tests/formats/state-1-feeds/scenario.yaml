# Each feed now gives less than it gave release 0.3.0, so each highest comes from the state file.
format: 1
config: config.yaml
state_file: state.json
start: 2027-01-04 12:00
steps:
  - assert: i == 9 and not alarms.work.enabled
  - give: {a: 0, b: 0, c: load 0, d: 0, e: {t: 0}, f: 0, g: {id: 1, w: 0}, h: 0, i: 0}
  - assert: sensor == 21.5 and humidity == 48 and file == 3 and command == 4kW and http == 5
  - assert: mqtt == 7 and console == 8 and client == 9 and alarm == 10 and forms == 11
  - problems: 0
