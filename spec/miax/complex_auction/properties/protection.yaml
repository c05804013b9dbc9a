# Nothing is traded or shown through a limit, a protected price or the Exchange's own legs.
format: 1
library: protection_properties
imports: [observed.yaml]

define:
  # An entry may have traded at its own recorded price, or at that of anyone across from it.
  traded_through(i, bound): >
    got(i) > 0 and any(through(sent(i), book[j].traded_at, bound) for j in positions
                       if j == i or (got(j) > 0 and sent(j).side != sent(i).side))
  a_better_leg_is_left: >
    any(got(i) > 0 and through(sent(i), book[i].traded_at, book[j].limit)
        for i in positions for j in positions if open_leg(book[j], opposite(sent(i).side)))
  on_show(side): >
    [o for o in book if o.side == side and o.open > 0 and not (o.fresh and is_response(o))]
  is_the_top(level, side): >
    level.size == sum(o.open for o in on_show(side) if furthest(o) == level.price)
    and not any(better(side, furthest(o), level.price) for o in on_show(side))
    and (level.size > 0 or (len(on_show(side)) == 0 and level.price == 0.00))

properties:
  no_trade_through_a_limit_or_protection:
    rule: 518.05(a), (b), (d), (f)
    clauses: [MPC-01, MPC-02, MPC-04, MPC-06]
    says: >
      Nobody trades beyond their limit, their MPC Price, the ixABBO if they asked for that, or a
      protected spread's floor or ceiling.
    during: [submit, end_auction]
    step: >
      implies(something_traded, not any(traded_through(i, furthest(sent(i))) for i in positions))
    demand: proved

  no_book_trade_is_worse_than_the_legs:
    rule: "518"
    says: On the Strategy Book, nobody buys above an open leg offer or sells below an open leg bid.
    under: {better_legs: never_passed}
    during: submit
    step: not a_better_leg_is_left
    demand: proved

  no_auction_trade_is_worse_than_the_legs:
    rule: 518(d)(7)
    clauses: CPLX-06
    says: In an auction, nobody buys above a leg offer that stays open, or sells below such a bid.
    under: {better_legs: never_passed}
    during: end_auction
    step: not a_better_leg_is_left
    expect: violated
    finding:
      title: A limit that cannot be traded at goes ahead of a better price
      harm: >
        An order that is held at its protected price ranks at its limit, so it fills while interest
        at a better price, even in the Exchange's own legs, is left to wait.
      severity: medium
      why: It takes only a far limit, which costs its sender nothing. SR-MIAX-2019-36 ended it.
      repair: Rank interest at its protected price, as SR-MIAX-2019-36 does.

  the_top_of_the_book_is_the_best_on_show:
    rule: 518.05(f)
    clauses: [MPC-01, MPC-02, MPC-05]
    says: >
      The cToM has all the size at the best price that limits and protections allow, but for
      responses to the running auction.
    always: is_the_top(ctom_bid, buy) and is_the_top(ctom_offer, sell)
    demand: proved

  collar_is_set_on_receipt:
    rule: 518.05(f)
    clauses: [MPC-01, MPC-02, MPC-03]
    says: A collar lies one MPC Setting beyond the best price, here or away, that the legs gave.
    during: submit
    step: >
      implies(grew, (book[-1].collar - old(national(sell)) if side == buy
                     else old(national(buy)) - book[-1].collar) == mpc_setting)
    demand: proved

  collar_stays_while_the_market_moves:
    rule: 518.05(f)
    clauses: MPC-03
    says: Nothing after receipt changes an order's collar.
    step: all(book[i].collar == old(book[i].collar) for i in old(positions))
    demand: proved

  a_spreads_floor_is_never_above_its_ceiling:
    rule: 518.05(a), (b)
    clauses: MPC-04
    says: So some price is always allowed.
    always: spread_variance.ceiling - spread_variance.floor >= 0.00
