# What the Order Monitor promises. These call none of its checks.
format: 1
library: order_monitor_properties
imports: [open_orders_observed.yaml, order_limits_observed.yaml]

define:
  open_orders: sum(takes_room(o.kind) for o in orders)
  open_contracts: sum(o.open for o in orders if takes_room(o.kind))
  has_room_for(size): >
    size <= size_limit and open_orders < open_order_limit
    and size <= open_contract_limit - open_contracts

  was_taken: len(orders) > old(len(orders))

properties:
  every_order_is_price_protected:
    rule: 519(a)
    clauses: OMON-01
    says: No order, an SAO Order included, is taken at a price beyond the limit.
    during: enter
    step: implies(is_wild(side, limit, bid, offer), not was_taken and result == price_check)
    demand: proved

  an_order_beyond_a_limit_is_rejected:
    rule: 519(b), (c), (d)
    clauses: [OMON-02, OMON-03, OMON-04, OMON-05]
    says: One contract or one order too many is enough.
    during: enter
    step: implies(is_limited(kind) and not old(has_room_for(size)), orders == old(orders))
    demand: proved

  an_order_within_every_limit_is_accepted:
    rule: "519"
    clauses: [OMON-01, OMON-02, OMON-03, OMON-04]
    says: An order that reaches a limit exactly is not stopped.
    during: enter
    step: >
      implies(old(has_room_for(size)) and not is_wild(side, limit, bid, offer),
              orders == old(orders) + [Order(side, size, limit, kind)])
    demand: proved

  the_members_limits_always_hold:
    rule: 519(b), (c), (d)
    clauses: [OMON-02, OMON-03, OMON-04]
    says: The orders that the limits apply to are within them, however long the day.
    always: >
      all(o.open <= size_limit for o in orders if is_limited(o.kind))
      and sum(is_limited(o.kind) for o in orders) <= open_order_limit
      and sum(o.open for o in orders if is_limited(o.kind)) <= open_contract_limit
    demand: proved

  an_sao_order_is_stopped_only_by_its_price:
    rule: 519(b), (c), (d)
    clauses: OMON-05
    says: Before SR-MIAX-2018-34, the Member's own limits can keep a hedge out of the auction.
    during: enter
    step: implies(kind == sao_order and not is_wild(side, limit, bid, offer), was_taken)
    expect: violated
    finding:
      title: A Member's own order limits could keep its hedge out
      harm: >
        An SAO Order above the Member's size or open order limits was rejected, and the Member went
        into the settlement unhedged.
      severity: medium
      why: A hedge was lost, but to limits that the Member had set.
      repair: SR-MIAX-2018-34 exempts SAO Orders from those limits.

  an_order_is_kept_as_sent_if_it_passes:
    says: One that is stopped leaves no trace among the open orders.
    during: enter
    step: orders == old(orders) + ([Order(side, size, limit, kind)] if result == passes else [])

  a_rejection_names_the_first_limit_that_is_broken:
    rule: "519"
    clauses: [OMON-01, OMON-02, OMON-03, OMON-04]
    says: The Member is told of price, then size, then open orders, and then open contracts.
    during: enter
    step: >
      implies(not was_taken and not is_wild(side, limit, bid, offer),
              result == (size_check if size > size_limit
                         else open_contract_check if open_orders < open_order_limit
                         else open_order_check))
    demand: proved

  a_cancel_removes_one_order:
    says: The others stay, in their order.
    during: cancel
    step: >
      order < old(len(orders)) and result == old(result)
      and orders == old(orders[:order] + orders[order + 1:])

  a_trade_lowers_what_is_open_by_its_size:
    says: No other order changes. An SAO Order has only its one auction, so nothing is left of it.
    during: execute
    step: orders == old(once_traded(order, quantity)) and result == old(result)

  the_monitor_never_stops_a_cancel:
    says: Any open order can be cancelled, whatever the limits.
    always: enabled(cancel) == (len(orders) > 0)

  a_member_can_have_every_order_open:
    says: That is as many as the proofs speak of.
    reachable: len(orders) == ORDERS
