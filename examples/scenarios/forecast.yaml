# Tomorrow moves on with each midnight, until the forecast has run out.
format: 1
config: ../forecast.yaml
start: 2027-03-01 20:00
steps:
  - give:
      forecast:
        daily:
          time: [2027-03-01, 2027-03-02, 2027-03-03, 2027-03-04]
          weather_code: [3, 0, 61, 73]
          temperature_2m_max: [9.1, 12.4, 7.6, -1.2]
  - expect: {main.8x8+0+0: sun, main.23x7+9+0: 12°C}
  - until: "0:00"
  - expect: {main.8x8+0+0: rain, main.23x7+9+0: 8°C}
  - until: "0:00"
  - expect: {main.8x8+0+0: snow, main.23x7+9+0: -1°C}
  - problems: 0
  - until: "0:00"
  - expect: {main.8x8+0+0: "", main.23x7+9+0: "----"}
