# A page with `interrupt` shows at once, and stays until its `when` ends or it is turned.
format: 1
config:
  format: 1
  sources: {power: {client: power, initial: 0 W}, door: {client: door, initial: off}}
  buttons: {top: {press: next}}
  pages:
    - {show: {main: 1}}
    - {show: {main: 2}}
    - {when: power > 5kW, interrupt: true, show: {main: HI}}
    - {when: door, interrupt: true, show: {main: door}}
start: 2027-01-04 06:00
steps:
  - wait: 6s
  - give: {power: 6000 W}
  - expect: {main: HI}
  - wait: 1h 2s
  - expect: {main: HI}
  - give: {door: on}
  - expect: {main: door}
  - give: {door: off}
  - expect: {main: HI}
  - give: {power: 100 W}
  - wait: 4s
  - expect: {main: 2}
  - wait: 1s
  - expect: {main: 1}

  # A press turns the newer away, and then the older. Both then take their turns.
  - give: {power: 6000 W}
  - give: {door: on}
  - press: top
  - expect: {main: HI}
  - give: {door: off}
  - press: top
  - expect: {main: 1}
  - wait: 10s
  - expect: {main: HI}
  - wait: 5s
  - expect: {main: 1}

  # After a restart, a condition that holds interrupts again.
  - reload: {format: 1, pages: [{for: off, show: {main: 1}}, {when: "true", interrupt: true, show: {main: HI}}]}
  - restart: 1m
  - wait: 1m
  - expect: {main: HI}
