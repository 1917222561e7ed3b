# An `if` chooses between actions, and expressions give their arguments.
format: 1
config:
  format: 1
  sources:
    mode: {client: mode}
    given: {client: given}
    seen: {client: seen, initial: nothing}
  alarms: [{name: work, at: "6:59", days: [sun]}]
  pages: [{name: one, for: off, show: {main: 1}}, {name: two, for: off, show: {main: 2}}]
  buttons:
    choose:
      press:
        if: mode > 0
        then: [{set: {seen: '"some"'}}, {if: mode > 1, then: {set: {seen: seen ~ "more"}}}]
        else: {set: {seen: '"zero"'}}
    shift: {press: {alarm: {name: work, shift: {expr: given}, carry: false}}}
    at: {press: {alarm: {name: work, at: {expr: given}, enabled: {expr: mode}}}}
    nap: {press: {alarm: {name: work, at: {expr: now + 20m}}}}
    later: {press: {alarm: {name: work, at: {expr: alarms.work.at + 18h}}}}
    page: {press: [{page: {expr: given}}, {beep: {expr: 20 * mode}}]}
start: 2027-01-04 06:00
steps:
  - press: choose
  - assert: seen == "nothing"
  - problems: 0
  - give: {mode: 2}
  - press: choose
  - assert: seen == "somemore"
  - give: {mode: 0}
  - press: choose
  - assert: seen == "zero"

  - give: {given: 1m}
  - press: shift
  - assert: alarms.work.at == "6:00"
  - give: {given: -1 min}
  - press: shift
  - assert: alarms.work.at == "6:59"
  - give: {given: -7h}
  - press: shift
  - assert: alarms.work.at == "23:59"
  - press: nap
  - assert: alarms.work.at == "6:20"
  - press: later
  - assert: alarms.work.at == "0:20"
  - give: {given: "07:15:00"}
  - press: at
  - assert: alarms.work.at == "7:15" and not alarms.work.enabled
  - give: {given: "2027-01-05T09:30:00+01:00", mode: 3}
  - press: at
  - assert: alarms.work.at == "8:30" and alarms.work.enabled
  - give: {given: two}
  - press: page
  - expect: {main: 2}
  - did: beep 60
  - problems: 0

  # A value that does not suit its key changes nothing, and is a problem until the button next works.
  - give: {given: 715, mode: 0}
  - press: at
  - assert: alarms.work.at == "8:30" and alarms.work.enabled
  - problems: 1
  - give: {given: "7:15"}
  - press: at
  - problems: 0
