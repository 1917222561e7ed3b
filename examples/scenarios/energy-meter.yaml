# One report of the plug fills both pages.
format: 1
config: ../energy-meter.yaml
start: 2027-01-04 12:00
steps:
  - give: {tele/plug/SENSOR: {ENERGY: {Today: 1.254, Power: 412, Voltage: 231, Current: 1.79}}}
  - expect: {top: 1.3, bottom: 412, kwh_and_watt: on}
  - wait: 4s
  - expect: {top: 231, bottom: 1.8, volt_and_amp: on}
  - wait: 2s
  - expect: {top: 1.3}
  - problems: 0
