# A window is opened and shut, the light is switched, and the sensor outside drops out.
format: 1
config: ../home-assistant-entities.yaml
start: 2027-01-04 7:00
steps:
  - give:
      sensor.outside: -3.5 °C
      climate.hall: {state: heat, attributes: {current_humidity: 48}}
      windows: 0
  - expect: {top: "-3.5", celsius: on, bottom: 48, percent_rh: on}
  - give: {windows: 2}
  - expect: {top: OPEN, bottom: 2}
  - give: {windows: 0}
  - press: light
  - did: call light.toggle light.hall
  - give: {sensor.outside: unavailable}
  - expect: {top: "----", bottom: 48}
  - problems: 1
