# What the auctioned order, and each order in its legs, is owed.
format: 1
library: legging_properties
imports: [../rules/legging.yaml]

define:
  in_leg(k): "[i for i in positions if orders[i].leg == k]"
  pays(leg): (auctioned.side == buy) == (leg.ratio > 0)
  paid_for_a_unit: sum(abs(leg.ratio) * (leg.price if pays(leg) else -leg.price) for leg in legs)
  prices_allow_it: >
    paid_for_a_unit <= (auctioned.limit if auctioned.side == buy else -auctioned.limit)
    and all(leg.price <= leg.away if pays(leg) else leg.price >= leg.away for leg in legs)
  keeps_its_time(o): >
    not o.changed
    and (resting_legs == legs_by_time or (leg_customers == customers_first and o.customer))
  is_ahead(i, j): >
    (orders[j].changed and not orders[i].changed)
    or (keeps_its_time(orders[i]) and (i < j or not keeps_its_time(orders[j])))
  peers(i): >
    [j for j in in_leg(orders[i].leg) if not is_ahead(i, j) and not is_ahead(j, i)]
  sharing(k): >
    [i for i in in_leg(k)
     if any(fills[j] > 0 for j in peers(i)) and any(fills[j] < orders[j].size for j in peers(i))]
  above_share(i, k): >
    fills[i]
    - sum(fills[j] for j in sharing(k)) * orders[i].size // sum(orders[j].size for j in sharing(k))
  first_for_an_odd_contract(i, j): >
    i < j if leftovers == time_only else (orders[i].size, j) > (orders[j].size, i)

properties:
  every_leg_trades_in_its_ratio:
    rule: 518(d)(7)(i)
    clauses: CPLX-08
    says: The order is never left with part of a unit, and nobody is overfilled.
    during: end_auction
    step: >
      len(fills) == len(orders) and units <= auctioned.size
      and all(0 <= fills[i] <= orders[i].size for i in positions)
      and all(sum(fills[i] for i in in_leg(k)) == units * abs(legs[k].ratio) for k in range(LEGS))
    demand: proved

  no_leg_trades_through_its_nbbo:
    rule: 518(d)(7)(i)
    clauses: CPLX-08
    says: One leg with a better price away stops the whole trade, and so does the order's limit.
    during: end_auction
    step: implies(units > 0, prices_allow_it)
    demand: proved

  no_whole_unit_is_left:
    rule: 518(d)(7)(i), (vi)
    clauses: [CPLX-08, CPLX-13]
    says: If prices allow, the order fills until some leg has too little left for a unit.
    during: end_auction
    step: >
      implies(prices_allow_it and units < auctioned.size,
              any(sum(orders[i].size - fills[i] for i in in_leg(k)) < abs(legs[k].ratio)
                  for k in range(LEGS)))
    demand: proved

  customers_then_unchanged_orders_fill_first:
    rule: 518(d)(7)(i), (vi)
    clauses: [CPLX-08, CPLX-13]
    says: In a leg, unchanged Priority Customers fill first, oldest first, and changed orders last.
    during: end_auction
    step: >
      all(fills[i] == orders[i].size for i in positions for j in in_leg(orders[i].leg)
          if is_ahead(i, j) and fills[j] > 0)
    demand: proved

  the_rest_share_pro_rata:
    rule: 514(c)(2)
    clauses: [CPLX-08, CPLX-13]
    says: Each gets its exact share rounded down, and the odd contracts go in their turn.
    during: end_auction
    step: >
      all(0 <= above_share(i, k) <= 1
          and all(above_share(j, k) <= above_share(i, k) for j in sharing(k)
                  if first_for_an_odd_contract(i, j))
          for k in range(LEGS) for i in sharing(k))
    demand: proved

  the_end_changes_no_order:
    during: end_auction
    step: ended and (auctioned, legs, orders) == old((auctioned, legs, orders))

  an_order_rests_as_sent:
    during: enter
    step: >
      len(orders) > 0 and orders[-1] == new and orders[:-1] == old(orders)
      and (auctioned, legs, ended, units, fills) == old((auctioned, legs, ended, units, fills))
