# The days count down at midnight, also over the short day on which summer time begins.
format: 1
config: ../bins.yaml
timezone: Europe/Berlin
start: 2027-03-27 23:59
steps:
  - give_file: {plan: ../bins.json}
  - expect: {main.1-7: PAPER, main.8-10: 2}
  - until: "0:00"
  - expect: {main.8-10: 1}

  # On the evening before, it is still one day, and the number blinks.
  - until: "17:59:59.5"
  - expect: {main.8-10: 1}
  - wait: 1s
  - expect: {main.8-10: ""}
  - wait: 500ms
  - expect: {main.8-10: 1}

  - until: "0:00"
  - expect: {main.1-7: PAPER, main.8-10: 0}
  - wait: 24h
  - expect: {main.1-7: GARDEN, main.8-10: 2}
