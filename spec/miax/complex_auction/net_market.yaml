# MIAX Rule 518(a) and Rule 100: a strategy's icMBBO, dcMBBO and cNBBO.
#
# Modelled: option and stock legs with their ratios, and the displayed, hidden and away prices in
# each. Left out: sizes, cancels, one-sided markets, and orders that trade on arrival.
format: 1
machine: net_market
imports: [../../common/leg_markets.yaml]

constants:
  LEGS: {value: 3, shown: "{} legs of ratio up to 3"}

state:
  legs:
    type: array[Leg, LEGS]
  with_hidden:
    says: Each leg's best price on the Simple Order Book, displayed or not.
    type: array[Quote, LEGS]
    init: "[leg.shown for leg in legs]"

assume:
  - all(leg.ratio != 0 for leg in legs) and not legs[0].stock
  - all(0.00 < quote.bid < quote.offer for leg in legs for quote in [leg.away, leg.shown])

define:
  at_least_as_good(a, b): a.bid >= b.bid and a.offer <= b.offer
  shows_the_better(now, was, side, limit): >
    on_side(opposite(side), now) == on_side(opposite(side), was)
    and on_side(side, now) == best(side, [limit, on_side(side, was)])

actions:
  enter_order:
    with: {leg: "int[0, LEGS - 1]", side: Side, limit: price, displayed: bool}
    when: >
      not legs[leg].stock and limit > 0.00
      and not reaches(side, limit, on_side(opposite(side), with_hidden[leg]))
    set:
      with_hidden: >
        [improved(with_hidden[i], side, limit) if i == leg else with_hidden[i] for i in range(LEGS)]
      legs: >
        [replace(legs[i], shown=improved(legs[i].shown, side, limit)) if i == leg and displayed
         else legs[i] for i in range(LEGS)]

properties:
  an_order_betters_only_its_own_side_of_its_own_leg:
    says: A hidden one leaves the displayed price alone.
    during: enter_order
    step: >
      all(shows_the_better(with_hidden[i], old(with_hidden[i]), side, limit)
          and replace(legs[i], shown=old(legs[i].shown)) == old(legs[i])
          and (shows_the_better(legs[i].shown, old(legs[i].shown), side, limit) if displayed
               else legs[i] == old(legs[i]))
          if i == leg else (legs[i], with_hidden[i]) == old((legs[i], with_hidden[i]))
          for i in range(LEGS))

  hidden_interest_is_in_no_displayed_market:
    rule: 518(a)(8)
    clauses: CPLX-05
    says: A hidden order changes neither the dcMBBO nor the cNBBO.
    during: enter_order
    step: implies(not displayed, dcmbbo == old(dcmbbo) and cnbbo == old(cnbbo))

  a_better_leg_price_counts_by_its_ratio:
    rule: 518(a)(11)
    clauses: CPLX-05
    says: A leg's new best price, displayed or not, moves one side of the icMBBO by the ratio.
    during: enter_order
    step: >
      implies(better(side, limit, old(on_side(side, with_hidden[leg]))),
              (icmbbo.bid - old(icmbbo.bid) if (side == buy) == (legs[leg].ratio > 0)
               else icmbbo.offer - old(icmbbo.offer))
              == legs[leg].ratio * (limit - old(on_side(side, with_hidden[leg]))))

  displayed_market_is_never_the_better_one:
    rule: 518(a)(8)
    clauses: CPLX-05
    says: The icMBBO and the cNBBO are each at least as good as the dcMBBO.
    always: at_least_as_good(icmbbo, dcmbbo) and at_least_as_good(cnbbo, dcmbbo)

  exchange_market_is_never_locked:
    says: The model admits no locked leg, so no locked icMBBO. This is a lemma, not a rule.
    always: >
      icmbbo.bid < icmbbo.offer
      and all(0.00 < legs[i].away.bid < legs[i].away.offer
              and 0.00 < legs[i].shown.bid and with_hidden[i].bid < with_hidden[i].offer
              and at_least_as_good(with_hidden[i], legs[i].shown) for i in range(LEGS))

  with_nothing_hidden_the_implied_market_is_displayed:
    rule: 518(a)(8), (11)
    clauses: CPLX-05
    always: implies(with_hidden == [leg.shown for leg in legs], dcmbbo == icmbbo)

scopes:
  quick:
    constants: {LEGS: 2}
    depth: 2
    values:
      Leg.ratio: [-2, 1]
      Leg.away: [{bid: 1.00, offer: 1.20}, {bid: 1.10, offer: 1.15}]
      Leg.shown: {bid: 1.05, offer: 1.20}
      limit: [1.08, 1.12]
  realistic:
    values:
      Quote.bid: {from: 1.00, to: 1.20}
      Quote.offer: {from: 1.21, to: 1.40}
      Leg.ratio: [1, -1, 2, -2, 3, -3]
      limit: {from: 1.00, to: 1.40}

engine:
  adapter: net_market
  every_transition: quick
  sample: realistic
  observe: {icmbbo: icmbbo, dcmbbo: dcmbbo, cnbbo: cnbbo}
