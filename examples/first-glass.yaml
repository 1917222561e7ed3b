# The first of two glasses on one Pi. It shows the time.
# segbridge serve --config examples/first-glass.yaml --bus sim
format: 1
layout: four-digit-degree
bus: spi:/dev/spidev0.0
show:
  main: {time: auto}
