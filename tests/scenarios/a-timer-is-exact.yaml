# A timer that starts at .9 of a second lasts its whole time, and shows each digit for a second.
format: 1
config:
  format: 1
  sources:
    ends: {client: ends, initial: 0, remember: true}
    began: {client: began, initial: 0}
    left: {expr: "max(timestamp(ends) - now, 0)"}
  buttons:
    go: {press: {set: {ends: now + left + 4s, began: now}}}
  rules:
    - {when: ends != 0 and left == 0, do: {command: [equal]}}
    - {when: ends != 0 and now > ends, do: {command: [later]}}
    - {when: began != 0 and now - began >= 2.5s, do: {command: [half]}}
  show:
    main.1-2: {expr: 'format(left, "%-S")'}
    main.4-6: {expr: "now - began if began != 0 else ''"}
start: 2027-01-04 12:00
steps:
  - wait: 900ms
  - press: go
  - expect: {main.1-2: 4, main.4-6: 0}
  - wait: 999ms
  - expect: {main.1-2: 4, main.4-6: 0}
  - wait: 1ms
  - expect: {main.1-2: 3, main.4-6: 1}
  - wait: 1499ms
  - did_not: half
  - wait: 1ms
  - did: half
  - wait: 1499ms
  - expect: {main.1-2: 1, main.4-6: 3}
  - did_not: run
  - wait: 1ms
  - expect: {main.1-2: 0, main.4-6: 4}
  - did: equal
  - wait: 1ms
  - did: later
  # A second press adds to what is really left, and a restart keeps the fraction.
  - press: go
  - wait: 1300ms
  - press: go
  - restart: 1234ms
  - wait: 5465ms
  - expect: {main.1-2: 1}
  - wait: 1ms
  - expect: {main.1-2: 0}
