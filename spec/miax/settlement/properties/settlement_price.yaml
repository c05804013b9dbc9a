# Each step of the waterfall, judged from the markets and the prices given. The width test, the
# midpoint and the neighbours are said again here in other words.
format: 1
library: settlement_properties
imports: [../rules/waterfall.yaml, one_option_observed.yaml]

define:
  has_srp(o, srp): o.stage == priced and o.srp == srp
  has_the_midpoint(o, market): o.stage == priced and is_the_midpoint(o.srp, market)
  own_or_national(o): o.nbbo if tested_market == nbbo else o.mbbo
  is_done(o): o.stage in [priced, excluded]
  all_have_opened: all(o.stage != unopened for o in options)
  is_inner(k): 1 < k < STRIKES
  beside_a_price(k): any(option(j).srp > 0.00 for j in strikes if j in [k - 1, k + 1])
  beside_only_zeros(k): >
    all(option(j).stage != unopened and option(j).reference == 0.00
        for j in strikes if j in [k - 1, k + 1])

  markets_of(o): (o.mbbo, o.nbbo, o.reference)
  only_this_changed(strike): all(option(k) == old(option(k)) for k in strikes if k != strike)
  has_run_out(o): o.stage == on_timer and o.time_left == 0

  timer_ended(k): old(option(k).stage) == on_timer and option(k).stage != on_timer
  ended_at_zero(k): timer_ended(k) and option(k).reference == 0.00
  ended_by_the_zero_cases(k): >
    ended_at_zero(k) and (option(k).mbbo.bid > 0.00 or zero_inside_the_market == zero_cases_first)
  may_take_the_midpoint(k): >
    beside_only_zeros(k) and (is_inner(k) or end_strike == one_is_enough)
    and within_the_table(option(k).nbbo)

properties:
  options_are_well_formed:
    says: >
      Only a priced option has an SRP, only one on its timer has time left, and an open one has a
      market. This is a lemma.
    always: >
      all(o.srp >= 0.00 and (o.stage == priced or o.srp == 0.00)
          and (o.stage == on_timer or o.time_left == 0)
          and (o.stage == unopened or is_possible(o)) for o in options)
    demand: proved

  a_settlement_price_never_changes:
    rule: "503"
    clauses: SRP-11
    says: An SRP, once set, is final, and so is an exclusion.
    step: >
      all(option(k).stage == old(option(k).stage) and option(k).srp == old(option(k).srp)
          for k in strikes if old(is_done(option(k))))
    demand: proved

  an_opening_trade_sets_the_price:
    rule: "503"
    clauses: SRP-01
    says: An option that opens on a trade settles at its price, whatever the spread.
    during: open_option
    step: implies(trade > 0.00, has_srp(option(strike), trade))
    demand: proved

  a_quiet_opening_gives_the_midpoint_or_the_timer:
    rule: "503"
    clauses: [SRP-02, SRP-03]
    says: With no trade, a narrow market gives its midpoint, and a wide one starts the whole timer.
    during: open_option
    step: >
      implies(trade == 0.00,
              has_the_midpoint(option(strike), own_or_national(option(strike)))
              if within_the_table(own_or_national(option(strike)))
              else option(strike).stage == on_timer and option(strike).time_left == srp_timer)
    demand: proved

  no_timer_exceeds_a_minute:
    rule: "503"
    clauses: SRP-03
    says: No option ever has more than 60 seconds to run.
    always: all(0 <= o.time_left <= 60 for o in options)
    demand: proved

  the_first_trade_sets_the_price:
    rule: "503"
    clauses: [SRP-04, SRP-10]
    says: An Exchange trade during the timer or the final wait gives its price.
    during: trade
    step: implies(not old(is_done(option(strike))), has_srp(option(strike), at))
    demand: proved

  narrowing_on_the_timer_gives_the_midpoint:
    rule: "503"
    clauses: SRP-05
    says: During the timer a narrow market gives its midpoint, and a wide one restarts nothing.
    during: move_market
    step: >
      implies(old(option(strike).stage) == on_timer,
              has_the_midpoint(option(strike), own_or_national(option(strike)))
              if within_the_table(own_or_national(option(strike)))
              else option(strike).stage == on_timer
                   and option(strike).time_left == old(option(strike).time_left))
    demand: proved

  a_reference_price_is_held_within_the_mbbo:
    rule: "503"
    clauses: [SRP-06, SRP-07]
    says: At expiry a non-zero Reference Price gives the nearest price at or inside the MBBO.
    during: end_timer
    step: >
      all(has_srp(option(k),
                  min(max(option(k).reference, option(k).mbbo.bid), option(k).mbbo.offer))
          for k in strikes if timer_ended(k) and option(k).reference > 0.00)
    demand: proved

  a_zero_beside_a_price_is_excluded:
    rule: "503"
    clauses: SRP-08
    says: At expiry a zero Reference Price is excluded just when a neighbour has a non-zero SRP.
    during: end_timer
    step: >
      all((option(k).stage == excluded)
          == old(beside_a_price(k)
                 and not (both_zero_cases == midpoint and may_take_the_midpoint(k)))
          for k in strikes if ended_by_the_zero_cases(k))
    demand: proved

  any_other_zero_takes_the_nbbo_midpoint_or_waits:
    rule: "503"
    clauses: [SRP-09, SRP-10]
    says: If it is not excluded, it takes a narrow NBBO's midpoint among zeros, and otherwise waits.
    during: end_timer
    step: >
      all(has_the_midpoint(option(k), option(k).nbbo) if may_take_the_midpoint(k)
          else option(k).stage == waiting
          for k in strikes if ended_by_the_zero_cases(k) and option(k).stage != excluded)
    demand: proved

  a_narrow_nbbo_ends_the_wait:
    rule: "503"
    clauses: SRP-10
    says: A waiting option takes the midpoint of a narrow NBBO, and goes on waiting in a wide one.
    during: move_market
    step: >
      implies(old(option(strike).stage) == waiting,
              has_the_midpoint(option(strike), nbbo) if within_the_table(nbbo)
              else option(strike).stage == waiting)
    demand: proved

  the_index_waits_for_every_option:
    rule: "503"
    clauses: SRP-11
    says: The index cannot be computed while an option is unopened, on its timer or waiting.
    always: >
      implies(index_can_be_computed,
              not any(o.stage in [unopened, on_timer, waiting] for o in options))
    demand: proved

  time_passes_alike_for_every_timer:
    says: No timer runs out unnoticed, and nothing else changes.
    during: pass_time
    step: >
      elapsed > 0
      and all(options[k] == old(replace(options[k], time_left=options[k].time_left - elapsed))
              and options[k].time_left > 0
              if old(options[k].stage) == on_timer else options[k] == old(options[k])
              for k in range(len(options)))

  running_down_ends_the_nearest_timer:
    says: It reaches zero, every other timer loses as much, and nothing else changes.
    during: run_down_timer
    step: >
      any(has_run_out(options[j])
          and all(o == (replace(was, time_left=was.time_left - old(options[j].time_left))
                        if was.stage == on_timer else was) for was, o in zip(old(options), options))
          for j in range(STRIKES))

  an_option_opens_by_itself:
    says: It has the market that it was given, and no other option changes.
    during: open_option
    step: markets_of(option(strike)) == (mbbo, nbbo, reference) and only_this_changed(strike)

  a_trade_prices_no_other_option:
    says: Nor does it move a market.
    during: trade
    step: markets_of(option(strike)) == old(markets_of(option(strike))) and only_this_changed(strike)

  timers_end_from_the_lowest_strike_up:
    says: One that has run out ends, and every other option stays as it was.
    under: {timers_ending_together: lowest_strike_first}
    during: end_timer
    step: >
      all(timer_ended(k) if k == old(min(j for j in strikes if has_run_out(option(j))))
          else option(k) == old(option(k)) for k in strikes)

  an_option_keeps_the_market_that_it_was_given:
    says: >
      The national market is never wider than the Exchange's own, which is never locked. No other
      option changes.
    during: move_market
    step: >
      markets_of(option(strike)) == (mbbo, nbbo, reference) and reference >= 0.00
      and only_this_changed(strike)
      and 0.00 <= mbbo.bid <= nbbo.bid <= nbbo.offer <= mbbo.offer and mbbo.bid < mbbo.offer

  an_ending_timer_changes_no_market:
    says: It only prices or excludes an option, or leaves it waiting.
    during: end_timer
    step: all(markets_of(option(k)) == old(markets_of(option(k))) for k in strikes)

  an_option_has_a_market_once_it_opens:
    says: Until then it has no prices. From then on the national market is no wider than the Exchange's.
    always: >
      all(markets_of(o) == (Quote(0.00, 0.00), Quote(0.00, 0.00), 0.00) if o.stage == unopened
          else o.mbbo.offer > o.mbbo.bid >= 0.00 and o.nbbo.bid <= o.nbbo.offer and o.reference >= 0.00
               and o.nbbo.bid >= o.mbbo.bid and o.nbbo.offer <= o.mbbo.offer for o in options)

  an_option_listed_only_here_can_wait_a_whole_minute:
    rule: "503"
    says: Its national market is then the Exchange's own. One row of widths is enough.
    reachable: len(width_table) == 1 and any(o.nbbo == o.mbbo and o.time_left == 60 for o in options)

  on_the_other_readings_timers_end_downwards_or_together:
    says: Each that has run out ends, unless it must wait for a higher strike. No other option changes.
    during: end_timer
    step: >
      timers_ending_together == lowest_strike_first
      or all(timer_ended(k)
             if old(has_run_out(option(k))
                    and (timers_ending_together == all_at_once
                         or not any(has_run_out(o) for o in options[k:])))
             else option(k) == old(option(k)) for k in strikes)
