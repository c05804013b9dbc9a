# Nothing is lost, made up or changed behind a trader's back.
format: 1
library: order_book_accounts
imports: [words.yaml]

define:
  terms(o): (o.side, o.kind, o.stop, o.display, o.min_size, o.owner, o.lead)

properties:
  orders_are_well_formed:
    says: This is a lemma for the proofs, not a rule.
    lemma: true
    always: >
      len(times) == len(book) and all(time < clock for time, o in zip(times, book) if rests(o))
      and all(o.shown <= o.open and has_limit(o.kind) == (o.limit > 0.00)
              and (o.open == 0 or o.min_size == 0) and (o.shown > 0 or o.top == 0) for o in book)

  every_unit_is_accounted_for:
    says: Each unit of an order is open, filled or cancelled.
    always: all(o.open + o.filled + o.cancelled == o.size for o in book)
    demand: proved

  only_limit_orders_rest_and_only_stops_wait:
    says: Nothing of a market, immediate-or-cancel or fill-or-kill order stays open.
    always: >
      all(o.kind in [limit_order, post_only_order, stop_limit_order] if rests(o)
          else o.open == 0 or is_stop(o.kind) for o in book)
    demand: proved

  what_is_open_is_shown_once_it_has_arrived:
    says: An order that rested, or has just had its turn to trade, does not go back to waiting.
    step: all(rests(o) or o.open == 0 for i, o in enumerate(book) if was_resting(i) or i in arrivals)
    demand: proved

  an_order_keeps_its_terms:
    says: Only a modify changes an order's size or limit. Fills are never undone, nor finished orders revived.
    step: >
      all(terms(book[i]) == terms(was(i))
          and (arrives_first(i) or (book[i].limit == was(i).limit and book[i].size == was(i).size))
          and got(i) >= 0 and lost(i) >= 0 and (was(i).open > 0 or book[i] == was(i))
          for i in earlier_orders)
    demand: proved

  a_rejected_event_changes_nothing:
    step: >
      implies(rejected, len(arrivals) == 0 and len(trades) == 0
              and all(book[i] == was(i) for i in earlier_orders)
              and all(book[i].cancelled == book[i].size for i in positions if is_new(i)))
    demand: proved
