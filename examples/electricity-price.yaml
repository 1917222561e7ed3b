# The price of electricity now, in cents a kWh, and when the cheapest three hours begin.
# segbridge serve --config examples/electricity-price.yaml
format: 1
layout: two-row-four-digit
timezone: Europe/Berlin
sources:
  market: {http: "https://api.awattar.de/v1/marketdata", every: 1h}  # Its prices are in euros a MWh.
  hours:  # This hour, and those that are still to come.
    expr: '[h for h in market.data if now < timestamp(h.end_timestamp)]'
  totals:  # What three hours in a row cost, from each of those on.
    expr: '[hours[i:i + 3] | sum(attribute="marketprice") for i in range(length(hours) - 2)]'
show:
  top:
    expr: '[h.marketprice / 10 for h in hours if timestamp(h.start_timestamp) <= now] | first'
    decimals: 1
  bottom:
    expr: timestamp(hours[totals.index(min(totals))].start_timestamp).strftime("%H:%M")
