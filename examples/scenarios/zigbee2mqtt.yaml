# The sensor reports, then sends an impossible value, and then falls silent.
format: 1
config: ../zigbee2mqtt.yaml
start: 2027-01-04 12:00
steps:
  - give: {zigbee2mqtt/kitchen: {temperature: 21.46, humidity: 48.7, battery: 91}}
  - expect: {top: 21.5, bottom: 49}
  - wait: 10m
  - give: {zigbee2mqtt/kitchen: {temperature: -100, humidity: 52}}
  - expect: {top: 21.5, bottom: 52}
  - wait: 121m
  - expect: {top: "----", bottom: "----"}
  - problems: 2
