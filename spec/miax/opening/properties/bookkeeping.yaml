# The series holds what was sent, and shows what it holds.
format: 1
library: opening_bookkeeping
imports: [messages.yaml, quoting.yaml]

define:
  is_from_a_member_who_may(origin, kind, limit): >
    limit > 0.00 if origin == market_maker
    else kind in [day_order, gtc_order, opg_order, sao_order]
         or (kind == aoc_order and limit > 0.00)
  is_in_season(kind): >
    phase in [first_route, imbalance, routing, ssip] if kind in [aoc_order, aoc_equote]
    else constituent or kind not in [sao_order, sao_equote]
  is_watching: phase in [first_route, routing, stalled]

properties:
  an_order_is_entered_as_sent:
    says: It is taken exactly if its sender may send that kind, and may do so now.
    during: submit
    step: >
      book == old(book) + [Order(side, size, limit, kind, origin, routable, size, 0, 0, 0)]
      and new_interest == is_watching
      if is_from_a_member_who_may(origin, kind, limit) and is_in_season(kind)
      else book == old(book) and not new_interest

  a_cancel_takes_all_that_is_open_of_one_order:
    says: Only an open order can be cancelled, and no other changes.
    during: cancel
    step: >
      old(book[order].open) > 0 and len(book) == old(len(book)) and not new_interest
      and all(terms_of(now) == terms_of(was) and now.routed == was.routed
              and (now.open == 0 or i != order) and (now.open == was.open or i == order)
              for i, now in enumerate(book) for was in [old(book[i])])

  orders_leave_quotes_alone:
    says: Here and away.
    during: [submit, cancel]
    step: quotes == old(quotes) and away == old(away)

  quotes_leave_orders_alone:
    says: No quote changes an order.
    during: [quote, withdraw, away_quote]
    step: book == old(book)

  a_makers_quote_is_looked_at_when_it_can_help:
    says: That is during a route timer, or once a series has stalled.
    during: [quote, withdraw]
    step: new_interest or not is_watching

  an_away_quote_restarts_only_a_stalled_series:
    says: It cuts no timer short.
    under: {with_no_opening: on_any_quote}
    during: away_quote
    step: new_interest if phase == stalled else not new_interest

  no_event_moves_the_process:
    rule: 503(f)(2)(vii)(B)(4)
    clauses: OPEN-29
    says: No order, quote or cancel adds a timer or changes the range, and none follows the opening.
    during: [quote, withdraw, away_quote, submit, cancel]
    step: progress == old(progress) and has_a_price == old(has_a_price) and not opened and not timer_expired
    demand: proved

  each_timer_is_the_one_that_was_set:
    says: The imbalance, route and SSIP timers each run for the Exchange's own setting.
    always: >
      timer == (imbalance_timer if phase == imbalance else ssip_timer if phase == ssip
                else route_timer if phase in [first_route, routing] else 0)
