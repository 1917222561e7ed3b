# An alarm for working days. A button skips one morning, and it stays silent on holidays.
# segbridge serve --config examples/skip-a-day.yaml --state state.json --http 127.0.0.1:8080
format: 1
layout: four-digit-degree
sources:
  holidays: {expr: '["2027-01-06", "2027-03-26"]'}
alarms:
  - name: work
    at: "6:45"
    days: [mon, tue, wed, thu, fri]
    when: format(now, "%Y-%m-%d") not in holidays
buttons:
  skip:
    gpio: GPIO17
    press:
      - alarm: {name: work, skip: toggle}
      - page: answer
pages:
  - for: off  # The time stays until the button turns the page.
    show:
      main: {time: auto}
  - name: answer
    for: 3
    show:
      main: {expr: '"SKIP" if alarms.work.skipped else alarms.work.at'}
