# What a continuous book promises, beyond priority and quantity in common/observed.yaml.
format: 1
library: book_properties
imports: [../../common/observed.yaml, ../rules/matching.yaml]

define:
  resting(t): min(t.buyer, t.seller)

properties:
  only_limit_orders_rest:
    says: Nothing of a market or immediate-or-cancel order stays open.
    always: all(o.open == 0 or o.kind == limit_order for o in book)
    demand: proved

  the_book_is_never_crossed:
    says: No open buy order is priced at or above an open sell order.
    always: not crossed
    demand: proved

  no_trade_through_a_limit:
    says: Every trade is between a buyer and a seller who both accept its price.
    during: submit
    step: >
      implies(something_traded,
              all(book[t.buyer].side == buy and accepts(book[t.buyer], t.price)
                  and book[t.seller].side == sell and accepts(book[t.seller], t.price)
                  for t in trades))
    demand: proved

  trades_are_at_the_resting_price:
    says: Every trade is between the arriving order and an older one, at the older one's limit.
    during: submit
    step: >
      implies(something_traded,
              all(max(t.buyer, t.seller) == len(book) - 1 and t.price == book[resting(t)].limit
                  for t in trades))
    demand: proved

  trades_add_up_to_the_fills:
    says: What an order fills in a step is the sum of its trades.
    step: all(got(i) == sum(t.size for t in trades if i in [t.buyer, t.seller]) for i in positions)
    demand: proved

  trades_come_by_price_and_then_time:
    says: An arriving order takes the best price first, and at one price the oldest order.
    during: submit
    step: >
      implies(len(trades) > 1,
              all(better(opposite(side), trades[k - 1].price, trades[k].price)
                  or (trades[k - 1].price == trades[k].price
                      and resting(trades[k - 1]) < resting(trades[k]))
                  for k in range(1, len(trades))))
    demand: proved

  an_arriving_order_takes_all_that_it_can:
    says: An order is left short only if nothing that it accepts is open on the other side.
    during: submit
    step: >
      implies(book[-1].filled < size,
              not any(o.open > 0 and o.side != side and accepts(book[-1], o.limit) for o in book))
    demand: proved

  a_limit_order_is_never_cancelled_on_arrival:
    says: What a limit order cannot trade rests.
    during: submit
    step: implies(kind == limit_order, book[-1].cancelled == 0)
    demand: proved

  a_reduction_takes_just_that_much:
    says: It leaves something open, and no other order changes.
    during: reduce
    step: >
      0 < book[order].open == old(book[order].open) - by
      and all(book[i] == old(book[i]) for i in positions if i != order)

  every_trade_names_two_orders:
    says: No trade is reported for an order that was never entered.
    always: all(t.buyer < len(book) and t.seller < len(book) for t in trades)
    demand: proved

  taking_an_order_back_trades_nothing:
    says: A cancel or a reduction brings no trade, and no new order.
    during: [cancel, reduce]
    step: len(trades) == 0 and len(book) == old(len(book))
    demand: proved

  an_order_can_be_reduced_to_one_unit:
    during: reduce
    step: implies(by == old(book[order].open) - 1, book[order].open == 1)
