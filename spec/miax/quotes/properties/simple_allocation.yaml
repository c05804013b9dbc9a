# Who fills first, and how much. These look at the Book from the outside, and call none of the
# definitions that rank or allocate. `standing` uses `has_priority`, which is proved equal to other
# words. `turn` does without it, so a wrong `has_priority` cannot change both rule and property.
format: 1
library: simple_allocation_properties
imports: [../rules/book.yaml]

types:
  Standing: [customer, priority_quote, professional]

define:
  is_a_live_quote(e): e.open > 0 and e.kind not in [day_order, sao_order, sao_equote]
  distances_across(e, least): >
    [abs(e.limit - other.limit) for other in book
     if is_a_live_quote(e) and is_a_live_quote(other) and other.maker == e.maker
     and other.side != e.side and e.size >= least and other.size >= least]
  is_quoted_within(e, most, least): any(apart <= most for apart in distances_across(e, least))
  meets_the_standards(e): >
    is_quoted_within(e, valid_width if priority_width == 0.00 else priority_width, least_quote_size)

  sao_equote_standing: professional
  standing(e): >
    customer if e.origin == priority_customer
    else sao_equote_standing if e.kind == sao_equote
    else priority_quote if has_priority(e) else professional

  positions: range(len(book))
  resting: "[i for i in range(RESTING) if i < len(book) and book[i].side != taker.side]"
  had(i): old(book[i].open)
  got(i): book[i].filled - old(book[i].filled)
  stood(i): old(standing(book[i]))
  at_one_price(i, j): book[i].limit == book[j].limit
  passed_over(i, j): book[i].open > 0 and got(j) > 0
  yields(first, second): >
    any(at_one_price(i, j) and passed_over(i, j) and stood(i) == first and stood(j) == second
        for i in resting for j in resting)
  are_crossed(b, s): >
    b.open > 0 and s.open > 0 and b.side == buy and s.side == sell and b.limit >= s.limit
  is_reached(i): book[i].limit <= taker.limit if taker.side == buy else book[i].limit >= taker.limit
  is_level(i, j): at_one_price(i, j) and stood(i) == stood(j) and had(j) > 0
  exact_share_rounded_down(i): >
    sum(got(j) for j in resting if is_level(i, j)) * had(i)
    // sum(had(j) for j in resting if is_level(i, j))

  turn(e): >
    1 if e.origin == priority_customer
    else 2 if (sao_equote_standing == priority_quote if e.kind == sao_equote
               else meets_the_standards(e)) else 3
  had_turn(i): old(turn(book[i]))
  shares_with(i, j): at_one_price(i, j) and had_turn(i) == had_turn(j) and had(j) > 0
  odd_contracts(i): >
    got(i) - sum(got(j) for j in resting if shares_with(i, j)) * had(i)
             // sum(had(j) for j in resting if shares_with(i, j))
  sharers: "[i for i in resting if had(i) > 0 and had_turn(i) > 1 and is_reached(i)]"

  is_crossed: any(are_crossed(b, s) for b in book for s in book)
  was_in_the_market(maker): >
    old(any(e.maker == maker and is_quoted_within(e, valid_width, 1) for e in book))

  sao_equotes: "[i for i in resting if book[i].kind == sao_equote]"
  professional_orders: >
    [j for j in resting if book[j].kind != sao_equote and book[j].origin != priority_customer]
  an_sao_equote_is_passed_over: >
    any(at_one_price(i, j) and passed_over(i, j) for i in sao_equotes for j in professional_orders)
  sao_twins_fill_alike: >
    all(abs(got(i) - got(j)) <= 1 for i in sao_equotes for j in professional_orders
        if book[j].kind == sao_order and at_one_price(i, j) and had(i) == had(j))

properties:
  the_book_is_consistent:
    says: Only the newest interest can lock or cross, and never with its own. This is a lemma.
    always: >
      all(e.open + e.filled <= e.size
          and (e.origin == market_maker or e.kind in [day_order, sao_order])
          and (e.kind in [day_order, sao_order, sao_equote] if at_the_settlement
               else e.kind in [day_order, standard_quote, day_equote]) for e in book)
      and (not trade_is_due
           or (len(book) - 2 <= newest < len(book) and taker.open == taker.size
               and locks_or_crosses(taker.side, taker.limit)
               and not meets(book[-1], taker.side, taker.limit)))
      and all(trade_is_due and newest in [i, j]
              and not (book[i].origin == book[j].origin == market_maker
                       and book[i].maker == book[j].maker)
              for i in positions for j in positions if are_crossed(book[i], book[j]))

  nobody_is_overfilled:
    rule: 514(e)
    says: No entry fills by more than it had open, and as much is bought as is sold.
    during: trade
    step: >
      all(0 <= got(i) <= had(i) and book[i].open == had(i) - got(i) for i in positions)
      and sum(got(i) for i in resting) == got(newest)
    demand: proved

  all_that_can_trade_does:
    rule: 514(e)
    says: Nothing trades beyond the taker's limit, and no bid is left as high as an offer.
    during: trade
    step: >
      all(is_reached(i) for i in resting if got(i) > 0)
      and not any(are_crossed(b, s) for b in book for s in book)
    demand: proved

  better_prices_fill_first:
    rule: "514"
    says: Nothing fills while a better price on its side goes short.
    during: trade
    step: >
      all(book[i].limit >= book[j].limit if taker.side == buy else book[i].limit <= book[j].limit
          for i in resting for j in resting if passed_over(i, j))
    demand: proved

  priority_customers_fill_first:
    rule: 514(d), (e)(1)
    clauses: ALLOC-01
    says: At one price, nothing fills ahead of a Priority Customer but an earlier one.
    during: trade
    step: >
      all(stood(j) == customer and j <= i for i in resting for j in resting
          if stood(i) == customer and at_one_price(i, j) and passed_over(i, j))
    demand: proved

  priority_quotes_fill_before_professional_interest:
    rule: 514(e)
    clauses: [ALLOC-01, ALLOC-02, ALLOC-08]
    says: At one price, Professional Interest fills only once every priority quote has.
    during: trade
    step: not yields(priority_quote, professional)
    demand: proved

  a_tier_shares_by_size:
    rule: 514(e)
    clauses: [ALLOC-02, ALLOC-08]
    says: Within either later tier, a fill is the exact share rounded down, or one contract more.
    during: trade
    step: >
      all(0 <= got(i) - exact_share_rounded_down(i) <= 1
          for i in resting if had(i) > 0 and stood(i) != customer and is_reached(i))
    demand: proved

  the_tiers_fill_in_turn:
    rule: 514(d), (e), 517(b)(1)(i)
    clauses: [ALLOC-01, ALLOC-02, ALLOC-03]
    says: >
      At one price, Priority Customers fill in order of time, then the quotes that meet the
      standards, and then the rest.
    during: trade
    step: >
      all(had_turn(j) <= had_turn(i) and (had_turn(i) > 1 or j <= i)
          for i in resting for j in resting if at_one_price(i, j) and passed_over(i, j))
    demand: proved

  odd_contracts_go_to_the_largest_and_then_the_oldest:
    rule: 514(e)
    clauses: ALLOC-02
    says: What rounding down leaves goes out one each. On the other reading, time alone decides.
    during: trade
    step: >
      all(0 <= odd_contracts(i) <= 1 for i in sharers)
      and all(odd_contracts(i) >= odd_contracts(j) for i in sharers for j in sharers
              if shares_with(i, j)
              and (i < j if leftovers == time_only or had(i) == had(j) else had(i) > had(j)))
    demand: proved

  a_trade_touches_only_the_taker_and_the_other_side:
    rule: 514(e), 517(b)(1)(i)(D)2.
    clauses: ALLOC-04
    says: >
      No entry changes its terms. The taker trades as a priority quote exactly if it meets the
      standards and its Market Maker was already in the market.
    during: trade
    step: >
      len(book) == old(len(book)) and not trade_is_due
      and (newest, was_quoting) == old((newest, was_quoting))
      and all(replace(book[i], open=0, filled=0) == old(replace(book[i], open=0, filled=0))
              and (got(i) == 0 or i == newest or i in resting) for i in positions)
      and traded_with_priority == (was_quoting and old(meets_the_standards(taker)))
    demand: proved

  an_order_or_equote_joins_the_book_as_sent:
    rule: 517(a)(2)(i)
    says: It replaces nothing, and trades next exactly if it locks or crosses.
    during: send
    step: >
      book[:-1] == old(book) and newest == len(book) - 1 and trade_is_due == is_crossed
      and book[-1] == Entry(kind, origin, maker, side, limit, size, open=size, filled=0)
      and was_quoting == (kind == day_equote and was_in_the_market(maker))
      and traded_with_priority == old(traded_with_priority)
    demand: proved

  a_standard_quote_cancels_only_its_makers_last:
    rule: 517(a)(1)
    says: Both sides join the Book as sent, and one that locks or crosses trades next.
    during: quote
    step: >
      len(book) == old(len(book)) + 2
      and all(replace(now, open=0) == replace(was, open=0)
              and now.open == (0 if (was.kind, was.maker) == (standard_quote, maker) else was.open)
              for was, now in zip(old(book), book))
      and book[-2] == Entry(standard_quote, market_maker, maker, buy, bid, bid_size, bid_size, 0)
      and book[-1] == Entry(standard_quote, market_maker, maker, sell, offer, offer_size, offer_size, 0)
      and newest == len(book) - (2 if any(are_crossed(book[-2], s) for s in book) else 1)
      and trade_is_due == is_crossed and was_quoting == was_in_the_market(maker)
      and traded_with_priority == old(traded_with_priority)
    demand: proved

  a_quote_has_priority_exactly_if_it_meets_the_standards:
    rule: 517(b)(1)(i)
    clauses: [ALLOC-03, ALLOC-08]
    says: It needs an open other side within the priority width, and both began large enough.
    always: all(has_priority(e) == meets_the_standards(e) for e in book)
    demand: proved

  a_wide_quote_never_has_priority:
    rule: 517(b)(1)(i)(A)
    clauses: ALLOC-08
    says: A quote beyond the valid width has no priority, even where it may start an opening.
    always: all(is_quoted_within(e, valid_width, 1) for e in book if has_priority(e))
    demand: proved

  an_incoming_quote_needs_an_earlier_pair:
    rule: 517(b)(1)(i)(D)2.
    clauses: ALLOC-04
    says: It has priority exactly if it meets the standards and follows a valid width pair.
    during: [send, quote]
    step: >
      implies(trade_is_due,
              taker_has_priority
              == (meets_the_standards(taker)
                  and any(e.maker == taker.maker and old(is_quoted_within(e, valid_width, 1))
                          for e in old(book))))
    demand: proved

  an_sao_equote_yields_to_no_professional:
    rule: 514(e), 517(b)(1)(i)(A)
    clauses: ALLOC-05
    says: At the Opening Price, no Professional order fills while an SAO eQuote goes short.
    during: trade
    step: not an_sao_equote_is_passed_over
    expect: violated
    finding:
      title: An SAO eQuote had no priority
      harm: >
        Having one side it was no priority quote, so a Market Maker's hedge shared its fill with
        Professional Interest.
      severity: medium
      why: Part of a hedge was lost, but only at the opening price itself.
      repair: SR-MIAX-2018-34 makes it a priority quote.

  sao_interest_of_one_size_fills_alike:
    rule: 514(e)
    says: An SAO eQuote and a Professional's SAO Order of one size fill within one contract.
    during: trade
    step: sao_twins_fill_alike
    demand: proved

  interest_for_the_settlement_comes_before_its_one_trade:
    says: It is all at the Opening Price. Only a Market Maker's has a Market Maker's number.
    during: send
    step: >
      kind != standard_quote and (origin == market_maker or maker == 0)
      and (not at_the_settlement or all((e.limit, e.filled) == (limit, 0) for e in book))

  a_day_equote_can_be_a_priority_quote:
    rule: 517(b)(1)(i)
    reachable: any(e.kind == day_equote and meets_the_standards(e) for e in book)
