# The bundled alarm clock is set by its three buttons, also through a time-out and a power cut.
format: 1
config: ../../examples/alarm-clock.yaml
start: 2027-01-04 05:00
steps:
  - expect: {clock: "05:00", clock_symbol: on, backlight: 10%}
  - press: right
  - expect: {clock: "6:45"}
  - press: left
  - expect: {clock: "1 On"}
  - press: middle
  - expect: {clock: "1OFF", clock_symbol: off}
  - press: right
  - expect: {clock: "1 On", clock_symbol: on}

  # The hours blink, but not while they change.
  - press: left
  - press: middle
  - wait: 1.5s
  - expect: {clock: "45"}
  - press: right
  - expect: {clock: "06:45"}
  - press: middle

  # The minutes blink. They run past 59 without changing the hour.
  - press: left
  - wait: 1s
  - expect: {clock: "05:"}
  - hold: {button: right, for: 2.95s}
  - expect: {clock: "05:03"}

  # A power cut keeps the new time, and leaves the mode.
  - power_cut: 10.55s
  - expect: {clock: "05:00"}
  - assert: alarms.work.at == "5:03" and step == 0

  # Passing the present minute does not ring the alarm.
  - press: left
  - press: left
  - press: left
  - press: middle
  - press: middle
  - press: middle
  - expect: {clock: "05:00"}
  - wait: 14s
  - press: right
  - press: right
  - did_not: beep

  # The weekend's alarm comes next. Each press puts off the time-out.
  - press: left
  - expect: {clock: "2 On"}
  - press: left
  - wait: 14s
  - press: right
  - wait: 14s
  - expect: {clock: "10:00"}
  - wait: 1s
  - expect: {clock: "05:00"}

  # While it rings, a button that repeats only snoozes, and holding it only stops.
  - until: "5:02"
  - press: right
  - assert: alarms.work.snoozed and step == 0
  - hold: {button: right, for: 3s}
  - assert: not alarms.work.snoozed and alarms.work.at == "5:02" and not alarms.work.skipped

  # A sleepy second hold does not skip tomorrow.
  - wait: 2s
  - hold: left
  - expect: {clock: "5:02"}
  - assert: not alarms.work.skipped

  # On Friday evening, it is the weekend's alarm that is skipped. A second hold brings it back.
  - until: fri 21:59
  - expect: {backlight: on}
  - hold: left
  - expect: {clock: "SKIP", clock_symbol: off}
  - assert: alarms.weekend.skipped and not alarms.work.skipped
  - hold: left
  - expect: {clock: "10:00", clock_symbol: on}
  - assert: not alarms.weekend.skipped and not alarms.work.skipped

  # On Sunday evening, a hold skips Monday, and leaves a skip of next Saturday alone.
  - until: sun 22:00
  - request: {op: alarm, name: weekend, skip: true}
  - hold: left
  - assert: alarms.weekend.skipped and alarms.work.skipped
  - assert: alarms.work.planned == today_at("5:02", 1) and alarms.work.next == today_at("5:02", 2)
  - problems: 0
