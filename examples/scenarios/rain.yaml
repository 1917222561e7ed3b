# A shower comes nearer and passes, and then the forecast runs out.
format: 1
config: ../rain.yaml
timezone: Europe/Berlin
start: 2027-06-01 11:30  # That is 9:30 in GMT.
steps:
  - give:
      forecast:
        hourly:
          time: [2027-06-01T10:00, 2027-06-01T11:00, 2027-06-01T12:00, 2027-06-01T13:00,
                 2027-06-01T14:00, 2027-06-01T15:00, 2027-06-01T16:00, 2027-06-01T17:00]
          precipitation: [0, 0, 0, 1.2, 0.3, 0, 0, 0]
  - expect: {main: "0.0"}
  - until: "12:00"
  - expect: {main: 1.2}
  - until: "13:00"
  - expect: {main: 1.5}
  - until: "16:00"
  - expect: {main: "0.0"}
  - until: "17:00"
  - expect: {main: "------"}
  - problems: 1
