# float(now) carries its part of a second too, and a stopwatch adds up its laps without losing theirs.
format: 1
config:
  format: 1
  sources:
    ends: {client: ends, initial: 0}
    began: {client: began, initial: 0}
    total: {client: total, initial: 0 s}
  buttons:
    go: {press: {set: {ends: float(now) + 4, began: now}}}
    lap: {press: {set: {total: total + (now - began), began: now}}}
  show: {main: {expr: "max(ends - float(now), 0)"}}
start: 2027-01-04 12:00:00.9
steps:
  - press: go
  - wait: 999ms
  - expect: {main: 4}
  - wait: 601ms
  - press: lap
  - wait: 1.6s
  - press: lap
  - wait: 799ms
  - expect: {main: 1}
  - assert: timestamp(ends) > now
  - wait: 1ms
  - expect: {main: 0}
  - press: lap
  - assert: 4s <= total <= 4s and total == 4s
