# Only a button with `double` waits for a second press, and each push has one event and one release.
format: 1
config:
  format: 1
  alarms: [{name: work, at: "6:45"}]
  sources: {log: {client: log, initial: x}}
  buttons:
    plain: {press: {set: {log: log ~ "P"}}}
    top:
      press: {set: {log: log ~ "p"}}
      hold: {set: {log: log ~ "h"}}
      double: {set: {log: log ~ "d"}}
      release: {set: {log: log ~ "r"}}
start: 2027-01-04 06:00
steps:
  - press: plain
  - press: plain
  - press: top
  - wait: 299ms
  - assert: log == "xPP"
  - wait: 1ms
  - assert: log == "xPPpr"
  - press: top
  - wait: 299ms
  - hold: {button: top, for: 2s}
  - hold: top
  - wait: 1s
  - assert: log == "xPPprdrhr"
  - request: {op: press, button: top, double: true}
  - assert: log == "xPPprdrhrdr"

  # Two sleepy taps are one snooze, which comes at once.
  - request: {op: set, values: {log: x}}
  - until: "6:45"
  - press: top
  - assert: alarms.work.snoozed
  - wait: 200ms
  - press: top
  - wait: 1s
  - assert: log == "x" and alarms.work.snoozed
