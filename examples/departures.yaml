# The next two departures from a stop, each with its line and the minutes until it leaves.
# segbridge serve --config examples/departures.yaml
format: 1
layout: sure-3208
sources:
  board:  # Put in the id of your own stop.
    http: https://v6.bvg.transport.rest/stops/900100003/departures?duration=60
    every: 1m
  coming:
    expr: >-
      [d for d in board.departures if not d.cancelled and timestamp(d.when) > now]
      | sort(attribute="when")
  rows:
    expr: '[d.line.name ~ " " ~ (timestamp(d.when) - now) // 1m for d in coming[:2]]'
pages:
  - show: {main: {expr: "rows[0]"}}
  - when: length(rows) > 1
    show: {main: {expr: "rows[1]"}}
