# The settlement auction: must-fill interest is satisfied, and what the SSIP's text leaves open.
format: 1
library: opening_must_fill_properties
imports: [leftovers.yaml, price.yaml]

define:
  fills_all_it_must: all(unfilled(e) == 0 for e in entries if is_through(e, message.price))

  total(side): >
    sum(size_on(side, q) for q in quotes) + sum(o.open for o in book if o.side == side)
  unpriced(side): sum(o.open for o in book if o.side == side and o.limit == 0.00)
  cannot_pass(q): >
    any(0.00 < q.offer < own.bid or 0.00 < own.offer < q.bid for own in quotes)
    or any((q.offer > 0.00 and not 0.00 < o.limit <= q.offer) if o.side == buy else o.limit < q.bid
           for o in book
           if o.open > 0 and not (o.routable and o.origin in [priority_customer, other_customer]))
  is_out_of_line(q): >
    q.bid > eqr.high or 0.00 < q.offer < max([eqr.low] + [other.bid for other in away])

  # The other side covers the market orders, all that crosses an away quote may be routed, and no
  # away quote crosses another or the range.
  is_liquid: >
    unpriced(buy) <= total(sell) and unpriced(sell) <= total(buy)
    and not any(cannot_pass(q) or is_out_of_line(q) for q in away)

  pass_adds: old((eqr_value + 0.01) // 0.02 * 0.01 if widened else eqr_value)
  adds_for(side): pass_adds if not can_all_fill(old(eqr)) and side == side_in_want(old(eqr)) else 0.00
  range_after_a_pass: >
    Range(low=max(0.00, old(eqr.low) - adds_for(sell)),
          high=min(highest_price, old(eqr.high) + adds_for(buy)))

  half_rounded_up: old(eqr_value - eqr_value // 0.02 * 0.01)
  step_as_read: >
    half_rounded_up if widening == halves else old(eqr_value) if not old(widened)
    else half_rounded_up + (old(eqr_value) if widening == full_and_halves else 0.00)
  moved_out(down, up): >
    Range(low=max(0.00, old(eqr.low) - down), high=min(highest_price, old(eqr.high) + up))
  outlasts_exhibit_5(o): >
    o.kind in [day_order, gtc_order] and has_a_price and o.limit == opening_price if old(phase) == ssip
    else o.kind in [day_order, gtc_order, sao_order, sao_equote]

properties:
  must_fill_is_satisfied:
    rule: 503(f)(2)(vii)(B)(5), 503.03(f)
    clauses: [OPEN-30, SSIP-07, SSIP-10]
    says: >
      All interest priced through the opening price fills, unless the series is no constituent and
      has had its last round.
    during: &decisions [start, timer_ends, react]
    step: implies(opened_at_a_price and (constituent or not was_the_last_round), fills_all_it_must)
    demand: proved

  no_series_opens_with_a_market_order_imbalance:
    rule: "503"
    clauses: OPEN-31
    says: Every market order trades or is routed in full.
    under: {market_order_imbalance: keeps_closed}
    during: *decisions
    step: implies(opened_at_a_price, all(unfilled(e) == 0 for e in orders if e.unpriced))
    demand: proved

  a_pass_widens_the_range_only_for_must_fill:
    rule: 503.03(f)(2), (4)
    clauses: [SSIP-05, SSIP-06]
    says: >
      If must-fill interest cannot trade in the range, its end moves out: by the EQR value on the first
      pass, and then by half of it. Otherwise the series opens.
    under: {widening: full_then_halves, widened_side: imbalance_side, away_in_ssip: protected}
    during: &passes [timer_ends, react]
    step: >
      implies(old(phase) == ssip and has_a_price,
              eqr == range_after_a_pass and (opened or not can_all_fill(old(eqr))))
    demand: proved

  the_ssip_ends:
    rule: 503.03(f)(3)
    clauses: [SSIP-07, SSIP-10]
    says: The SSIP reaches a price at which all must-fill interest trades.
    leads_to: {from: phase == ssip, to: phase != ssip}
    expect: violated
    finding:
      title: The settlement auction may never end
      harm: >
        If a market order outweighs the other side and nobody responds, widening the range adds no
        seller or buyer, so the series never opens and holders of expiring SPIKES options get no
        settlement price.
      severity: high
      why: One order is enough, the rule has no last pass, and the whole index waits.
      repair: Give the SSIP a last pass, and say what then becomes of the must-fill interest.
      draft: examples/repairs/give_the_ssip_a_last_pass.yaml

  the_ssip_ends_if_there_is_liquidity:
    rule: 503.03(f)(3)
    clauses: [SSIP-07, SSIP-10]
    says: >
      It ends, away quotes or not, if the other side covers the market orders, all that crosses an away
      quote may be routed, and no away quote crosses another or the range.
    under: &routed {away_markets: taken_out, away_in_ssip: protected}
    leads_to: {from: phase == ssip, to: phase != ssip or not is_liquid}

  each_pass_with_liquidity_widens_the_range:
    rule: 503.03(f)(2), (4)
    clauses: [SSIP-05, SSIP-06, SSIP-10]
    says: >
      Given that liquidity, a pass that neither routes nor ends the SSIP widens the range. Orders run
      out, and prices have a floor and a ceiling, so that cannot go on.
    under: *routed
    during: *passes
    step: >
      implies(has_a_price and old(phase == ssip and is_liquid),
              can_all_fill(old(eqr)) or range_after_a_pass != old(eqr))
    demand: proved

  the_readings_of_the_widening_agree:
    rule: 503.03(f)(2), (4)
    clauses: [SSIP-05, SSIP-06]
    says: Whether a pass reaches a price does not depend on how steps (2) and (4) are read.
    during: timer_ends
    step: >
      implies(opened_at_a_price and old(phase) == ssip,
              old(eqr.low - widening_under(halves)) <= message.price
              <= old(eqr.high + widening_under(halves)))
    expect: violated
    finding:
      title: The SSIP's widening can be read in three ways
      harm: >
        Steps (2) and (4) give different amounts, so a responder cannot tell on which pass a price
        comes into range, and may answer too late.
      severity: medium
      why: >
        The pass on which a constituent opens can change its price, but only once an SSIP has begun.
      repair: Give one formula for the range after each pass.

  the_ssip_can_ignore_the_away_market:
    rule: 503.03(f)
    clauses: SSIP-05
    says: An SSIP that ignores away markets, as its text does, still trades no worse than they do.
    under: {away_in_ssip: ignored}
    during: timer_ends
    step: implies(opened_at_a_price and old(phase) == ssip, not is_worse_than_away(message.price))
    expect: violated
    finding:
      title: The SSIP's text allows a trade through an away market
      harm: >
        It mentions neither away prices nor routing, so read alone it fills must-fill interest at a
        worse price than another exchange shows.
      severity: medium
      why: >
        The hedger loses on price and the settlement moves, but only if the standard process's
        limits are taken not to carry over.
      repair: Say that the ABBO bounds the SSIP, and what becomes of an order that cannot be routed.

  exhibit_5_books_what_the_purpose_text_books:
    rule: 503.03(f)(5)
    clauses: [SSIP-08, SSIP-09]
    says: Under the rule text too, a Day or GTC order away from the opening price is booked.
    under: {clean_up: exhibit_5}
    during: timer_ends
    step: >
      implies(opened_at_a_price and old(phase) == ssip,
              all(keeps_the_rest(e, false) for e, o in zip(orders, book) if not is_over(o.kind)))
    expect: violated
    finding:
      title: The rule text cancels Day orders that the purpose text keeps
      harm: >
        After an SSIP, Exhibit 5 cancels all that is left but Day and GTC orders at the opening
        price, so a trader with another limit loses a resting order.
      severity: medium
      why: Orders vanish unasked, but only after an SSIP, and on the literal reading.
      repair: Cancel only SAO, AOC and OPG interest, and book the rest.

  exhibit_5_cancels_every_sao:
    rule: 503.03(f)(5)
    clauses: SSIP-08
    says: Under the rule text too, no SAO interest is left after the opening.
    under: {clean_up: exhibit_5}
    always: implies(opened, not any(is_sao(o.kind) and o.open > 0 for o in book))
    expect: violated
    finding:
      title: SAO interest can outlive the settlement auction
      harm: >
        The clean-up stands inside the SSIP's paragraph, so after an opening with no imbalance a
        hedger's SAO Order rests, and can trade later in the day.
      severity: medium
      why: A hedge could fill after the settlement that it was for, but only on the literal reading.
      repair: Move the clean-up to a paragraph that covers every settlement auction.

  each_reading_of_the_widening_moves_the_range_as_it_says:
    rule: 503.03(f)(2), (4)
    clauses: [SSIP-05, SSIP-06]
    says: A pass that changes the range moves one end, or both, by the amount that the reading gives.
    during: *passes
    step: >
      implies(old(phase) == ssip and has_a_price and eqr != old(eqr),
              eqr == moved_out(step_as_read, step_as_read) if widened_side == both_sides
              else eqr in [moved_out(step_as_read, 0.00), moved_out(0.00, step_as_read)])
    demand: proved

  an_ssip_that_ignores_away_markets_looks_only_at_the_book:
    rule: 503.03(f)(3)
    clauses: SSIP-07
    says: It routes nothing, and opens once the Exchange's own interest covers all must-fill in the range.
    under: {away_in_ssip: ignored}
    during: *passes
    step: >
      implies(old(phase) == ssip and phase != waiting,
              not timer_expired and all(e.sent_away == 0 for e in orders)
              and (opened or not (eqr.low <= eqr.high and covers(buy, eqr.high)
                                  and covers(sell, max(eqr.low, 0.01)))))
    demand: proved

  exhibit_5_books_only_orders_at_the_price_after_an_ssip:
    rule: 503.03(f)(5)
    clauses: [SSIP-08, SSIP-09]
    says: With no SSIP, it ends only AOC and OPG interest, and what is priced through the opening.
    under: {clean_up: exhibit_5}
    during: *decisions
    step: >
      implies(opened,
              all(o.cancelled == was.cancelled if outlasts_exhibit_5(o) else o.open == 0
                  for o, was, e in zip(book, old(book), orders) if not is_passed(e)))
    demand: proved
