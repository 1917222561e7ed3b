# A text gets the field's unit after it, but not a second time.
format: 1
config: {format: 1, layout: dm8ba10, show: {main: {file: room, unit: °C}}}
start: 2027-01-04 12:00
steps:
  - give: {room: 20-25}
  - expect: {main: 20-25°C}
  - give: {room: 20-26 °C}
  - expect: {main: 20-26 °C}
