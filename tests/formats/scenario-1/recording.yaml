format: 1
recorded: true
config: config.yaml
layout: sonoff-elite
timezone: Europe/Berlin
start: "2027-01-04T12:00:00.250+01:00"
state: '{"format":1,"variables":{"count":"x"},"types":{"count":{"number":"3","unit":""}}}'
steps:
  - wait: 12ms
  - event: {feed: room, type: repeated, payload: "20", age: 59m}
  - expect: {top: "20", bottom: "3"}
  - wait: 60000ms
  - expect: {top: "----"}
  - event: {feed: "#1", type: void, cause: gone}
  - request: '{"op":"press","button":"top"}'
  - expect: {bottom: "4"}
