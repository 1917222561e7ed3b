# A day of prices from 16:00 on. With each hour, the graph moves a column to the left.
format: 1
config: ../price-graph.yaml
start: 2027-01-04 16:20
steps:
  - give:
      market:
        data:
          - {start_timestamp: 1799074800000, end_timestamp: 1799078400000, marketprice: 124}
          - {start_timestamp: 1799078400000, end_timestamp: 1799082000000, marketprice: 151}
          - {start_timestamp: 1799082000000, end_timestamp: 1799085600000, marketprice: 168}
          - {start_timestamp: 1799085600000, end_timestamp: 1799089200000, marketprice: 142}
          - {start_timestamp: 1799089200000, end_timestamp: 1799092800000, marketprice: 118}
          - {start_timestamp: 1799092800000, end_timestamp: 1799096400000, marketprice: 101}
          - {start_timestamp: 1799096400000, end_timestamp: 1799100000000, marketprice: 92}
          - {start_timestamp: 1799100000000, end_timestamp: 1799103600000, marketprice: 85}
          - {start_timestamp: 1799103600000, end_timestamp: 1799107200000, marketprice: 81}
          - {start_timestamp: 1799107200000, end_timestamp: 1799110800000, marketprice: 79}
          - {start_timestamp: 1799110800000, end_timestamp: 1799114400000, marketprice: 88}
          - {start_timestamp: 1799114400000, end_timestamp: 1799118000000, marketprice: 112}
          - {start_timestamp: 1799118000000, end_timestamp: 1799121600000, marketprice: 149}
          - {start_timestamp: 1799121600000, end_timestamp: 1799125200000, marketprice: 173}
          - {start_timestamp: 1799125200000, end_timestamp: 1799128800000, marketprice: 160}
          - {start_timestamp: 1799128800000, end_timestamp: 1799132400000, marketprice: 121}
          - {start_timestamp: 1799132400000, end_timestamp: 1799136000000, marketprice: 84}
          - {start_timestamp: 1799136000000, end_timestamp: 1799139600000, marketprice: 52}
          - {start_timestamp: 1799139600000, end_timestamp: 1799143200000, marketprice: 31}
          - {start_timestamp: 1799143200000, end_timestamp: 1799146800000, marketprice: 24}
          - {start_timestamp: 1799146800000, end_timestamp: 1799150400000, marketprice: 38}
          - {start_timestamp: 1799150400000, end_timestamp: 1799154000000, marketprice: 77}
          - {start_timestamp: 1799154000000, end_timestamp: 1799157600000, marketprice: 116}
          - {start_timestamp: 1799157600000, end_timestamp: 1799161200000, marketprice: 139}
  # A graph shows as the heights of its columns.
  - expect: {main.13x7+0+0: 12.4, main.18x8+14+0: 5 7 8 6 5 4 3 3 3 3 3 4 7 8 7 5 3 1}
  - until: "17:00"
  - expect: {main.13x7+0+0: 15.1, main.18x8+14+0: 7 8 6 5 4 4 4 3 3 4 5 7 8 7 5 4 2 1}

  # Only six hours are left, so the graph ends early.
  - until: "10:00"
  - expect: {main.13x7+0+0: 3.1, main.18x8+14+0: 1 1 2 4 7 8}
  - problems: 0
