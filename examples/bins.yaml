# Which bin goes out next, and in how many days. It blinks on the evening before.
# segbridge serve --config examples/bins.yaml
format: 1
layout: dm8ba10
sources:
  plan: {file: bins.json, every: 1h}
  coming:
    expr: >-
      [{"bin": day.bin, "days": days_until(timestamp(day.date, "%d.%m.%Y"))} for day in plan]
      | selectattr("days", ">=", 0) | min(attribute="days")
show:
  main.1-7: {expr: coming.bin | upper}
  main.8-10:
    expr: coming.days
    blink: {when: 'coming.days == 1 and now >= today_at("18:00")'}
