# What each order is owed by the monitors in front of the settlement auction, and what each event
# leaves alone. These call none of the monitors' definitions.
format: 1
library: settlement_protections_requests
imports: [order_limits_observed.yaml, rates_observed.yaml, ../../opening/properties/quoting.yaml]

define:
  the_process: >
    (phase, round, eqr, message, eqr_value, widened, opening_price, makers_bought, makers_sold,
     has_a_price, timer_expired, timer_ends_at)
  the_latest_order: (answer, result)
  is_watching: phase in [first_route, routing, stalled]
  joined_the_book: len(book) > old(len(book))
  still_recent: >
    [c for c in old(counts) if any(is_recent(c, s.period) for s in order_rates + contract_rates)]

  is_well_formed(origin, kind, limit): >
    (limit > 0.00 if origin == market_maker
     else kind in [day_order, gtc_order, opg_order, sao_order] or (kind == aoc_order and limit > 0.00))
    and (phase in [first_route, imbalance, routing, ssip] if kind in [aoc_order, aoc_equote]
         else constituent or kind not in [sao_order, sao_equote])
  is_wild_here(side, limit): >
    is_wild(side, limit, max(q.bid for q in away),
            min((q.offer for q in away if q.offer > 0.00), default=0.00))
  held_before: >
    old([o.open for o in book if o.origin == broker_dealer and o.open > 0 and takes_room(o.kind)])
  first_limit_broken(size): >
    size_check if size > size_limit
    else open_order_check if len(held_before) >= open_order_limit
    else open_contract_check if size > open_contract_limit - sum(held_before) else passes

  is_what_a_cancel_leaves(o, was): >
    o.open == 0 and replace(o, open=was.open, cancelled=was.cancelled) == was
  filled_for_the_member: >
    sum(o.filled for o in book if o.origin == broker_dealer and not is_left_out(o.kind))
  falls_to_action_b(o): >
    level == block_and_cancel and o.origin == broker_dealer and o.open > 0
    and (o.kind == day_order
         or (o.kind == sao_order and not is_spared(o.kind) and sao_before != own_time_in_force))
  as_a_hedge(side, limit, size): >
    Claim(side, highest_price + 0.01 if side == buy and limit == 0.00 else limit, size)

properties:
  only_a_blocked_members_order_is_blocked:
    rule: 519A(a)
    clauses: RPM-03
    says: While action (A) or (B) is in force, so is every order of its own that is not exempt.
    under: {triggering_order: accepted}
    during: submit
    step: >
      (answer == blocked)
      == (is_well_formed(origin, kind, limit) and origin == broker_dealer and strength(level) >= 2
          and not is_spared(kind))
    demand: proved

  an_order_is_told_the_first_check_that_it_fails:
    rule: 519(a), (b), (c), (d)
    clauses: [OMON-01, OMON-02, OMON-03, OMON-04]
    says: Every order has its price checked, and the Member's its limits too. No eQuote has either.
    during: submit
    step: >
      result == (passes if answer == blocked or not is_well_formed(origin, kind, limit)
                           or kind in [opg_equote, aoc_equote, sao_equote]
                 else price_check if is_wild_here(side, limit)
                 else first_limit_broken(size) if origin == broker_dealer and is_limited(kind)
                 else passes)
    demand: proved

  an_order_that_nothing_stops_is_in_the_auction:
    rule: 519, 519A(a)
    says: The System looks at it at once if a route timer runs. A hedge that a limit stops is lost.
    during: submit
    step: >
      joined_the_book
      == (is_well_formed(origin, kind, limit) and answer == taken and result == passes)
      and new_interest == (joined_the_book and is_watching)
      and lost == (as_a_hedge(side, limit, size)
                   if kind == sao_order and (answer == blocked or result not in [passes, price_check])
                   else old(lost))
    demand: proved

  the_members_order_counts_once:
    rule: 519A(a)
    clauses: [RPM-01, RPM-03]
    says: One that joins the book adds one to the count, and brings the action of any rate it exceeds.
    under: {triggering_order: accepted}
    during: submit
    step: >
      counts == still_recent + [Count(now, 1, 0)]
      and strength(due) == max(strength(level), called_for(0))
      if joined_the_book and origin == broker_dealer and not is_left_out(kind)
      else due == old(due) and counts == (still_recent if joined_the_book and origin == broker_dealer
                                          else old(counts))
    demand: proved

  action_b_cancels_the_members_day_orders:
    rule: 519A(a)
    clauses: RPM-03
    says: It takes all that is open of them, and no other action or order is involved.
    during: monitor_acts
    step: >
      len(book) == old(len(book))
      and all(is_what_a_cancel_leaves(o, was) if falls_to_action_b(was) else o == was
              for was, o in zip(old(book), book))
      and lost == ([old(lost)] + [as_a_hedge(o.side, o.limit, o.open) for o in old(book)
                                  if o.kind == sao_order and falls_to_action_b(o)])[-1]
      and due == level and counts == old(counts) and not new_interest
    demand: proved

  the_members_opening_fills_count_as_one_execution:
    rule: 519A(a)
    clauses: RPM-01
    says: They bring the action of any rate that they exceed. No other step of the System counts.
    during: [start, timer_ends, react]
    step: >
      lost == old(lost)
      and (counts == still_recent + [Count(now, 0, filled_for_the_member)]
           and strength(due) == max(old(strength(due)), strength(level), called_for(0))
           if filled_for_the_member > 0
           else counts == still_recent and strength(due) == max(old(strength(due)), strength(level)))
    demand: proved

  each_timer_runs_for_its_own_setting:
    says: It runs from the step that starts it.
    during: [start, timer_ends, react]
    step: >
      timer_ends_at - now == (imbalance_timer if phase == imbalance else ssip_timer if phase == ssip
                              else route_timer if phase in [first_route, routing] else 0)

  a_cancel_ends_one_order:
    rule: 519A(a)
    says: A blocked Member may cancel too.
    during: cancel
    step: >
      len(book) == old(len(book)) and not new_interest
      and all(is_what_a_cancel_leaves(o, old(book[i])) if i == order else o == old(book[i])
              for i, o in enumerate(book))

  a_makers_quote_is_looked_at_during_a_route_timer:
    during: [quote, withdraw]
    step: new_interest == is_watching

  an_away_quote_cuts_no_timer_short:
    during: away_quote
    step: new_interest == (phase == stalled and with_no_opening == on_any_quote)

  time_drops_only_what_no_setting_counts:
    during: wait
    step: counts == still_recent

  re_enabling_keeps_the_count:
    under: {on_re_enabling: counts_kept}
    during: re_enable
    step: counts == old(counts)

  only_the_system_moves_the_process:
    during: [submit, cancel, quote, withdraw, away_quote, monitor_acts, re_enable, wait]
    step: the_process == old(the_process)

  only_a_timer_or_a_wait_moves_the_clock:
    during: [submit, cancel, quote, withdraw, away_quote, monitor_acts, re_enable, start, react]
    step: now == old(now)

  only_a_quote_changes_a_market:
    during: [submit, cancel, monitor_acts, re_enable, wait]
    step: (quotes, away) == old((quotes, away))

  only_the_monitor_changes_its_level:
    during: [submit, cancel, quote, withdraw, away_quote, wait, start, timer_ends, react]
    step: level == old(level)

  quotes_and_cancels_are_not_counted:
    during: [cancel, quote, withdraw, away_quote]
    step: (counts, due, lost) == old((counts, due, lost))

  quotes_and_time_leave_orders_alone:
    during: [quote, withdraw, away_quote, re_enable, wait]
    step: (book, lost) == old((book, lost))

  waiting_and_re_enabling_call_for_nothing:
    during: [re_enable, wait]
    step: due == level and new_interest == old(new_interest)

  only_an_order_gets_an_answer:
    during:
      [cancel, quote, withdraw, away_quote, monitor_acts, re_enable, wait, start, timer_ends, react]
    step: the_latest_order == old(the_latest_order)
