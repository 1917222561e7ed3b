# A window moves on while no reading comes.
format: 1
config:
  format: 1
  layout: sonoff-elite
  sources: {x: {client: x}}
  show: {top: {expr: "highest(x, 1h)"}, bottom: {expr: "average(x, today)", decimals: 0}}
start: 2027-01-04 12:00
steps:
  # A young average changes fast.
  - give: {x: 0}
  - wait: 2s
  - give: {x: 100}
  - wait: 98s
  - expect: {bottom: 98}
  # A reading that was replaced in the same millisecond leaves the window too.
  - give: {x: 183}
  - give: {x: 71}
  - wait: 1h 1s
  - expect: {top: 71}
  # The day ends at midnight sharp, also after a reading in its last second.
  - until: "23:59:59.9"
  - give: {x: 2}
  - wait: 100ms
  - expect: {bottom: 2}
  # A reading that was voided in the same millisecond leaves the window.
  - wait: 1h
  - give: {x: 35}
  - give: {x: unavailable}
  - wait: 30m
  - give: {x: 33}
  - wait: 31m
  - expect: {top: 33}
