# A held button acts at once, then five times a second from 0.5 s, and ten times a second from 2 s.
format: 1
config:
  format: 1
  sleep: {from: "23:00", until: "5:00"}
  sources: {count: {client: count, initial: 0}, releases: {client: releases, initial: 0}}
  buttons:
    up: {repeat: true, press: {set: {count: count + 1}}, release: {set: {releases: releases + 1}}}
    both: {repeat: true, press: {set: {count: count + 1}}, double: {set: {count: 0}}}
start: 2027-01-04 06:00
steps:
  - hold: {button: up, for: 499ms}
  - assert: count == 1 and releases == 1
  - hold: {button: up, for: 500ms}
  - assert: count == 1 + 2
  - hold: {button: up, for: 2s}
  - assert: count == 3 + 9
  - hold: {button: up, for: 4s}
  - assert: count == 12 + 9 + 20 and releases == 4
  - wait: 5s
  - assert: count == 41

  # With `double`, the first press comes with the first repeat.
  - press: both
  - press: both
  - hold: {button: both, for: 1s}
  - assert: count == 3

  # A hold that wakes the display does nothing else.
  - until: "23:30"
  - hold: {button: up, for: 3s}
  - asleep: false
  - assert: count == 3 and releases == 4
