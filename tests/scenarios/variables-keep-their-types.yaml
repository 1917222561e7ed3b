# What `set` stores is the typed reading, also after a power cut.
format: 1
config:
  format: 1
  layout: t1-t2-clock
  sources:
    a: 25 °C
    b: 15 °C
    d: {client: d, remember: true}
    t: {client: t, remember: true}
    third: {client: third, remember: true}
    flag: {client: flag, remember: true}
    items: {client: items, remember: true}
    shown: {expr: d, unit: °F}
  buttons:
    go:
      press:
        set: {d: a - b, t: now, third: 1 / 3, flag: a > b, items: "[a - b, now, 'x']"}
  show:
    t1: {expr: shown}
    clock: {expr: 'format(t + 5m, "%H:%M")'}
start: 2027-01-04 12:00
steps:
  - press: go
  - &right {expect: {t1: 18°F, clock: "12:05"}}
  - &exact {assert: "third * 3 == 1 and flag + 1 == 2 and items[1] == t and items[2] == 'x'"}
  - power_cut: 1h
  - *right
  - *exact
  - assert: now - t == 1h and t ~ "" == "2027-01-04T12:00:00+00:00"
  - problems: 0
