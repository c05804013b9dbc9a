# What a submit, a cancel and a modify do, and when each is rejected.
format: 1
library: order_book_requests
imports: [words.yaml]

define:
  would_cross(side, at): any(was_resting(i) and was(i).side != side and reaches(side, at, was(i).limit) for i in positions)
  has_no_room(side): side == buy and would_cross(buy, TICK)
  is_turned_away(kind, side, at): >
    (kind != stop_limit_order and has_limit(kind) and is_out_of_bounds(side, at))
    or (kind == post_only_order and would_cross(side, at) and (post_only_crossing == reject or has_no_room(side)))
  rests_as_asked(o, at): >
    not would_cross(o.side, o.limit) and would_cross(o.side, o.limit + (TICK if o.side == buy else -TICK))
    if o.kind == post_only_order and would_cross(o.side, at) else o.limit == at

properties:
  an_order_is_entered_as_sent:
    says: Only a post-only order that would trade gets another limit, which is the best that would not.
    during: submit
    step: >
      len(book) == old(len(book)) + 1
      and all(o.side == side and o.kind == kind and o.size == size and o.stop == stop and o.display == display
              and o.owner == owner and o.lead == lead and (o.limit == limit if rejected else rests_as_asked(o, limit))
              and o.min_size == (min_size if rejected else 0) and (is_stop(kind) or rejected or arrives_first(i))
              for i, o in enumerate(book) if is_new(i))
    demand: proved

  an_order_is_rejected_only_for_cause:
    says: It is rejected just if it is outside the band, is post-only and would trade, or is a refused stop.
    during: submit
    step: >
      rejected == (is_turned_away(kind, side, limit)
                   or (is_stop(kind) and stop_reached == refuse
                       and old(last_price is not None and reaches(side, last_price, stop))))
    demand: proved

  a_cancel_takes_all_that_is_open_of_one_order:
    says: Nothing of the order stays open. It is rejected just if it cancels nothing, and nothing trades.
    during: cancel
    step: >
      (rejected if is_new(order) else book[order].open == 0 and rejected == (lost(order) == 0))
      and len(book) == old(len(book)) and len(arrivals) == 0 and others_are_untouched(order)
    demand: proved

  a_modify_gives_the_size_and_limit_asked:
    says: What it asks for is then open, unless the order arrives again and trades or is cancelled.
    during: modify
    step: >
      len(book) == old(len(book))
      and all(rejected or (o.size == was(i).size + max(0, size - was(i).open) and rests_as_asked(o, limit)
                           and (len(arrivals) > 0 or (o.open == size and o.shown == min(was(i).shown, size)
                                                      and o.top == was(i).top and others_are_untouched(i))))
              for i, o in enumerate(book) if i == order)
    demand: proved

  only_a_smaller_order_keeps_its_place:
    says: With a larger size or another limit, an order arrives again or is rejected as a new one would be.
    during: modify
    step: >
      rejected if not was_resting(order)
      else not rejected and len(arrivals) == 0
      if modify_priority == kept_unless_larger and size <= was(order).open and limit == was(order).limit
      else rejected == (is_out_of_bounds(was(order).side, limit) or is_turned_away(was(order).kind, was(order).side, limit))
           and (rejected or arrives_first(order))
    demand: proved

  an_order_has_only_the_terms_of_its_kind:
    says: >
      Market and stop orders have no limit, and only stops a stop price. Only what can rest at once
      hides size, and only a plain limit or immediate-or-cancel order asks for a minimum.
    during: submit
    step: >
      (stop == 0.00 and limit == 0.00 if kind == market_order
       else stop > 0.00 and limit == 0.00 if kind == stop_order
       else limit > 0.00 and (stop > 0.00) == (kind == stop_limit_order))
      and min_size <= (size if kind in [limit_order, ioc_order] else 0)
      and not (display > 0 and kind in [market_order, ioc_order, fok_order, stop_order, stop_limit_order])

  a_limit_order_can_hide_size_and_ask_for_a_minimum:
    says: It goes to trade like any other.
    during: submit
    step: implies(kind == limit_order and display > 0 and min_size > 0, rejected or arrives_first(len(book) - 1))

  a_post_only_order_can_hide_size:
    says: So does this.
    during: submit
    step: implies(kind == post_only_order and display > 0, rejected or arrives_first(len(book) - 1))

  an_immediate_order_can_ask_for_a_minimum:
    says: It gets that much, or nothing.
    during: submit
    step: implies(kind == ioc_order and min_size > 0, not 0 < book[-1].filled < min_size)
