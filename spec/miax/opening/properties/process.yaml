# The standard opening process: what it needs to begin, when it opens, and that it ends.
format: 1
library: opening_process_properties
imports: [price.yaml]

define:
  in_the_standard_process: phase in [first_route, imbalance, routing]
  timers_left: 9 if phase == first_route else 9 - 2 * round + (1 if phase == imbalance else 0)

  has_waited_to_route: old(phase) in [first_route, routing, ssip]
  any_limit: highest_price if message.side == buy else 0.01
  market_orders_can_trade: >
    priced_past(message.side, any_limit) - routed_past(message.side, any_limit, message.price)
    <= message.matched
  is_due_to_open: >
    has_waited_to_route or due_away_now == 0 if must_fill_can_trade
    else was_the_last_round and not constituent and message.matched > 0 and market_orders_can_trade

properties:
  no_process_starts_without_a_trigger:
    rule: 503(e)(1)
    clauses: OPEN-03
    says: A series leaves the pre-opening state only on one of the three sets of quotes.
    during: start
    step: old(shows_a_trigger)
    demand: proved

  the_process_goes_on_exactly_while_the_market_is_narrow:
    rule: 503(f)
    clauses: [OPEN-11, OPEN-12]
    says: >
      No series opens unless a Market Maker is quoting and the market is narrow enough. Only that, or
      a new start after a stall, sends it back to waiting.
    under: {width_check: at_every_step}
    during: &decisions [start, timer_ends, react]
    step: (phase == waiting) == old(phase == stalled or not shows_a_narrow_market)
    demand: proved

  a_series_opens_on_its_quotes_exactly_if_nothing_is_marketable:
    rule: 503(f)(2)
    clauses: OPEN-13
    says: Interest is marketable against the Exchange's own book, or against an away quote.
    under: {lock_or_cross: away_too, away_in_ssip: protected}
    during: *decisions
    step: implies(phase not in [waiting, barred], (has_a_price or timer_expired) == is_marketable)
    demand: proved

  a_series_opens_as_soon_as_it_can:
    rule: 503(f)(2)(iv), (vii)(B), 503.03(f)(3)
    clauses: [OPEN-22, OPEN-23, OPEN-24, OPEN-30, OPEN-31, SSIP-07]
    says: >
      It opens if all must-fill interest can trade, after a route timer if some must be routed. After
      the last round, a series that is no constituent also opens if it can trade and fill its market
      orders. Otherwise it stays closed.
    under:
      due_a_fill: priced_through
      market_order_imbalance: keeps_closed
      away_in_ssip: protected
    during: *decisions
    step: implies(has_a_price, opened == is_due_to_open)
    demand: proved

  the_timers_come_in_order:
    rule: 503(f)(2)(vii)(B)(2), (4), 503.03(f)
    clauses: [OPEN-27, OPEN-29, SSIP-03]
    says: >
      A start that needs only routing gets a route timer. Otherwise each round is an Imbalance Timer
      and a route timer. After the last, a constituent goes to the SSIP, and any other series stalls.
    under: {due_a_fill: priced_through, away_in_ssip: protected}
    during: *decisions
    step: >
      implies(has_a_price and not opened,
              (phase == first_route) == (old(phase) in [pre_open, waiting] and must_fill_can_trade)
              and (phase == routing) == (old(phase) == imbalance)
              and (phase == ssip) == (old(phase) == ssip or (was_the_last_round and constituent))
              and (phase == stalled) == (was_the_last_round and not constituent)
              and (phase == stalled or round == old(round) + (1 if phase == imbalance else 0)))
    demand: proved

  the_standard_process_ends:
    rule: 503(f)(2)(vii)(B)(4)
    clauses: OPEN-29
    says: Whatever arrives meanwhile, the imbalance and route timers come to an end.
    leads_to: {from: in_the_standard_process, to: not in_the_standard_process}

  each_timer_brings_the_end_nearer:
    rule: 503(f)(2)(vii)(B)(4)
    clauses: OPEN-29
    says: At most nine timers can follow, and their number falls whenever one ends.
    during: [timer_ends, react]
    step: implies(in_the_standard_process and announced, 0 < timers_left < old(timers_left))
    demand: proved

  no_standard_timer_runs_over_three_seconds:
    rule: 503(f)(2)(vii)
    clauses: [OPEN-25, OPEN-27]
    says: An Imbalance Timer takes at most three seconds, and a route timer at most one.
    always: implies(in_the_standard_process, 0 < timer <= (3 if phase == imbalance else 1))
    demand: proved

  the_last_round_settles_whether_a_series_opens:
    rule: 503(f)(2)(vii)(B)(5)
    clauses: [OPEN-30, OPEN-31]
    says: The rule says what becomes of every series whose imbalance processes have all run.
    always: phase != stalled
    expect: violated
    finding:
      title: The rule does not say what follows a last round with no opening
      harm: >
        If the last imbalance round ends with no possible trade, or with a market order unfilled,
        the series stays closed with no next step, and every order in it waits.
      severity: medium
      why: >
        It can happen on any day, but only in a series that is not a constituent, and after every
        round has failed.
      repair: Say when the process starts again, and what becomes of the interest meanwhile.

  on_the_other_reading_any_imbalance_holds_up_an_opening:
    rule: 503(f)(2)(v), (vii)
    clauses: OPEN-24
    says: Before the last round, a series opens just if must-fill can trade and all that is left at its price is routed.
    under: {due_a_fill: at_or_through}
    during: *decisions
    step: >
      implies(has_a_price and old(phase) != ssip and not was_the_last_round,
              opened == (must_fill_can_trade
                         and message.imbalance <= (due_away_now if has_waited_to_route else 0)))
    demand: proved

  the_system_acts_before_anything_else_arrives:
    rule: 503(f)(2)(vii)(B)
    says: It does so after routing, on new interest in a stalled series, and once a waiting one has sound quotes.
    during: [quote, withdraw, away_quote, submit, cancel]
    step: >
      not old(timer_expired or (phase == stalled and new_interest)
              or (phase == waiting and shows_a_trigger and shows_a_narrow_market
                  and not cross_each_other(all_markets) and anchor_offer > 0.00))
