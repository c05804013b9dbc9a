# A finding of `ruleproof check`, on the shipped rulebook.
format: 1
scenario: Two like orders with one limit fill unequally
machine: complex_auction
version: SR-MIAX-2019-36
violates: equal_limits_share_alike
given:
  away: {bid: 1.85, offer: 1.95}
events:
  - submit: {side: buy, size: 5, limit: 1.95}
  - enter_leg_order: {side: sell, size: 8, limit: 1.87}
  - submit: {side: buy, size: 5, limit: 1.95, kind: caoa_order}
  - end_auction:
