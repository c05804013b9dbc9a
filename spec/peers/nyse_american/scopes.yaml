# The values that exploration and conformance draw from. Proofs use none of them.
format: 1
library: nyse_scopes

scopes:
  quick:
    says: The filed table, with an away market that is narrow, wide or too wide.
    values:
      nyse_auction_widths: &filed [[0.25, 0.40, 0.50, 0.80, 1.00]]
      any_price: 1.20
      to: "9:30"
      underlying_quote.bid: 50.00
      underlying_quote.offer: 50.10
      at: [50.10, 50.11]
      maker: 0
      quote.bid: 1.00
      quote.offer: 1.20
      away_quote.bid: 1.00
      away_quote.offer: [1.10, 3.00, 6.01]
      bid_size: 10
      offer_size: 10
      size: [10, 20]
      limit: [0.00, 1.20]
