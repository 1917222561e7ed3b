# A bedside alarm clock. Its three buttons join their lines to ground. While it rings, a press snoozes and a hold stops it.
# segbridge serve --config examples/alarm-clock.yaml --state state.json --http 127.0.0.1:8080
format: 1
layout: t1-t2-clock
buzzer: GPIO13  # One that sounds by itself while its line is high. An HT1621 has pins of its own for one.
backlight: sim  # On a Pi, name an LED that can dim, as led:lcd.
alarms:
  - {name: work, at: "6:45", days: [mon, tue, wed, thu, fri], for: 5m, do: {set: {rang: now}}}
  - {name: weekend, at: "9:00", days: [sat, sun], for: 5m, do: {set: {rang: now}}}
sources:
  step: {client: step, initial: 0}  # Steps 1 to 3 set the first alarm's switch, hours and minutes, and 4 to 6 the second's.
  chosen: {expr: alarms.work if step <= 3 else alarms.weekend}
  stride: {expr: '[1m, 0m, 1h][step % 3]'}
  soon: {expr: '[a for a in alarms.values() if a.planned <= now + 24h] | sort(attribute="planned")'}
  snoozed: {expr: alarms.work.snoozed or alarms.weekend.snoozed}
  rang: {client: rang}  # Soon after a ring, a hold is meant to stop it, and must not skip tomorrow.
buttons:  # Left goes to the next step, and holding it skips the coming ring. Middle is off or earlier, and right is on or later.
  left: {gpio: GPIO17, press: {set: {step: (step + 1) % 7}}, hold: [{set: {step: 0}}, {page: alarm},
    {if: 'soon and default(age(rang), 1h) > 15m', then: {alarm: {name: {expr: 'soon[0].name'}, skip: toggle}}}]}
  middle: {gpio: GPIO22, repeat: true, press: {if: step == 0, then: {page: alarm}, else: [{set: {step: step}},
    {alarm: {name: {expr: chosen.name}, shift: {expr: -stride}, carry: false, enabled: {expr: stride > 0}}}]}}
  right: {gpio: GPIO27, repeat: true, press: {if: step == 0, then: {page: alarm}, else: [{set: {step: step}},
    {alarm: {name: {expr: chosen.name}, shift: {expr: stride}, carry: false, enabled: true}}]}}
rules: [{when: step > 0 and age(step) >= 15s, do: {set: {step: 0}}}]  # Each press sets `step` again, which restarts its age.
show:
  clock_symbol: {expr: 'snoozed or soon | rejectattr("skipped") | count > 0', blink: {when: snoozed}}
  backlight: {expr: '10 if between("22:00", "6:00") else 100'}
pages:
  - {when: step == 0, for: off, show: {clock: {time: auto, blink: {when: alarms.work.ringing or alarms.weekend.ringing}}}}
  - {when: step == 0, name: alarm, for: 3, show: {clock: {expr: '("SKIP" if soon[0].skipped else soon[0].at) if soon else "OFF"'}}}
  - {when: step % 3 == 1, show: {clock: {expr: '(1 + step // 4) ~ (" On" if chosen.enabled else "OFF")'}}}
  - when: step > 0 and step % 3 != 1
    show:
      clock.1-2: {expr: '"%02d:" % chosen.hour', blink: {when: step % 3 == 2 and age(step) >= 0.5s}}
      clock.3-4: {expr: '"%02d" % chosen.minute', blink: {when: step % 3 == 0 and age(step) >= 0.5s}}
