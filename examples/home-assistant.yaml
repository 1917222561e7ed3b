# Shows a Zigbee2MQTT sensor, and appears in Home Assistant, whose values overlay the page.
# segbridge serve --config examples/home-assistant.yaml
format: 1
layout: thermo-hygro-half-digit
mqtt:
  host: localhost
  port: 1883
  id: hall
  # username: display
  # password_file: mqtt-password
pages:
  - show:
      temperature: {mqtt: zigbee2mqtt/hall, path: temperature, decimals: 1, stale: 1h}
      humidity: {mqtt: zigbee2mqtt/hall, path: humidity, decimals: 1, stale: 1h}
      battery: {mqtt: zigbee2mqtt/hall, path: battery, min: 0, max: 100, blink: {below: 15}}
