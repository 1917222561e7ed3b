# A frosty night at the weather station, and then an hour without its web service.
format: 1
config: ../weather-station.yaml
timezone: Europe/Berlin
start: 2027-01-04 22:00
steps:
  - give: {weather: {current: {temperature_2m: 4.26, relative_humidity_2m: 81}}}
  - expect: {t1: 4.3, t2: 81, day: "", t2_percent_rh: on}

  # The warning stays on between 2 and 3 degrees.
  - give: {weather: {current: {temperature_2m: -1.5, relative_humidity_2m: 93}}}
  - expect: {t1: -1.5, day: F}
  - give: {weather: {current: {temperature_2m: 2.5, relative_humidity_2m: 93}}}
  - expect: {t1: 2.5, day: F}
  - give: {weather: {current: {temperature_2m: 3.5, relative_humidity_2m: 90}}}
  - expect: {t1: 3.5, day: ""}

  # The second page has the day's lowest, which starts afresh at midnight.
  - wait: 5s
  - expect: {t2: L-1.5, t2_celsius: on}
  - until: "0:00:05"
  - expect: {t2: L 3.5}

  # The last reading stays for three intervals.
  - fail: weather
  - wait: 20m
  - expect: {t1: 3.5}
  - wait: 40m
  - assert: not known(outside)
  - problems: 1
