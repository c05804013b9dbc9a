# What goes to an away market, when, and from whom.
format: 1
library: opening_routing_properties
imports: [price.yaml]

define:
  can_take_out(side, limits): >
    has_room(limits) and is_held_back(side, limits)
    and 0 < shown_to(side, furthest(side, limits)) <= may_go(side, furthest(side, limits))
  takes_out_what_it_can: >
    timer_expired
    == (old(phase) in [first_route, routing, ssip] and phase != waiting
        and any(can_take_out(side, old(eqr if phase == ssip else range_on_the_quotes))
                for side in [buy, sell]))
  owed_routing(side): >
    shown_to(side, best_away_for(side))
    if timer_expired and is_short(side, best_away_for(side)) else 0
  is_taken(q, side): >
    timer_expired and sent(opposite(side)) > 0 and on_side(side, q) == best_away_for(opposite(side))

properties:
  no_away_quote_that_customers_can_take_holds_up_an_opening:
    rule: 503(f)(2)(vii)(B)(2)
    clauses: [OPEN-24, OPEN-27]
    says: >
      As a route timer or an SSIP pass ends, orders are routed ahead of the opening exactly if they
      can take all of an away best that keeps must-fill interest from trading.
    under: &as_shipped {away_markets: taken_out, lock_or_cross: away_too, away_in_ssip: protected}
    during: timer_ends
    step: takes_out_what_it_can
    demand: proved

  after_routing_the_system_looks_again:
    rule: 503(f)(2)(i), (vii)(B)(2)
    clauses: [OPEN-15, OPEN-27]
    says: It goes on as at the timer's end, on the market that routing has left.
    under: *as_shipped
    during: react
    step: implies(old(timer_expired), takes_out_what_it_can and range_is_fresh)
    demand: proved

  new_interest_ends_a_route_timer_only_to_open:
    rule: 503(f)(2)(vii)(B)(2)
    clauses: OPEN-28
    says: Unless the process halts, the series opens in the range in force, with nothing to route.
    during: react
    step: >
      implies(not old(timer_expired) and phase != waiting,
              opened and (not has_a_price or (eqr == old(eqr) and due_away_now == 0 and must_fill_can_trade)))
    demand: proved

  an_opening_routes_what_cannot_trade_here:
    rule: 503(f)(2)(iv), (vii)(B)(2)
    clauses: [OPEN-22, OPEN-23]
    says: It routes as much of the imbalance as may be routed, and as away markets show at its price.
    under: {away_in_ssip: protected}
    during: &decisions [start, timer_ends, react]
    step: >
      implies(opened_at_a_price,
              sent(message.side) == due_away_now and sent(opposite(message.side)) == 0)
    demand: proved

  routing_beforehand_takes_all_of_the_away_best:
    rule: 503(f)(2)(vii)(B)(2)
    clauses: OPEN-27
    says: It is for the side whose must-fill interest is held up. At no other time is anything routed.
    during: *decisions
    step: implies(not opened_at_a_price, all(sent(side) == owed_routing(side) for side in [buy, sell]))
    demand: proved

  customers_are_routed_by_price_and_time:
    rule: 503(f)(2)(iv)(A), (vii)(B)(2)
    clauses: [OPEN-23, OPEN-27]
    says: Only a Public Customer's routable order goes, within its limit, once those ahead have gone.
    during: *decisions
    step: >
      all(b.sent_away == 0
          or (b.sent_away > 0 and b.routable > 0 and accepts(b, best_away_for(b.side))
              and all(a.sent_away == a.routable for i, a in enumerate(orders)
                      if a.side == b.side
                      and (is_through(a, b.limit) or (at_one_price(a, b) and i < j))))
          for j, b in enumerate(orders))
    demand: proved

  an_away_quote_goes_only_by_being_taken:
    says: The side that was taken out is gone, and every other stays as it was.
    during: *decisions
    step: >
      all(on_side(side, now) == 0.00 if is_taken(was, side)
          else on_side(side, now) == on_side(side, was) and size_on(side, now) == size_on(side, was)
          for was, now in zip(old(away), away) for side in [buy, sell])

  a_route_timer_runs_out_only_if_new_interest_was_not_enough:
    rule: 503(f)(2)(vii)(B)(2)
    clauses: OPEN-28
    says: Had the latest interest let everything trade here in the range in force, it would have ended then.
    under: {due_a_fill: priced_through}
    during: timer_ends
    step: >
      implies(old(new_interest) and opened,
              has_a_price and (eqr != old(eqr) or due_away_now > 0 or not must_fill_can_trade))
    demand: proved
