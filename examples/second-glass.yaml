# The second of two glasses on one Pi. It shows the room's temperature and humidity.
# segbridge serve --config examples/second-glass.yaml --bus sim --instance hall
format: 1
layout: sonoff-elite
bus: gpio:cs=GPIO5,wr=GPIO6,data=GPIO26
show:
  top: {sensor: auto, decimals: 1, unit: °C}
  bottom: {humidity: auto, decimals: 0, unit: "%"}
