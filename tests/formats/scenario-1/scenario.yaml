# Every key and every step of format 1, except for those in recording.yaml.
format: 1
config: config.yaml
layout: sonoff-elite
backlight: true
timezone: Europe/Berlin
start: 2027-01-04 12:00
synchronised: false
state_file: state.json
steps:
  - sync_clock: as_is
  - give: {home/room: 21.5}
  - give_file: {weather.json: weather.json}
  - press: top
  - expect: {top: "21.5", bottom: 8, backlight: on}
  - asleep: false
  - hold: top
  - did: beep 50
  - hold: {button: top, for: 100ms}
  - did_not: beep
  - fail: weather
  - wait: 1m
  - problems: 1
  - request: {op: set, values: {count: 20}}
  - restart: 5m
  - power_cut: 2h
  - power_cut: {for: 2h, clock: stale, behind: 1h}
  - step_clock: -1h
  - sync_clock: true
  - assert: now.hour == 16 and count == 20
  - reload: config.yaml
  - until: "6:45"
  - until: 2027-01-06 06:45
  - assert: now.day == 6
