format: 1
homeassistant: {url: "https://127.0.0.1:9", token_file: secret, ca_file: secret, timeout: 5s}
sources:
  wanted: {entity: climate.hall, attribute: temperature}
  open: {template: "{{ 1 + 1 }}"}
  hours: {call: weather.get_forecasts, entity: weather.home, data: {type: hourly}, every: 30m}
buttons:
  top: {press: {call: light.turn_on, entity: [light.a], target: {area_id: hall}, data: {flash: short}}}
