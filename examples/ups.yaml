# A UPS, as Network UPS Tools report it. It beeps when the mains fail.
# segbridge serve --config examples/ups.yaml
format: 1
layout: lcm88128-inverter
sources:  # Put in the name of your own UPS.
  charge: &upsc {command: [upsc, myups], line: battery.charge}
  seconds: {<<: *upsc, line: battery.runtime, unit: s}
  mains: {<<: *upsc, line: input.voltage, unit: V}
  used: {<<: *upsc, line: ups.load, unit: "%"}
  status: {command: [upsc, myups, ups.status]}
  on_battery: {expr: '"OB" in status'}
show:
  left: {expr: mains, decimals: 0}
  center: {expr: "min(seconds, 99m)", unit: min, decimals: 0}
  right: {expr: used}
  battery: {expr: charge, min: 0, max: 100}
  battery_outline: on
  label_input: on
  label_load: on
  symbol_warning_triangle: {expr: on_battery, blink: true}
rules:
  - when: on_battery
    do: {beep: "200,100,200"}
