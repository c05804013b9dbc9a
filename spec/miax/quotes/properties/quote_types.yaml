# What becomes of each type of quote, in words that call none of the rules.
format: 1
library: quote_type_properties
imports: [../rules/validity.yaml]

define:
  was_taken: entries[-1].standing != rejected
  earlier: range(len(old(entries)))
  stood(i): old(entries[i].standing)
  live: "[e for e in entries if e.standing == resting]"
  types_that_vendors_see: "[standard_quote, day_equote, sao_equote]"
  is_the_best_among(types, side, shown): >
    all(e.limit <= shown if side == buy else 0.00 < shown <= e.limit for e in entries
        if e.standing == resting and e.side == side and e.type in types)
    and (shown == 0.00
         or any(e.standing == resting and e.side == side and e.type in types and e.limit == shown
                for e in entries))
  publishes(types): >
    is_the_best_among(types, buy, published.bid) and is_the_best_among(types, sell, published.offer)
  could_be_an_sao_equote(type): type == sao_equote and constituent and type not in unavailable

properties:
  only_announced_types_are_taken:
    rule: "517"
    clauses: QUOTE-01
    says: Every quote of a type that is not available is rejected.
    always: >
      all(e.standing == rejected for e in entries if e.type in unavailable and not e.is_an_order)
    demand: proved

  each_type_is_taken_exactly_in_its_period:
    rule: 517, 516(b)(4), (h)
    clauses: [QUOTE-01, QUOTE-03]
    says: Day is valid all day, OPG until the opening, AOC in its auction, and the rest once open.
    during: [quote, send]
    step: >
      implies(entries[-1].type != sao_equote
              and (entries[-1].is_an_order or entries[-1].type not in unavailable),
              was_taken == (entries[-1].type in [standard_quote, day_equote] + (
                [opg_equote] if phase == pre_open else [opg_equote, aoc_equote] if phase == auction
                else [ioc_equote, fok_equote, iso_equote])))
    demand: proved

  sao_equotes_are_for_an_unopened_constituent:
    rule: 517, 503.03
    clauses: QUOTE-01
    says: None is taken elsewhere or later. All are in the auction, and on one reading before it.
    during: send
    step: >
      implies(type == sao_equote,
              was_taken == (could_be_an_sao_equote(type) and phase != trading
                            and (phase == auction or sao_equote_window != during_the_auction)))
    demand: proved

  an_entry_keeps_its_terms:
    rule: "517"
    says: Its type, side and price never change, and once it has ended nothing does.
    step: >
      all(replace(entries[i], standing=stood(i)) == old(entries[i])
          and (stood(i) == resting or entries[i].standing == stood(i)) for i in earlier)
    demand: proved

  a_standard_quote_replaces_only_the_last:
    rule: 517(a)(1)
    clauses: QUOTE-02
    says: Once taken, both sides rest. It ends the earlier Standard quote, and nothing else.
    during: quote
    step: >
      len(entries) == old(len(entries)) + 2 and phase == old(phase)
      and entries[-2] == Entry(standard_quote, false, buy, bid, entries[-1].standing)
      and entries[-1] == Entry(standard_quote, false, sell, offer, resting if was_taken else rejected)
      and all(entries[i].standing == (superseded if was_taken and stood(i) == resting
                                      and entries[i].type == standard_quote else stood(i))
              for i in earlier)
    demand: proved

  an_equote_replaces_nothing:
    rule: 517(a)(2)(i)
    clauses: QUOTE-02
    says: Whatever was resting still is. Once taken it rests too, unless it is for immediate use.
    during: send
    step: >
      entries[:-1] == old(entries) and phase == old(phase)
      and entries[-1] == Entry(type, is_an_order, side, limit,
                               rejected if not was_taken
                               else lapsed if type in [ioc_equote, fok_equote, iso_equote]
                               else resting)
    demand: proved

  nothing_outlives_its_event:
    rule: 517(a)(2), 516(b)(4), (h)
    clauses: QUOTE-03
    says: AOC interest rests only in its auction, OPG and SAO until the opening, and IOC never.
    always: >
      all(e.type in [standard_quote, day_equote] or (e.type == aoc_equote and phase == auction)
          or (e.type in [opg_equote, sao_equote] and phase != trading) for e in live)
    demand: proved

  lasting_quotes_survive_the_opening:
    rule: 517(a)(1), (a)(2)(i)
    clauses: QUOTE-03
    says: The opening ends no Standard quote and no Day eQuote, and all the rest lapses.
    during: open
    step: >
      phase == trading and len(entries) == old(len(entries))
      and all(entries[i].standing
              == (resting if entries[i].type in [standard_quote, day_equote] else lapsed)
              for i in earlier if stood(i) == resting)
    demand: proved

  the_auctions_start_ends_nothing:
    rule: 517(a)
    clauses: QUOTE-03
    during: start_auction
    step: phase == auction and entries == old(entries)
    demand: proved

  quotes_are_firm:
    rule: "517"
    clauses: QUOTE-01
    says: An order trades with exactly the resting quotes whose price it pays.
    during: sweep
    step: >
      phase == old(phase) and len(entries) == old(len(entries))
      and all(entries[i].standing
              == (filled if (entries[i].side == sell and entries[i].limit <= limit if side == buy
                             else entries[i].side == buy and entries[i].limit >= limit) else resting)
              for i in earlier if stood(i) == resting)
    demand: proved

  vendors_see_the_best_of_the_published_types:
    rule: 517(d)
    clauses: QUOTE-04
    says: The published bid and offer are the best among the types that the paragraph leaves out.
    always: publishes(types_that_vendors_see)
    demand: proved

  sao_equotes_are_taken_only_during_the_auction:
    rule: "517"
    says: None is taken before the auction, as SR-MIAX-2018-34 has it.
    under: {sao_equote_window: from_the_quote_window}
    during: send
    step: implies(type == sao_equote and was_taken, phase == auction)
    expect: violated
    finding:
      title: Two filings disagree on when an SAO eQuote may be sent
      harm: >
        SR-MIAX-2018-34 allows one only during the auction and SR-MIAX-2019-12 from the opening of
        the quote window, so a Market Maker's early hedge may be rejected.
      severity: medium
      why: A hedge is at stake, but the later filing is explicit.
      repair: Say in Rule 517 that an SAO eQuote is valid from the opening of the quote window.

  sao_equotes_are_taken_before_the_auction:
    rule: "503.03"
    says: One is taken at any time before the opening, as SR-MIAX-2019-12 has it.
    under: {sao_equote_window: during_the_auction}
    during: send
    step: implies(could_be_an_sao_equote(type) and phase != trading, was_taken)
    expect: violated
    finding:
      title: An early SAO eQuote can be rejected
      harm: >
        If one is valid only during the auction, a Market Maker that follows SR-MIAX-2019-12 loses
        its hedge.
      same_as: sao_equotes_are_taken_only_during_the_auction

  a_market_maker_never_meets_its_own_price:
    says: The model admits no bid as high as an offer of its own. This is a lemma, not a rule.
    always: all(b.limit < s.limit for b in entries for s in entries if b.side == buy and s.side == sell)

  the_day_can_always_go_on:
    says: The auction can start once, the series can open at any time, and orders trade once open.
    always: >
      enabled(start_auction) == (phase == pre_open) and enabled(open) != enabled(sweep)
      and enabled(sweep) == (phase == trading)

  a_standard_quote_can_take_the_last_two_places:
    says: So the proofs do speak of that many entries.
    reachable: len(entries) == ENTRIES and entries[-1].type == standard_quote

  an_order_here_is_opg_or_aoc:
    rule: 516(b)(4), (h)
    says: A Standard quote is sent with both its sides, and so not in this way.
    during: send
    step: type != standard_quote and implies(is_an_order, type == opg_equote or type == aoc_equote)
