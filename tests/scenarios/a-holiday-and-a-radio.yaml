# An alarm rings unless its `when` is false. A silent one runs its actions each time it starts to ring.
format: 1
config:
  format: 1
  sources: {holiday: {client: holiday, remember: true}}
  alarms:
    - {name: work, at: "6:45", when: not holiday, beep: off, do: {command: [mpc, play]}}
    - {name: "the lamp", at: "6:45", days: [thu], do: {command: [lamp]}}
  buttons: {top: {press: next}}
start: 2027-01-04 06:00
steps:
  # Nobody has said whether it is a holiday, so it rings.
  - until: "6:45"
  - did: run mpc play
  - did_not: beep
  - press: top
  - did_not: run
  - until: "6:54"
  - did: run mpc play
  - hold: top

  # The holiday ends within the minute, which does not bring the ring back.
  - give: {holiday: on}
  - until: "6:45:10"
  - give: {holiday: off}
  - until: "7:00"
  - did_not: run

  # A remembered holiday also holds for a ring that comes late.
  - give: {holiday: on}
  - until: "6:40"
  - power_cut: 10m
  - did_not: run
  - give: {holiday: off}

  # The silent alarm does not keep the other from the buzzer.
  - until: thu 6:45
  - did: run mpc play
  - did: run lamp
  - did: for the alarm the lamp
  - problems: 0

  # Giving a ringing alarm other actions does not run them.
  - reload: {format: 1, alarms: [{name: work, at: "6:45", do: {command: [other]}}]}
  - assert: alarms.work.ringing
  - did_not: run other
