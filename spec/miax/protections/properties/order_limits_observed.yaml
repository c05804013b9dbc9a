# Which orders the Order Monitor's limits reach, in the properties' own words.
format: 1
library: order_limits_observed
imports: [../rules/order_checks.yaml]

define:
  is_limited(kind): true
  takes_room(kind): true

  # Twice the worst price allowed, so that half a cent is exact.
  twice_the_ceiling(offer): min(3 * offer, 2 * (offer + through_cap))
  twice_the_floor(bid): max(bid, 2 * (bid - through_cap))
  margin(side, limit, bid, offer): >
    twice_the_ceiling(offer) - 2 * limit if side == buy else 2 * limit - twice_the_floor(bid)
  is_wild(side, limit, bid, offer): >
    limit > 0.00 and (offer > 0.00 if side == buy else bid > small_bid)
    and margin(side, limit, bid, offer) < (0.00 if at_the_price_limit == accepted else 0.01)
