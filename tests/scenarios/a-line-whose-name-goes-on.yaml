# A line with just the wanted name wins over an earlier one whose name only starts with it.
format: 1
config:
  format: 1
  sources:
    charge: {command: [report], line: battery.charge}
    processor: {command: [report], line: cpu}
    meter: {command: [report], line: "1-0:1.8", number: -1}
start: 2027-01-04 12:00
steps:
  - give:
      report: |
        battery.charge.low: 10
        battery.charge: 87
        cpu-limit 90
        cpu 12
        1-0:1.8.1(001581.123)
        1-0:1.8.2(000002.5)
  - assert: charge == 87
  - assert: processor == 12
  - assert: meter == 1581.123  # No line has just that name, so the first that starts with it counts.
