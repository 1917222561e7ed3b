# The price of electricity now, in cents a kWh, and a graph of the coming hours, one to a column.
# segbridge serve --config examples/price-graph.yaml
format: 1
layout: sure-3208
timezone: Europe/Berlin
sources:
  market: {http: "https://api.awattar.de/v1/marketdata", every: 1h}  # Its prices are in euros a MWh.
  cents:  # This hour's price, and those that are still to come.
    expr: '[h.marketprice / 10 for h in market.data if now < timestamp(h.end_timestamp)]'
show:
  main.13x7+0+0: {expr: cents | first, decimals: 1}
  main.18x8+14+0: {expr: cents, graph: true}
