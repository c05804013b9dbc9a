# What a wide market stops, what it does not, and the filing's claim that pairs need no protection.
format: 1
library: wide_properties
imports: [../rules/ordinary_trading.yaml, complex_pairs.yaml]

define:
  orders_traded: volume != old(volume)
  orders_cross: >
    any(b.side == buy and s.side == sell and s.limit <= b.limit for b in waiting for s in waiting)
  is_near(at, i): >
    any(at <= bid + valid_width for bid in prices_shown(i, buy) + [away[i].bid])
    and any(at >= offer - valid_width for offer in prices_shown(i, sell) + [away[i].offer]
            if offer > 0.00)
  is_tight_away(i): 0.00 < away[i].offer <= away[i].bid + valid_width
  is_quoted_in_full: all(has_both_sides(i) for i in option_places)

properties:
  suspended_exactly_while_a_leg_is_wide:
    rule: 518.05(e)(1), (e)(1)(i), (ii)
    clauses: [WIDE-01, WIDE-02]
    says: >
      Outside an auction, an open strategy is suspended if and only if some option leg shows no bid
      and offer within the valid width of each other. Away, hidden and stock prices do not count.
    always: (status == suspended) == (legs_are_open and not auction_runs and in_a_wide_market)
    demand: proved

  only_exempt_kinds_trade_in_a_wide_market:
    rule: 518.05(e)(1)(i), (iii)
    clauses: [WIDE-02, WIDE-03, WIDE-04]
    says: Outside a Complex Auction, a pair that trades in a wide market is of an exempt kind.
    during: cross
    step: implies(traded and in_a_wide_market and not auction_runs, kind in spared_kinds)
    demand: proved

  an_rfc_never_trades_in_a_wide_market:
    rule: 518.05(e)(1)(ii), (iii)
    clauses: WIDE-04
    says: An RFC order, which is not exempt, is stopped by a wide leg even while an auction runs.
    during: cross
    step: implies(kind == rfc and in_a_wide_market, not traded)
    expect: violated
    finding:
      title: An RFC order could trade in a wide market before it was exempt
      harm: >
        While a Complex Auction held off the suspension, an RFC order could trade on wide prices, at
        the cost of one of its sides.
      severity: low
      why: It needed a leg to widen during an auction.
      repair: SR-MIAX-2020-33 exempts RFC orders, so the claim no longer applies.

  no_ordinary_order_trades_in_a_wide_market:
    rule: 518.05(e)(1)(i)
    clauses: WIDE-02
    says: Outside a Complex Auction, no open quantity falls while a leg is wide.
    step: >
      implies(in_a_wide_market and not old(auction_runs),
              not orders_traded and strategy_book[:old(len(strategy_book))] == old(strategy_book))
    demand: proved

  no_auction_trades_in_a_wide_market:
    rule: 518.05(e)(1)(ii)
    clauses: WIDE-02
    says: Nor does a Complex Auction trade, if a leg has widened while it ran.
    during: end_auction
    step: implies(in_a_wide_market, not orders_traded)
    expect: violated
    finding:
      title: A Complex Auction still trades after a leg has gone wide
      harm: >
        Those in the auction trade on prices that the wide market protection would refuse a moment
        later.
      severity: medium
      why: >
        Fills are at stake, but a leg must widen during the auction, and the filing is silent on the
        case.
      repair: Say whether such an auction trades before the suspension begins.
  an_auction_can_be_kept_from_trading_in_a_wide_market:
    rule: 518.05(e)(1)(ii)
    clauses: WIDE-02
    says: On the other reading, no ordinary order trades in a wide market at any step.
    under: {auction_in_a_wide_market: does_not_trade}
    step: implies(in_a_wide_market, not orders_traded)
    demand: proved

  held_orders_trade_first_when_the_legs_narrow:
    says: Once no leg is wide and no auction runs, orders that cross trade before anything else.
    step: >
      implies(old(orders_cross and not in_a_wide_market and not auction_runs),
              volume > old(volume) and not orders_cross)
    demand: proved

  the_book_is_consistent:
    says: One order is open on each side, and none in a closed strategy. This is a lemma.
    always: >
      all(sum(o.side == side and o.open > 0 for o in strategy_book) <= 1 for side in [buy, sell])
      and (legs_are_open or (len(strategy_book) == 0 and not auction_runs))

  # The claim has two halves: pairs keep their bounds, and so a wide market does not affect them.
  the_bounds_alone_decide_for_an_exempt_pair:
    rule: 518.05(e)(1)(iii)
    clauses: [WIDE-03, WIDE-06]
    says: However wide the market, an accepted pair of an exempt kind trades if it keeps its bounds.
    during: cross
    step: >
      implies(accepted and kind in spared_kinds and in_a_wide_market,
              traded == keeps_its_bounds(kind, prices, side, customer, contras))
    demand: proved

  a_wide_market_does_not_loosen_the_bounds:
    rule: 518.05(e)(1)(iii)
    clauses: WIDE-06
    says: Each leg of a cQCC or RFC order trades within the valid width of its best bid and offer.
    during: cross
    step: >
      implies(traded and is_priced_by_leg(kind) and is_quoted_in_full,
              all(is_near(prices[i], i) for i in option_places))
    expect: violated
    finding:
      title: A wide market loosens the price bounds of paired orders
      harm: >
        cQCC and RFC orders are exempt as being unaffected by wide markets, yet their bounds are
        those wide quotes, so one side can trade far from fair value.
      severity: medium
      why: >
        SPIKES options have no away market to tighten the bounds, though both sides have agreed on
        the price.
      repair: Hold each leg within the valid width of its best bid and offer.
  a_narrow_market_anywhere_keeps_the_bounds_tight:
    rule: 518.05(e)(1)(iii)
    clauses: WIDE-06
    says: It does, if each leg is of valid width here or on the away markets.
    during: cross
    step: >
      implies(traded and is_priced_by_leg(kind)
              and all(is_tight(i) or is_tight_away(i) for i in option_places),
              all(is_near(prices[i], i) for i in option_places))
    demand: proved

  a_complex_order_is_entered_as_sent:
    says: Only a suspended strategy may refuse it, and only a trading one may auction it.
    during: enter_complex
    step: >
      (strategy_book == old(strategy_book) if old(is_suspended) and suspended_orders == refused
       else strategy_book[:-1] == old(strategy_book)
            and strategy_book[-1] == ComplexOrder(side, limit, false, size))
      and (auction_runs and not old(auction_runs or in_a_wide_market) if auction
           else auction_runs == old(auction_runs))
      and the_legs_stand and no_pair_traded

  orders_that_cross_trade_all_that_they_can:
    rule: 518.05(e)(1)(ii)
    clauses: WIDE-02
    says: >
      The volume rises by what the buyer loses and by what the seller loses, until one is filled.
      Any auction is then over, and nothing else changes.
    during: [match, end_auction]
    step: >
      orders_traded == (old(orders_cross)
                        and (auction_in_a_wide_market == executes or not in_a_wide_market))
      and not (orders_traded and orders_cross)
      and len(strategy_book) == old(len(strategy_book))
      and all(now == replace(was, open=was.open - (volume - old(volume) if was.open > 0 else 0))
              for was, now in zip(old(strategy_book), strategy_book))
      and not auction_runs and the_legs_stand and no_pair_traded
    demand: proved

  nothing_else_trades_an_ordinary_order:
    says: A pair, a quote and a new order add nothing to the volume.
    during: [cross, quote, enter_leg_order, enter_complex]
    step: not orders_traded

  a_quote_changes_its_own_leg:
    says: Nothing else changes.
    during: quote
    step: >
      makers[leg] == Market(bid, offer) and no_pair_traded
      and all(makers[i] == old(makers[i]) for i in range(LEGS) if i != leg)
      and (away, leg_orders, strategy_book, auction_runs)
          == old((away, leg_orders, strategy_book, auction_runs))

  a_match_always_trades:
    says: So other events wait only for orders that do cross.
    during: match
    step: orders_traded
