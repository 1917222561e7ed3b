# An alarm that plays the radio through mpc, in place of a beep.
# segbridge serve --config examples/radio-alarm.yaml --state state.json --http 127.0.0.1:8080
format: 1
layout: four-digit-degree
sources:
  playing: {client: playing, initial: off, remember: true}
alarms:
  - name: radio
    at: "7:00"
    for: 30m
    beep: off
    do:
      - command: [mpc, play]
      - set: {playing: true}
buttons:
  top: {gpio: GPIO17}  # Any button snoozes a ringing alarm, and a hold stops it.
rules:
  - when: playing and not alarms.radio.ringing
    do:
      - command: [mpc, stop]
      - set: {playing: false}
show:
  main: {time: auto}
