# MIAX Rule 518: one complex strategy, its Strategy Book and its Complex Auction.
#
# Modelled: complex and cAOA orders, cAOC and cIOC eQuotes, RFR responses and leg interest, on both
# sides; the collar, ixABBO and spread variance while the market moves; the auction's price and its
# six tiers; the cToM feed.
# Left out: the opening, market orders, the length of the Response Time Interval, early ends to an
# auction, legging outside one, and one-sided or locked markets. Leg interest is taken in whole
# units at a net price; net_market.yaml has the legs and their ratios.
format: 1
machine: complex_auction
imports:
  - complex/auction.yaml
  - properties/protection.yaml
  - properties/priority.yaml
  - properties/quantity.yaml
  - properties/order_types.yaml
  - complex/story.yaml
  - complex/scopes.yaml
