# What both generic machines promise. These look at limits and fills from the outside, and call
# none of the definitions that rank, match or price.
format: 1
library: generic_observed
imports: [orders.yaml]

define:
  got(i): book[i].filled - (old(book[i].filled) if i < old(len(book)) else 0)
  something_traded: any(got(i) > 0 for i in positions)
  is_market(o): o.kind == market_order
  accepts(o, at): is_market(o) or (at <= o.limit if o.side == buy else at >= o.limit)
  more_aggressive(a, b): not is_market(b) and (is_market(a) or better(a.side, a.limit, b.limit))
  passed_over(i, j): book[i].side == book[j].side and book[i].open > 0 and got(j) > 0
  crossed: >
    any(is_market(a) or accepts(b, a.limit) for a in book for b in book
        if a.side == buy and b.side == sell and a.open > 0 and b.open > 0)

properties:
  only_market_orders_lack_a_limit:
    says: This is a lemma for the proofs, not a rule.
    always: all(is_market(o) == (o.limit == 0.00) for o in book)

  every_unit_is_accounted_for:
    says: Each unit of an order is open, filled or cancelled.
    always: all(o.open + o.filled + o.cancelled == o.size for o in book)
    demand: proved

  every_unit_bought_is_sold:
    says: In every step, buyers get exactly what sellers give.
    step: >
      implies(something_traded,
              sum(got(i) if book[i].side == buy else -got(i) for i in positions) == 0)
    demand: proved

  better_prices_fill_first:
    says: No order fills while one with a better price is left open on its side.
    step: >
      implies(something_traded,
              not any(passed_over(i, j) and more_aggressive(book[i], book[j])
                      for i in positions for j in positions))
    demand: proved

  older_orders_fill_first_at_one_price:
    says: No order fills while an older one at its price is left open on its side.
    step: >
      implies(something_traded,
              not any(passed_over(i, j) and book[i].limit == book[j].limit
                      for j in positions for i in range(j)))
    demand: proved

  an_order_is_entered_as_sent:
    says: A new order joins the end of the list with its own terms, and no other is cancelled.
    during: submit
    step: >
      len(book) == old(len(book)) + 1
      and book[-1].side == side and book[-1].kind == kind
      and book[-1].limit == limit and book[-1].size == size
      and all(book[i].cancelled == old(book[i].cancelled) for i in range(old(len(book))))

  a_cancel_takes_all_that_is_open_of_one_order:
    says: Only an open order can be cancelled. It keeps its fills, and no other order changes.
    during: cancel
    step: >
      old(book[order].open) > 0 and book[order].open == 0 and got(order) == 0
      and all(book[i] == old(book[i]) for i in positions if i != order)

  no_order_changes_its_terms:
    says: An order keeps its side, kind, limit and size for good.
    step: >
      all(replace(book[i], open=0, filled=0, cancelled=0)
          == replace(old(book[i]), open=0, filled=0, cancelled=0) for i in range(old(len(book))))

  the_book_can_fill_up:
    says: So the proofs do speak of that many orders.
    reachable: len(book) == ORDERS
