# When the alarm that has the buzzer ends, another that still rings takes it over.
format: 1
config:
  format: 1
  alarms: [{name: short, at: "6:45", for: 10s}, {name: long, at: "6:45", for: 50s}]
start: 2027-01-04 06:44
steps:
  - until: "6:45:09"
  - did: the alarm short
  - did_not: the alarm long
  - wait: 1s
  - did: the alarm long
