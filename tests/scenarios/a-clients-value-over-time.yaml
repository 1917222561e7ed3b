# A client's value goes stale, and a timed one gives way to the last that was not.
format: 1
config:
  format: 1
  sources: {old: {client: old, stale: 1s}}
  show: {main: {client: room, decimals: 1, unit: C}}
start: 2027-01-04 12:00
steps:
  - request: {op: set, values: {room: 21.25, nothing: 1}}
  - expect: {main: "------"}
  - give: {room: 21.25, old: 1}
  - request: {op: set, values: {room: 22}, for: 1.5}
  - wait: 999ms
  - assert: known(old)
  - wait: 1ms
  - assert: not known(old)
  - wait: 499ms
  - expect: {main: 22.0C}
  - wait: 1ms
  - expect: {main: 21.3C}
  - request: {op: clear, names: [room]}
  - expect: {main: "------"}
  - give: {room: 22}
  - request: {op: clear}
  - expect: {main: "------"}
  - request: {op: set, values: {room: 23}, for: 0.1}
  - wait: 100ms
  - expect: {main: "------"}
