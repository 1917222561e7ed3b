# A quarter of an hour at a stop. The list comes out of order, and one bus is cancelled.
format: 1
config: ../departures.yaml
timezone: Europe/Berlin
start: 2027-01-04 07:30
steps:
  - give:
      board:
        departures:
          - {line: {name: "12"}, when: "2027-01-04T07:43:30+01:00"}
          - {line: {name: M4}, when: "2027-01-04T07:29:00+01:00"}
          - {line: {name: "7"}, when: null, cancelled: true}
          - {line: {name: 12A}, when: "2027-01-04T07:36:30+01:00"}
  - expect: {main: 12A 6}
  - wait: 5s
  - expect: {main: 12 13}

  # Once the first has left, the second moves up, and has the glass to itself.
  - until: "7:36:25"
  - assert: rows == ["12A 0", "12 7"]
  - until: "7:36:31"
  - expect: {main: 12 6}
  - wait: 5s
  - expect: {main: 12 6}
  - problems: 0

  - until: "7:44"
  - expect: {main: "-----"}
  - problems: 1
