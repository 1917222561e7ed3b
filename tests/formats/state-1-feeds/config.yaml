# Release 0.3.0 ran this configuration, and wrote state.json. Each feed had given one reading.
format: 1
mqtt: {host: 127.0.0.1, port: 18831, id: frozen}
alarms: [{name: work, at: "6:45"}]
sources:
  a: {sensor: sht3x}
  b: {humidity: sht3x}
  c: {file: /srv/reading, line: load, word: 2, stale: 1h}
  d: {command: [echo, "4 kW"], unit: W}
  e: {http: "http://127.0.0.1:18832/now.json", headers: {Accept: application/json}, path: t}
  f: {system: disk, of: /, scale: 0, offset: 6}
  g: {mqtt: tele/+/SENSOR, where: {id: 1}, path: w, valid: {min: 0, max: 99}}
  h: {console: 63, row: 1, number: 1}
  i: {client: I, remember: true}
  sensor: {expr: "highest(a, 3650d)"}
  humidity: {expr: "highest(b, 3650d)"}
  file: {expr: "highest(c, 3650d)"}
  command: {expr: "highest(d, 3650d)"}
  http: {expr: "highest(e, 3650d)"}
  system: {expr: "highest(f, 3650d)"}
  mqtt: {expr: "highest(g, 3650d)"}
  console: {expr: "highest(h, 3650d)"}
  client: {expr: "highest(i, 3650d)"}
  alarm: {expr: "highest(10 if alarms.work.enabled else 0, 3650d)"}
  forms:  # Every form of expression, and every kind of constant.
    expr: >-
      highest(11 if (0 < i <= 9 and true or age(i) > 1h) and now.year > 2020 and "x" != "1:30"
      else -1, 3650d)
