# Shows two of Home Assistant's entities, warns of open windows, and switches a light.
# segbridge serve --config examples/home-assistant-entities.yaml
format: 1
layout: sonoff-elite
homeassistant:
  url: http://homeassistant.local:8123
  token: your-long-lived-access-token  # Or keep it out of this file, with token_file: ha-token
sources:
  windows:
    template: >-
      {{ states.binary_sensor | selectattr('attributes.device_class', 'eq', 'window')
      | selectattr('state', 'eq', 'on') | list | count }}
show:
  top: {entity: sensor.outside}
  bottom: {entity: climate.hall, attribute: current_humidity, unit: "%"}
pages:
  - when: windows > 0
    show: {top: OPEN, bottom: {expr: windows}}
buttons:
  light: {gpio: GPIO17, press: {call: light.toggle, entity: light.hall}}
