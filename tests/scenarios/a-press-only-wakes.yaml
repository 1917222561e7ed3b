# The first press wakes a sleeping display, and only the second turns the page.
format: 1
config:
  format: 1
  sleep: {from: "23:00", until: "6:00"}
  pages: [{for: off, show: {main: 1}}, {for: off, show: {main: 2}}]
  buttons: {top: {press: next}}
  backlight: sim
start: 2027-01-04 23:30
steps:
  - asleep: true
  - press: top
  - asleep: false
  - expect: {main: 1, backlight: on}
  - press: top
  - expect: {main: 2}
  - wait: 10s
  - expect: {backlight: off}
