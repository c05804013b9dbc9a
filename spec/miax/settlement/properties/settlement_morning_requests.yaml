# Each request gets the answer that it is owed, and does just what it asked if that is yes.
format: 1
library: settlement_morning_requests
imports: [../rules/morning.yaml, strategy_observed.yaml, ../../opening/properties/quoting.yaml]

define:
  the_process: >
    (phase, round, eqr, message, eqr_value, widened, opening_price, makers_bought, makers_sold,
     has_a_price, timer_expired)
  the_auction: (the_process, away, clock)
  the_price: (stage, srp)
  everything_but_the_ruling: (the_auction, the_price, book, tags, quotes, new_interest)

  as_sent(kind, relates_to, attested): >
    interest_of(Form.sao_order if kind == sao_order else Form.sao_equote if kind == sao_equote
                else plain_quote if kind in [opg_equote, aoc_equote] else plain_order,
                relates_to, attested)
  quote_as_sent: interest_of(Form.plain_quote, quotes_relate_to, [appointed] + quotes_attested)
  responds(i): >
    phase in [first_route, imbalance, routing, ssip] and late_liquidity != cut_off
    and owed_on_entry(i) == past_other_cut_off
  gets_its_answer(i): >
    ruling == (allowed if responds(i) else owed_on_entry(i))
    and new_interest == (phase in [first_route, routing, stalled] if was_granted
                         else old(new_interest))
    and (the_auction, the_price) == old((the_auction, the_price))
  is_lowered(order, to): >
    len(book) == old(len(book))
    and all(o.open == to and replace(o, open=was.open, cancelled=was.cancelled) == was
            if i == order else o == was for i, o in enumerate(book) for was in [old(book[i])])

properties:
  an_order_in_time_joins_the_auction:
    rule: 503.03(c), (d)
    clauses: [SSIP-02, SSIP-04, STRAT-04, STRAT-10]
    says: It is booked whole, with its facts. Any other is refused, and is told which time it missed.
    during: send
    step: >
      gets_its_answer(as_sent(kind, relates_to, attested)) and quotes == old(quotes)
      and ((book, tags) == old((book, tags)) if not was_granted
           else book == old(book) + [Order(side, size, limit, kind, origin, routable, size, 0, 0, 0)]
                and tags == old(tags) + [Tag(as_sent(kind, relates_to, attested),
                                             responds(tags[-1].interest), false)])
    demand: proved

  a_quote_in_time_replaces_the_last:
    rule: 503.03(c), (d), (e)
    clauses: [SSIP-02, STRAT-04, STRAT-10]
    says: One that is refused leaves the last one standing.
    during: send_quote
    step: >
      gets_its_answer(quote_as_sent) and (book, tags) == old((book, tags))
      and quotes[1:] == old(quotes[1:])
      and quotes[0] == (TwoSided(bid, offer, size if bid > 0.00 else 0, size) if was_granted
                        else old(quotes[0]))
    demand: proved

  a_change_in_time_is_made:
    rule: 503.03(c)(2), (d)
    clauses: [STRAT-06, STRAT-07, STRAT-10]
    says: It touches that order alone, and a correction during the freeze makes a memorandum due.
    during: revise
    step: >
      ruling == (owed_on_revising(tags[order].interest, legitimate_error)
                 if phase != trading and not tags[order].is_a_response
                 else was_executed if book[order].filled > 0 and partly_executed != free
                                      and counts_as_strategy(tags[order].interest)
                 else allowed)
      and (the_auction, quotes) == old((the_auction, quotes))
      and new_interest == (old(new_interest) and not was_granted)
      and is_lowered(order, down_to if was_granted else old(book[order].open))
      and all(tags[i] == old(tags[i]) if i != order or ruling != allowed_as_a_correction
              else tags[i] == replace(old(tags[i]), memorandum_is_due=true) for i in range(len(book)))
    demand: proved

  an_early_cancellation_ends_one_order:
    rule: 503.03(c)(1), (d)
    clauses: [STRAT-04, STRAT-10]
    says: The opening's own cancellation comes before both cut-offs, and touches that order alone.
    during: cancel
    step: >
      clock < strategy_cut_off and clock < other_cut_off and is_lowered(order, 0) and not new_interest
      and (the_auction, the_price, tags, quotes, ruling)
          == old((the_auction, the_price, tags, quotes, ruling))
    demand: proved

  an_early_quote_leaves_the_orders_alone:
    says: The opening's own quotes, here and away, come before any timer and get no ruling.
    during: [quote, withdraw, away_quote]
    step: >
      not new_interest and (the_process, the_price, clock, book, tags, ruling)
                           == old((the_process, the_price, clock, book, tags, ruling))

  a_cut_off_takes_nothing_off_the_book:
    says: The clock goes forward to the time that is named, and nothing else changes.
    during: move_clock
    step: >
      old(clock) < clock == to
      and (the_process, the_price, away, book, tags, quotes, new_interest, ruling)
          == old((the_process, the_price, away, book, tags, quotes, new_interest, ruling))

  each_member_sends_only_what_it_may:
    rule: 503(f)(2)(vii), 503.03(e)
    says: Only a Market Maker sends eQuotes or is appointed, and it always names a price.
    during: send
    step: >
      size > 0
      and (limit > 0.00 if origin == market_maker
           else appointed not in attested and kind not in [opg_equote, aoc_equote, sao_equote]
                and (kind != aoc_order or limit > 0.00))
      and (kind not in [aoc_order, aoc_equote] or phase in [first_route, imbalance, routing, ssip])

  a_change_can_take_off_a_single_contract:
    says: It is then one less, or as it was.
    during: revise
    step: implies(down_to == old(book[order].open) - 1, book[order].open - down_to in [0, 1])

  the_opening_waits_for_the_bell:
    rule: 503(e)(1)
    says: It also needs a trigger.
    during: start
    step: clock >= '9:30' and old(shows_a_trigger)
