# The keys of appliances. This file may grow, but never shrink.
format: 1
mqtt: {host: localhost}
state: state.json
buzzer: GPIO13
trust_clock: true
sources:
  mode: {client: mode, initial: 0, remember: true}
  count: {client: count}
  high: {expr: "highest(count, 24h)"}
  over: {expr: "latch(count > 5, count < 2)"}
alarms:
  - {name: work, at: "6:45", days: [mon, fri], snooze: 5m, enabled: false}
  - {name: radio, at: "7:00", when: not over, beep: off, do: {command: [mpc, play]}, once: true, skip: true}
buttons:
  top: {gpio: GPIO17, active: high, press: next, hold: {set: {mode: 1 - mode}}}
  side: {key: KEY_ENTER, device: /dev/input/event0, press: [wake, {page: home}, {beep: 50}]}
  soft: {press: {command: [mpc, toggle]}, hold: {alarm: {name: work, at: "7:00", shift: -5m, enabled: toggle}}}
  knob: {key: REL_X+, device: /dev/input/event1, grab: true, press: next}
  up:
    repeat: true
    press: {if: mode, then: {alarm: {name: work, shift: {expr: 2 * 5m}, carry: false}}, else: {page: {expr: '"home"'}}}
    double: {alarm: {name: work, skip: toggle, once: true}}
    release: {beep: {expr: 10 * count}}
rules:
  - {when: alarms.work.ringing, do: {publish: {topic: lamp/set, payload: "on", retain: true}}}
  - {every: 30s, do: {publish: {topic: mode, expr: mode}}}
pages:
  - {name: home, for: off}
  - {when: over, interrupt: true}
