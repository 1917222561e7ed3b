# Today's kWh, from a meter that only counts up, and the power now.
# segbridge serve --config examples/energy-today.yaml --state state.json
format: 1
layout: sonoff-elite
timezone: Europe/Berlin
mqtt: {host: localhost}
sources:
  counter: {mqtt: shellies/house/emeter/0/total, unit: Wh, stale: 10m}
show:
  top: {expr: "change(counter, today)", unit: kWh, decimals: 1}
  bottom: {mqtt: shellies/house/emeter/0/power, unit: W, decimals: 0, stale: 10m}
