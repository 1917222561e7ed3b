# The keys with which an address is given a status.
format: 1
config: {format: 1, sources: {prices: {http: "https://example.org/"}}}
start: 2027-01-04 12:00
steps:
  - fail: {prices: {status: 429, retry_after: 1h}}
  - problems: 1
