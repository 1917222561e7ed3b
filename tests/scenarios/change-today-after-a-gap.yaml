# The day's change counts from its first reading, if none held at midnight.
format: 1
config:
  format: 1
  mqtt: {host: broker}
  sources: {x: {mqtt: meter}}
  show: {main: {expr: "change(x, today)"}}
timezone: Europe/Berlin
start: 2027-01-04 20:00
steps:
  - give: {x: 100}
  - until: "23:00"
  - give: {x: unavailable}
  - until: "6:00"
  - give: {x: 110}
  - expect: {main: 0}
  - wait: 1h
  - give: {x: 113}
  - expect: {main: 3}
  # The service is off at midnight.
  - until: "23:50"
  - restart: 20m
  - give: {x: 120}
  - wait: 10s
  - give: {x: 121}
  - expect: {main: 1}
  # The gap is shorter than the history's resolution, and has midnight in it.
  - until: "23:59:50"
  - give: {x: unavailable}
  - until: "0:00:10"
  - give: {x: 130}
  - give: {x: 134}
  - expect: {main: 4}
  # A reading holds at midnight.
  - wait: 1d
  - give: {x: 140}
  - expect: {main: 6}
