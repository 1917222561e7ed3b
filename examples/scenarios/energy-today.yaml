# The count starts afresh at midnight, and a restart loses none of it.
format: 1
config: ../energy-today.yaml
start: 2027-01-04 23:45
steps:
  - give: {counter: 8412000, shellies/house/emeter/0/power: 2400}
  - expect: {top: "0.0", bottom: 2400}
  - until: "23:50"
  - give: {counter: 8412200, shellies/house/emeter/0/power: 2400}
  - until: "23:55"
  - give: {counter: 8412400, shellies/house/emeter/0/power: 2400}
  - expect: {top: 0.4, kwh_and_watt: on}
  - until: "0:00"
  - expect: {top: "0.0"}
  - until: "0:03"
  - give: {counter: 8412700, shellies/house/emeter/0/power: 1800}
  - expect: {top: 0.3}

  # What the meter counts while the service is off belongs to today too.
  - restart: 1h
  - give: {counter: 8414200, shellies/house/emeter/0/power: 310}
  - expect: {top: 1.8, bottom: 310}
  - problems: 0
