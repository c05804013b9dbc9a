# What becomes of the interest that did not trade.
format: 1
library: opening_leftover_properties
imports: [observed.yaml]

define:
  is_passed(e): opened_at_a_price and is_through(e, message.price)
  is_over(kind): >
    kind not in [day_order, gtc_order] if opened
    else phase == stalled and kind in [aoc_order, aoc_equote]
  keeps_the_rest(e, has_ended): e.left == (0 if has_ended or is_passed(e) else unfilled(e))
  is_the_best_left(side, at, size): >
    size == sum(c.size for c in on_the_book(side) if c.price == at) and (size > 0 or at == 0.00)
    and all(size > 0 and not better(side, c.price, at) for c in on_the_book(side) if c.size > 0)
  on_the_book(side): >
    [Claim(side, on_side(side, q), size_on(side, q)) for q in quotes]
    + [Claim(side, highest_price + 0.01 if side == buy and o.limit == 0.00 else o.limit, o.open)
       for o in book if o.side == side]

properties:
  only_what_is_passed_or_has_ended_is_cancelled:
    rule: 503(f)(2)(vii)(B)(5), 503.03(f)(5)
    clauses: [OPEN-30, SSIP-03, SSIP-08, SSIP-09]
    says: >
      An opening cancels what is left of interest priced through it, and of SAO, AOC and OPG interest.
      A failed last round cancels AOC interest. All else stays on the book.
    under: {clean_up: purpose_text}
    during: &decisions [start, timer_ends, react]
    step: >
      all(keeps_the_rest(e, false) for e in bids + offers)
      and all(keeps_the_rest(e, is_over(o.kind)) for e, o in zip(orders, book))
    demand: proved

  a_series_never_opens_locked_or_crossed:
    rule: 503(f)
    clauses: [OPEN-13, OPEN-30]
    says: What is left has no market order, and no bid as high as an offer.
    during: *decisions
    step: >
      implies(opened,
              not any(e.left > 0 and e.unpriced for e in entries)
              and not any(b.side == buy and s.side == sell and b.limit >= s.limit
                          for b in entries if b.left > 0 for s in entries if s.left > 0))
    demand: proved

  a_series_never_opens_crossed_with_the_away_market:
    rule: 503(f)(2)(vii)
    clauses: [OPEN-13, OPEN-24]
    says: No bid that is left is above an away offer, and no offer below an away bid.
    under: {lock_or_cross: away_too, away_in_ssip: protected}
    during: *decisions
    step: >
      implies(opened,
              not any(0.00 < q.offer < e.limit if e.side == buy else e.limit < q.bid
                      for e in entries if e.left > 0 for q in away))
    demand: proved

  an_open_series_shows_the_best_that_is_left:
    rule: 503(f)
    clauses: OPEN-13
    says: It shows all the size at those prices, and the NBBO takes in the away markets too.
    always: >
      implies(opened,
              is_the_best_left(buy, mbbo.bid, mbbo.bid_size)
              and is_the_best_left(sell, mbbo.offer, mbbo.offer_size)
              and nbbo.bid == max(q.bid for q in away + [mbbo])
              and nbbo.offer == min((q.offer for q in away + [mbbo] if q.offer != 0.00), default=0.00))
