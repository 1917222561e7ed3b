# The sensor's values show, and a client such as Home Assistant lays another over them for a while.
format: 1
config: ../home-assistant.yaml
start: 2027-01-04 12:00
steps:
  - give: {zigbee2mqtt/hall: {temperature: 21.46, humidity: 48, battery: 100}}
  - expect: {temperature: 21.5, humidity: "48.0", battery: 3}
  - wait: 5s
  - request: {op: set, values: {temperature: door}, for: 10}
  - expect: {temperature: door, humidity: "48.0"}
  - wait: 10s
  - expect: {temperature: 21.5}
  - problems: 0
