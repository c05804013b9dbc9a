# The values that exploration and conformance draw from. Proofs use none of them.
format: 1
library: cboe_scopes

scopes:
  quick:
    says: The filed tables, one Market Maker and two orders.
    readings: default
    values:
      cboe_max_widths: &filed [[0.50, 0.80, 1.00, 2.00, 3.00, 5.00, 8.00, 12.00]]
      cboe_collar_widths: *filed
      wait: 120
      delay: 1
      any_price: 1.20
      to: ["9:30:01", "9:30:02", "9:32:02"]
      maker: 0
      cboe_crossed_market: [waits, passes]
      quote.bid: 1.00
      quote.offer: 1.05
      away_quote.bid: 1.10
      away_quote.offer: [1.15, 1.60]
      bid_size: 10
      offer_size: 10
      size: [10, 20]
      limit: [0.00, 1.20]
