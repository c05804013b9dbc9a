# What the freeze is for: after the cut-off, strategy orders cannot move the settlement price.
format: 1
library: settlement_morning_claims
imports:
  - settlement_morning_requests.yaml
  - one_option_observed.yaml
  - ../../opening/properties/messages.yaml

define:
  outlasts_a_quiet_opening(o): >
    o.kind in [day_order, gtc_order] if clean_up == purpose_text
    else phase != ssip and o.kind in [day_order, gtc_order, sao_order, sao_equote]
  market_left: >
    best_of([Quote(bid=q.bid, offer=q.offer) for q in quotes]
            + [Quote(bid=o.limit if o.side == buy else 0.00,
                     offer=o.limit if o.side == sell else 0.00)
               for o in book if o.open > 0 and outlasts_a_quiet_opening(o)])
  would_settle_at:
    says: The SRP if nobody did anything more, and any crossing interest traded at its best price.
    let:
      left: option_in(market_left)
    is: >
      srp if stage == priced
      else within_the_mbbo(option).srp if stage == on_timer
      else outlook.message.price if locks_or_crosses
      else middle_of(market_left) if is_narrow(market_left) else within_the_mbbo(left).srp

  on_show: >
    Quote(bid=max([q.bid for q in quotes if q.bid_size > 0]
                  + [o.limit if o.limit > 0.00 else highest_price + 0.01
                     for o in book if o.side == buy and o.open > 0], default=0.00),
          offer=min([q.offer for q in quotes if q.offer_size > 0]
                    + [o.limit for o in book if o.side == sell and o.open > 0], default=0.00))

  nothing_changed: everything_but_the_ruling == old(everything_but_the_ruling)
  is_frozen(i): counts_as_strategy(i) and clock >= strategy_cut_off
  corrects_in_time(legitimate_error): legitimate_error and clock < other_cut_off

properties:
  the_morning_is_consistent:
    says: The clock, the phase and the stage fit together. This is a lemma.
    always: >
      constituent and len(tags) == len(book) and (phase == pre_open or clock == '9:30')
      and (stage == unopened) == (phase != trading) and stage in [unopened, on_timer, priced]
      and (stage != on_timer or not within_the_table(on_show))
      and not any(t.is_a_response and counts_as_strategy(t.interest) for t in tags)

  # No rule reads the ruling. So a run with such a request, and the same run without it, go on alike
  # to the same SRP, whatever else happens.
  a_late_strategy_order_changes_nothing:
    rule: 503.03(c)(1)
    clauses: [STRAT-03, STRAT-04]
    says: From the cut-off on, a new strategy order leaves no trace that could reach the SRP.
    during: send
    step: implies(is_frozen(as_sent(kind, relates_to, attested)), nothing_changed)
    demand: proved
  a_late_strategy_quote_changes_nothing:
    rule: 503.03(c)(1)
    clauses: STRAT-04
    says: Nor does a Standard quote that is a strategy order.
    during: send_quote
    step: implies(is_frozen(quote_as_sent), nothing_changed)
    demand: proved
  a_late_strategy_change_changes_nothing_before_the_opening:
    rule: 503.03(c)(2)
    clauses: [STRAT-06, STRAT-07]
    says: Nor, until the series opens, does a change or cancellation that is no timely correction.
    during: revise
    step: >
      implies(is_frozen(tags[order].interest) and not corrects_in_time(legitimate_error)
              and phase != trading, nothing_changed)
    demand: proved

  the_srp_is_final:
    rule: "503"
    clauses: SRP-01
    says: An opening trade sets the SRP at its price, and nothing moves an SRP, part fills included.
    step: >
      (old(stage) != priced or (stage == priced and srp == old(srp)))
      and (old(phase) == trading or not any(o.filled > 0 for o in book)
           or (stage == priced and srp == opening_price))
    demand: proved

  an_opening_with_no_trade_gives_the_midpoint_or_the_timer:
    rule: "503"
    clauses: [SRP-01, SRP-02, SRP-03]
    says: A trade here gives its price. Before the opening there is no SRP, and no step is a request.
    during: [start, timer_ends, react]
    step: >
      (clock, tags, ruling) == old((clock, tags, ruling))
      and (srp == old(srp) if phase != trading
           else the_price == (priced, opening_price)
           if any(o.filled > 0 for o in book) or any(bought > 0 for bought in makers_bought)
           else stage == priced and is_the_midpoint(srp, on_show) if within_the_table(on_show)
           else stage == on_timer and srp == old(srp))
    demand: proved

  a_change_that_narrows_the_market_sets_the_srp:
    rule: "503"
    clauses: SRP-05
    says: On the timer it gives the midpoint. No other change touches the SRP or the timer.
    during: revise
    step: >
      stage == priced and is_the_midpoint(srp, on_show)
      if old(stage) == on_timer and within_the_table(on_show) else the_price == old(the_price)
    demand: proved

  the_timer_ends_at_the_price_nearest_the_reference:
    rule: "503"
    clauses: [SRP-06, SRP-07]
    says: That is the nearest at or inside the best bid and offer. Nothing else changes.
    during: srp_timer_ends
    step: >
      stage == priced and srp == min(max(reference_price, on_show.bid), on_show.offer)
      and (the_auction, book, tags, quotes, new_interest, ruling)
          == old((the_auction, book, tags, quotes, new_interest, ruling))
    demand: proved

  the_series_settles_where_it_would:
    rule: "503"
    clauses: [SRP-01, SRP-02, SRP-06, SRP-07]
    says: The opening and the timer's end give the price that the claims below compare.
    during: [start, timer_ends, react, srp_timer_ends]
    step: >
      implies(phase == trading and (traded_here or not old(phase != trading and locks_or_crosses)),
              would_settle_at == old(would_settle_at))
    demand: proved

  no_late_strategy_change_moves_the_price:
    rule: 503.03(c)(2)
    clauses: [STRAT-06, SRP-03, SRP-07]
    says: After the cut-off, only a permitted correction to a strategy order can move the SRP.
    during: revise
    step: >
      implies(is_frozen(tags[order].interest) and not corrects_in_time(legitimate_error),
              would_settle_at == old(would_settle_at))
    expect: violated
    finding:
      title: The freeze ends before the settlement price is set
      harm: >
        An unexecuted strategy order is free once the auction ends, but a series that opens wide is
        priced up to a minute later from its best bid and offer, so the order's owner can choose the
        price at the cost of those on the other side of its SPIKES options.
      severity: medium
      why: >
        It defeats the freeze's purpose, but needs a wide opening with no trade, and an order that
        is not SAO. The filing does not say when the auction is concluded, and we take the opening.
      repair: Keep strategy orders frozen until the series has its SRP.

  no_late_hedge_moves_the_price:
    rule: 503.03(c)
    clauses: STRAT-04
    says: Nothing tied to expiring SPIKES options that is sent after the cut-off moves the SRP.
    during: send
    step: >
      implies(relates_to == expiring_spikes and clock >= strategy_cut_off and some_maker_quotes,
              would_settle_at == old(would_settle_at))
    demand: proved

  no_late_order_moves_the_price:
    rule: 503.03(d), (f)(1)
    clauses: [STRAT-10, SSIP-04]
    says: After both cut-offs, no order from a Member other than a Market Maker moves the SRP.
    under: {late_liquidity: accepted}
    during: send
    step: >
      implies(origin != market_maker and clock >= max(strategy_cut_off, other_cut_off),
              would_settle_at == old(would_settle_at))
    expect: violated
    finding:
      title: The auction's timers call for orders that paragraph (d) has cut off
      harm: >
        Every order is due before the opening starts, yet its timers take new ones, so a Member that
        answers an imbalance either sets the price against paragraph (d) or is turned away.
      severity: medium
      why: It arises at every imbalance, but the intent to take responses is plain.
      repair: Exempt responses to an imbalance message from paragraph (d).
