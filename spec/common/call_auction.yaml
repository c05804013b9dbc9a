# The prices at which a single-price auction clears. Which of them is used is the venue's choice.
format: 1
library: call_auction
imports: [sides.yaml]

types:
  Claim: {side: Side, price: price, size: int}

define:
  willing(claims, side, at): >
    sum(c.size for c in claims if c.side == side and reaches(side, c.price, at))
  eager(claims, side, at): >
    sum(c.size for c in claims if c.side == side and better(side, c.price, at))

  # A price clears when everything priced better than it, on either side, can fill.
  satisfies(claims, side, at): eager(claims, side, at) <= willing(claims, opposite(side), at)
  lowest_clearing(claims):
    is: min((c.price for c in claims if satisfies(claims, buy, c.price)), default=0.00)
    ensures: result == 0.00 or any(c.price == result for c in claims)
  highest_clearing(claims):
    is: max((c.price for c in claims if satisfies(claims, sell, c.price)), default=0.00)
    ensures: result == 0.00 or any(c.price == result for c in claims)

  midpoint(a, b, round_up): (a + b + (0.01 if round_up else 0.00)) // 0.02 * 0.01
