# The events of a button, as a recording has them.
format: 1
config:
  format: 1
  sources: {count: {client: count, initial: 0}}
  buttons: {top: {double: {set: {count: count + 10}}, release: {set: {count: count + 1}}}}
start: 2027-01-04 12:00
steps:
  - button: {name: top, event: double}
  - assert: count == 10
  - button: {name: top, event: release}
  - assert: count == 11
