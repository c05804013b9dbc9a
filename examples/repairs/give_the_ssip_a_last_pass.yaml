# Our own draft, and not MIAX's rule. It repairs the_ssip_ends. No rule can both end and fill
# interest that nobody will trade with, so on its last pass the SSIP gives up filling all of it.
# Each promise that this touches is kept, under a new name, for every other step.
format: 1
amendment: draft-give-the-ssip-a-last-pass
effective: 2030-01-05
rule: 503.03(f)(3)
says: >
  Once the range reaches a set width, or can grow no more, the series opens. What can trade does,
  and the rest of the must-fill interest is cancelled.

amends:
  opening_decisions:
    changes_only_when: is_the_last_pass
    parameters:
      widest_range:
        says: The Exchange would set it. 5.00 is illustrative, and proofs cover any.
        type: price[0.01, ...]
        default: 5.00
    define:
      is_the_last_pass:
        rule: 503.03(f)(3)
        is: >
          phase == ssip and not satisfies_must_fill(outlook)
          and (range_in_force == eqr or range_in_force.high - range_in_force.low >= widest_range)
      with_crossing_interest: trading if is_the_last_pass else before(with_crossing_interest)

  # The range and the away markets may allow no trade at all. The series then opens with none.
  opening_phases:
    define:
      trades: >
        opens and locks_or_crosses
        and (not is_the_last_pass or outlook.message.matched + outlook.routed > 0)
      finds_a_price: before(finds_a_price) and (not is_the_last_pass or trades or not opens)
  opening_fills:
    define:
      is_stranded(side, own): >
        own == 0.00 or own > highest_price
        or (on_side(opposite(side), abbo) > 0.00 and better(side, own, on_side(opposite(side), abbo)))
      is_cancelled_as_must_fill(side, own):
        rule: 503.03(f)(3)
        says: >
          With no trade, market orders and all that crosses the ABBO are cancelled, and then whatever
          still locks or crosses.
        is: >
          better(side, own, outlook.message.price) if trades
          else is_the_last_pass and opens and locks_or_crosses
               and (is_stranded(side, own)
                    or any(c.side != side and c.size > 0 and not is_stranded(c.side, c.price)
                           and reaches(side, own, c.price) for c in claims))

  opening:
    define:
      gives_up: >
        old(phase) == ssip and phase != waiting and not timer_expired and is_marketable
        and not can_all_fill(range_after_a_pass)
        and (range_after_a_pass == old(eqr)
             or range_after_a_pass.high - range_after_a_pass.low >= widest_range)
      can_trade_something(side): could_trade(side, furthest(side, range_after_a_pass)) > 0
      has_nowhere_to_rest(e): >
        e.unpriced or (best_away_for(e.side) > 0.00 and is_through(e, best_away_for(e.side)))
      is_given_up(e): >
        gives_up and not opened_at_a_price
        and (has_nowhere_to_rest(e)
             or any(other.side != e.side and other.had > 0 and not has_nowhere_to_rest(other)
                    and accepts(e, other.limit) for other in entries))

    properties:
      the_ssip_ends:
        rule: 503.03(f)(3)
        says: The SSIP comes to an end.
        leads_to: {from: phase == ssip, to: phase != ssip}
      each_pass_brings_the_last_one_nearer:
        rule: 503.03(f)(3)
        says: A pass that neither routes nor ends the SSIP widens a range that is short of the widest.
        during: [timer_ends, react]
        step: >
          implies(phase == ssip and old(phase) == ssip and announced,
                  old(eqr.high - eqr.low) < eqr.high - eqr.low < widest_range)
        demand: proved
      the_last_pass_opens_the_series:
        rule: 503.03(f)(3)
        says: It has a price if anything can trade or be routed.
        under: &as_shipped
          widening: full_then_halves
          widened_side: imbalance_side
          away_in_ssip: protected
          lock_or_cross: away_too
          due_a_fill: priced_through
          market_order_imbalance: keeps_closed
          clean_up: purpose_text
        during: &decisions [start, timer_ends, react]
        step: >
          implies(gives_up,
                  opened and opened_at_a_price
                  == (has_room(range_after_a_pass)
                      and can_trade_something(side_in_want(range_after_a_pass))))
        demand: proved

      must_fill_is_satisfied_before_the_last_pass:
        under: *as_shipped
        during: *decisions
        step: >
          implies(opened_at_a_price and not gives_up and (constituent or not was_the_last_round),
                  fills_all_it_must)
        demand: proved
      market_orders_fill_before_the_last_pass:
        under: *as_shipped
        during: *decisions
        step: >
          implies(opened_at_a_price and not gives_up,
                  all(unfilled(e) == 0 for e in orders if e.unpriced))
        demand: proved
      a_series_opens_as_soon_as_it_can_before_the_last_pass:
        under: *as_shipped
        during: *decisions
        step: implies(has_a_price and not gives_up, opened == is_due_to_open)
        demand: proved
      only_the_last_pass_opens_on_quotes_with_marketable_interest:
        under: *as_shipped
        during: *decisions
        step: >
          implies(phase not in [waiting, barred] and not gives_up,
                  (has_a_price or timer_expired) == is_marketable)
        demand: proved
      only_what_is_passed_ended_or_given_up_is_cancelled:
        under: *as_shipped
        during: *decisions
        step: >
          all(keeps_the_rest(e, is_given_up(e)) for e in bids + offers)
          and all(keeps_the_rest(e, is_over(o.kind) or is_given_up(e)) for e, o in zip(orders, book))
        demand: proved
    remove:
      properties:
        - must_fill_is_satisfied
        - no_series_opens_with_a_market_order_imbalance
        - a_series_opens_as_soon_as_it_can
        - a_series_opens_on_its_quotes_exactly_if_nothing_is_marketable
        - only_what_is_passed_or_has_ended_is_cancelled
      # The reference engine knows only the real filings.
      engine: [every_transition, sample, random]
  opening_wide:
    remove: {engine: [every_transition, sample]}
  settlement_protections:
    remove: {engine: [sample]}
  settlement_morning:
    remove: {engine: [every_transition, sample]}
