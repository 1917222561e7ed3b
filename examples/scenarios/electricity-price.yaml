# Nine hours of prices, through the night in which summer time begins, and beyond their end.
format: 1
config: ../electricity-price.yaml
start: 2027-03-27 22:20
steps:
  # The hours begin at 22, 23, 0, 1, 3, 4, 5, 6 and 7 o'clock, as this night has no 2 o'clock.
  - give:
      market:
        data:
          - {start_timestamp: 1806181200000, end_timestamp: 1806184800000, marketprice: 92.4}
          - {start_timestamp: 1806184800000, end_timestamp: 1806188400000, marketprice: 80.1}
          - {start_timestamp: 1806188400000, end_timestamp: 1806192000000, marketprice: 71}
          - {start_timestamp: 1806192000000, end_timestamp: 1806195600000, marketprice: 55.5}
          - {start_timestamp: 1806195600000, end_timestamp: 1806199200000, marketprice: 38.2}
          - {start_timestamp: 1806199200000, end_timestamp: 1806202800000, marketprice: -4.3}
          - {start_timestamp: 1806202800000, end_timestamp: 1806206400000, marketprice: 41}
          - {start_timestamp: 1806206400000, end_timestamp: 1806210000000, marketprice: 66.6}
          - {start_timestamp: 1806210000000, end_timestamp: 1806213600000, marketprice: 103.9}
  - expect: {top: 9.2, bottom: "03.00"}
  - until: "22:59:59"
  - expect: {top: 9.2}
  - wait: 1s
  - expect: {top: 8.0}
  - until: "1:59:59"
  - expect: {top: 5.6, bottom: "03.00"}
  - wait: 1s
  - expect: {top: 3.8, bottom: "03.00"}

  # The cheapest hours have begun, so the best that is left begins now.
  - until: "4:00"
  - expect: {top: -0.4, bottom: "04.00"}
  - problems: 0

  # Fewer than three hours are left, and then none. The last price does not stay on the glass.
  - until: "6:00"
  - expect: {top: 6.7, bottom: "----"}
  - until: "8:00"
  - expect: {top: "----", bottom: "----"}
  - problems: 2
