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
