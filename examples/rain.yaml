# How much rain the next three hours will bring. The number blinks while rain is coming.
# segbridge serve --config examples/rain.yaml
format: 1
layout: six-digit
sources:
  forecast:  # Put in your own latitude and longitude. Weather data by Open-Meteo.com.
    http: https://api.open-meteo.com/v1/forecast?latitude=52.52&longitude=13.41&hourly=precipitation&forecast_days=2
    every: 30m
  hours:  # Each time is in GMT, and ends the hour that its millimetres are for.
    expr: >-
      [mm for time, mm in zip(forecast.hourly.time, forecast.hourly.precipitation)
      if now < timestamp(time, zone="UTC") <= now + 3h]
  rain:  # A forecast that has run out must not pass for a dry one.
    expr: sum(hours) if length(hours) == 3 else none
show:
  main: {expr: rain, decimals: 1, blink: {when: rain > 0}}
