# Somebody leaves the freezer open. The alert stays until it is properly cold again.
format: 1
config: ../alert.yaml
start: 2027-01-04 18:00
steps:
  - give: {freezer: {temperature: -18.2}}
  - expect: {main: "18:00"}
  - wait: 2m
  - give: {freezer: {temperature: -9.4}}
  - expect: {main: -9}
  - did: beep
  - wait: 1m
  - give: {freezer: {temperature: -13}}
  - expect: {main: -13}
  - did_not: beep
  - wait: 1m
  - give: {freezer: {temperature: -16}}
  - expect: {main: "18:04"}
  - problems: 0

  # The sensor falls silent.
  - wait: 2h 1s
  - expect: {main: Err}
  - problems: 1
