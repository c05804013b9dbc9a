# What becomes of a paired complex order, in any market.
format: 1
library: complex_pair_properties
imports: [complex_observed.yaml]

properties:
  a_pair_trades_whole_or_not_at_all:
    rule: 518(b)(5) to (7), 518.08(a)
    clauses: [CROSS-01, CROSS-02, CROSS-06, CROSS-10]
    says: Every order of a pair fills and the sides balance, or nothing trades. No market moves.
    during: cross
    step: >
      is_whole(size, contras) and the_legs_stand
      and (strategy_book, auction_runs) == old((strategy_book, auction_runs))
    demand: proved

  exactly_the_well_formed_pairs_are_accepted:
    rule: 518(b)(5) to (7), 518.08(a)
    clauses: [CROSS-01, CROSS-02, CROSS-04, CROSS-06, CROSS-07]
    says: Acceptance depends on the parties, the sizes and the strategy, and never on the price.
    during: cross
    step: >
      accepted == (
        legs_are_open and size == sum(c.size for c in contras)
        and (identified or kind in [cprime, cc2c])
        and (kind != cc2c or (customer and len(contras) == 1 and contras[0].customer))
        and (kind != cqcc or not any(-999 <= strategy.ratios[i] * size <= 999 for i in option_places))
        and (kind != rfc or (strategy.spikes_combo and not from_market_maker)))
    demand: proved

  a_pair_trades_exactly_if_it_keeps_its_bounds:
    rule: 515(h)(3), (4), 518.05(e)(1)(iii), 518.08(a)(2)
    clauses: [CROSS-04, CROSS-05, CROSS-08, CROSS-09, CROSS-10]
    says: An accepted pair is cancelled only for its price, or by a suspension that covers its kind.
    during: cross
    step: >
      implies(accepted,
              traded == (keeps_its_bounds(kind, prices, side, customer, contras)
                         and (kind in spared_kinds or not is_suspended)))
    demand: proved

  a_leg_order_rests_as_sent:
    says: Nothing else changes.
    during: enter_leg_order
    step: >
      leg_orders[:-1] == old(leg_orders) and no_pair_traded
      and leg_orders[-1] == LegOrder(leg, SimpleOrder(side, limit, customer, displayed))
      and (makers, away, strategy_book, auction_runs)
          == old((makers, away, strategy_book, auction_runs))

  no_leg_is_locked:
    says: The model admits no order that reaches the other side, nor a locked quote. This is a lemma.
    always: >
      all(q.offer == 0.00 or q.bid < q.offer for q in makers + away)
      and all((makers[o.leg].offer == 0.00 or o.order.limit < makers[o.leg].offer
               if o.order.side == buy else o.order.limit > makers[o.leg].bid)
              and not any(s.leg == o.leg and (o.order.side, s.order.side) == (buy, sell)
                          and o.order.limit >= s.order.limit for s in leg_orders)
              for o in leg_orders)

  the_strategy_is_a_real_one:
    says: It buys or sells each leg, and a SPIKES combo has no stock.
    always: >
      all(abs(ratio) >= 1 for ratio in strategy.ratios)
      and implies(strategy.spikes_combo, not strategy.ends_in_stock)

  both_books_can_fill_up:
    says: So the proofs do speak of that many orders.
    reachable: len(leg_orders) == LEG_ORDERS and len(strategy_book) == COMPLEX_ORDERS
