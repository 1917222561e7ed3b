# Alarms that share their minute each keep their own record of having rung.
format: 1
config:
  format: 1
  alarms: [{name: work, at: "3:30", days: [sat]}, {name: nap, at: "3:30", days: [sun]}]
start: 2027-02-27 03:29
steps:
  - until: sun 3:30:01
  - did: the alarm work
  - power_cut: 2s
  - step_clock: -1d
  - did_not: the alarm work
  # `nap` has rung for tomorrow, by this clock. That does not silence an alarm that is moved there.
  - until: "10:00"
  - reload:
      format: 1
      alarms: [{name: work, at: "3:30", days: [sun]}, {name: nap, at: "3:30", days: [sun]}]
  - until: "3:30:05"
  - assert: alarms.work.ringing
