# The mains fail, and come back.
format: 1
config: ../ups.yaml
start: 2027-01-04 12:00
steps:
  - give: &on_mains
      charge: |
        battery.charge.low: 10
        battery.charge: 100
        battery.runtime: 1920
        battery.runtime.low: 120
        input.voltage: 231.0
        ups.load: 23
      status: OL
  - expect: {left: 231, center: 32, right: 23, battery: 4, symbol_warning_triangle: off}
  - wait: 1m
  - did_not: beep
  - give:
      charge: |
        battery.charge.low: 10
        battery.charge: 50
        battery.runtime: 900
        battery.runtime.low: 120
        input.voltage: 0.0
        ups.load: 23
      status: OB DISCHRG
  - did: beep
  - expect: {left: 0, center: 15, battery: 2, symbol_warning_triangle: on}
  - wait: 3s
  - give: *on_mains
  - expect: {left: 231, symbol_warning_triangle: off}
  - problems: 0
