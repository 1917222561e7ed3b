# A clock that beeps and shows the freezer's temperature, as soon as that is too high.
# segbridge serve --config examples/alert.yaml
format: 1
layout: four-digit-degree
mqtt: {host: localhost}
sources:
  freezer: {mqtt: zigbee2mqtt/freezer, path: temperature, unit: °C, stale: 2h}
  too_warm: {expr: "latch(freezer > -12, freezer < -15)"}
pages:
  - show:
      main: {time: auto}
  - when: too_warm
    interrupt: true
    show:
      main: {expr: freezer, decimals: 0, blink: true}
  - when: freezer is none
    show:
      main: Err
rules:
  - when: too_warm
    do: {beep: "200,100,200,100,200"}
