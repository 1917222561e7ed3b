# The room gets too warm, and then the sensor is unplugged.
format: 1
config: ../room-thermometer.yaml
start: 2027-07-01 12:00
steps:
  - give: {sensor auto: 21.9, humidity auto: 48.2}
  - expect: {top: 21.5, celsius: on, bottom: 48, percent_rh: on}
  - wait: 2s
  - give: {sensor auto: 29.4}
  - expect: {top: "29.0"}
  - wait: 500ms
  - expect: {top: ""}
  - wait: 1500ms
  - fail: sensor auto
  - wait: 12s
  - expect: {top: "----", bottom: 48}
  - problems: 1
