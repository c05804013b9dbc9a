# The range and the opening price: where it may lie, which it is, and what is announced.
format: 1
library: opening_price_properties
imports: [messages.yaml]

parameters:
  any_price:
    says: This is no setting. It stands for every price that the opening price is compared with.
    type: price[0.01, ...]
    default: 1.00

define:
  covers(side, at): priced_past(side, at) <= on_offer(opposite(side), at)
  covered_limits(side): "[e.limit for e in entries if covers(side, e.limit)]"
  brought_within(at): max(furthest(sell, eqr), min(at, furthest(buy, eqr)))
  could_trade(side, at): >
    min(on_offer(side, at), on_offer(opposite(side), at) + min(may_go(side, at), shown_to(side, at)))
  range_is_fresh: implies(has_a_price and old(phase) != ssip, eqr == old(range_on_the_quotes))

properties:
  no_opening_trade_outside_the_range_or_the_away_market:
    rule: 503(f)(2)(i), (vii)
    clauses: [OPEN-14, OPEN-24]
    says: The opening price is inside the range, and never above an away offer or below an away bid.
    under: {away_in_ssip: protected}
    during: &decisions [start, timer_ends, react]
    step: >
      implies(opened_at_a_price,
              eqr.low <= opening_price <= eqr.high and not is_worse_than_away(opening_price))
    demand: proved

  the_range_follows_the_quotes:
    rule: 503(f)(2)(i)
    clauses: OPEN-15
    says: The range is built on the quotes as they are at the start, or as a standard timer ends.
    during: [start, timer_ends]
    step: range_is_fresh
    demand: proved

  no_allowed_price_would_trade_more:
    rule: 503(f)(2)(iv)
    clauses: OPEN-22
    says: No price in the range that the away markets allow trades more, routing included.
    under: {away_in_ssip: protected}
    during: *decisions
    step: >
      implies(opened_at_a_price and furthest(sell, eqr) <= any_price <= furthest(buy, eqr),
              max(could_trade(buy, any_price), could_trade(sell, any_price))
              <= message.matched + due_away_now)
    demand: proved

  the_price_favours_neither_side:
    rule: 503(f)(2)(iv)
    clauses: OPEN-22
    says: >
      It is midway between the lowest limit at which sellers cover all better bids, and the highest at
      which buyers cover all better offers, each brought within the range and the away market.
    under: {opening_tie_break: middle, away_in_ssip: protected}
    during: *decisions
    step: >
      implies(has_a_price and has_room(eqr),
              2 * message.price - brought_within(min(covered_limits(buy), default=0.00))
              - brought_within(max(covered_limits(sell), default=0.00)) in [0.00, 0.01])
    demand: proved

  on_the_other_readings_the_price_is_at_one_end:
    rule: 503(f)(2)(iv)
    clauses: OPEN-22
    says: It is the lower or the higher of the two limits between which it would otherwise be midway.
    under: {away_in_ssip: protected}
    during: *decisions
    step: >
      implies(has_a_price and has_room(eqr),
              opening_tie_break == middle
              or message.price == brought_within(min(covered_limits(buy), default=0.00)
                                                 if opening_tie_break == lowest
                                                 else max(covered_limits(sell), default=0.00)))
    demand: proved
