# Tomorrow's weather as an icon, with its highest temperature.
# segbridge serve --config examples/forecast.yaml
format: 1
layout: sure-3208
timezone: Europe/Berlin
sources:
  forecast:  # Put in your own latitude and longitude. Weather data by Open-Meteo.com.
    http: https://api.open-meteo.com/v1/forecast?latitude=52.52&longitude=13.41&daily=weather_code,temperature_2m_max&timezone=auto
    every: 1h
  tomorrow:  # The place of tomorrow's date in the lists.
    expr: '[days_until(day) for day in forecast.daily.time].index(1)'
  code: {expr: "forecast.daily.weather_code[tomorrow]"}
  sky:
    expr: >-
      "sun" if code <= 1 else "cloud" if code <= 48 else "lightning" if code >= 95
      else "snow" if code in [71, 73, 75, 77, 85, 86] else "rain"
show:
  main.8x8+0+0: {icon: {expr: sky}}
  main.23x7+9+0: {expr: "forecast.daily.temperature_2m_max[tomorrow]", unit: °C, decimals: 0}
