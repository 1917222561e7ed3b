# A bedside clock: the time with a blinking colon, an alarm on working days, and dark at night.
# segbridge serve --config examples/clock.yaml
format: 1
layout: four-digit-degree
sleep: {from: "23:30", until: "6:00"}
alarms:
  - {at: "6:45", days: [mon, tue, wed, thu, fri], for: 60}
pages:
  - show:
      main: {time: auto, blink: separator}
