# MIAX Rule 503, Policy .03: which series are constituent options, and when a set of orders has the
# three characteristics of SPIKES strategy orders.
#
# Modelled: one Member's orders in one class, gathered one at a time. A series' facts are inputs.
# Left out: the calendar, sides and sizes, and how the at-the-money strike is chosen.
# strategy_orders.yaml takes the answer as an attested fact.
format: 1
machine: strategy_basket
imports: [rules/strategy_characteristics.yaml]

constants:
  BASKET: {value: 5, shown: "up to {} orders"}

state:
  settlement_day: {type: bool}
  on_spy: {type: bool}
  listed: {type: StrikeRange}
  basket: {type: "list[Series, BASKET]", init: "[]"}

assume:
  - 0.00 < listed.lowest <= listed.at_the_money <= listed.highest

define:
  in_the_auction: "[is_constituent_option(s, on_spy, settlement_day) for s in basket]"
  looks_like_a_hedge: has_the_three_characteristics(basket, listed)
  in_the_money_by(s): >
    s.strike - listed.at_the_money if s.right == put else listed.at_the_money - s.strike

actions:
  add_order:
    with: {right: Right, strike: price, standard: bool, days_to_expiry: "int[0, ...]"}
    defaults: {standard: true, days_to_expiry: 30}
    when: len(basket) < BASKET and listed.lowest <= strike <= listed.highest
    set:
      basket: >
        basket + [Series(right=right, strike=strike, standard=standard,
                         days_to_expiry=days_to_expiry)]

properties:
  every_order_is_at_a_listed_strike:
    says: The model admits no order beyond the lowest and highest strikes. This is a lemma.
    always: all(listed.lowest <= s.strike <= listed.highest for s in basket)
    demand: proved

  an_order_joins_the_basket_as_sent:
    says: The earlier ones stay, and so do the day, the class and its strikes.
    during: add_order
    step: >
      len(basket) > 0 and basket[:-1] == old(basket)
      and (basket[-1].right, basket[-1].strike, basket[-1].standard, basket[-1].days_to_expiry)
          == (right, strike, standard, days_to_expiry)
      and (settlement_day, on_spy, listed) == old((settlement_day, on_spy, listed))

  only_standard_spy_options_thirty_days_out_are_constituents:
    rule: "503.03"
    clauses: SSIP-01
    says: Another day, another class, a weekly or another expiry each keeps a series out.
    during: add_order
    step: >
      in_the_auction[-1]
      != any([not settlement_day, not on_spy, not standard, abs(days_to_expiry - 30) > 0])
    demand: proved

  a_strategy_basket_is_a_full_strip_out_of_the_money:
    rule: 503.03(c)(2)
    clauses: STRAT-08
    says: Orders qualify just when all are constituents, span the range and are not in the money.
    always: >
      implies(settlement_day and on_spy and len(basket) > 0,
              looks_like_a_hedge
              == (all(in_the_auction) and max(in_the_money_by(s) for s in basket) <= 0
                  and max(s.strike for s in basket) - min(s.strike for s in basket)
                      == listed.highest - listed.lowest))
    demand: proved

  the_two_end_strikes_are_enough:
    rule: 503.03(c)(2)
    clauses: STRAT-08
    says: Orders need not be at every strike, nor at the money.
    reachable: >
      looks_like_a_hedge and all(in_the_auction)
      and all(s.strike != listed.at_the_money for s in basket)

story:
  labels: basket
  start:
    - Strikes run from {listed.lowest} to {listed.highest}. {listed.at_the_money} is at the money.
    - when: not settlement_day
      tell: It is not settlement day.
    - when: not on_spy
      tell: The class is not SPY.
  steps:
    - during: add_order
      tell: "{label(len(basket) - 1)}: an order in the {strike} {right}, {days_to_expiry} days out."
    - during: add_order
      when: not standard
      tell: It is a weekly.
    - when: not in_the_auction[-1]
      tell: The series is no constituent.
    - when: looks_like_a_hedge
      tell: The orders have the three characteristics.
    - when: old(looks_like_a_hedge) and not looks_like_a_hedge
      tell: The orders no longer have the three characteristics.

scopes:
  quick:
    constants: {BASKET: 2}
    values:
      listed: {lowest: 200, at_the_money: 250, highest: 300}
      strike: [200, 250, 300]
      days_to_expiry: [30, 58]
  varied:
    values:
      listed:
        - {lowest: 200, at_the_money: 250, highest: 300}
        - {lowest: 250, at_the_money: 250, highest: 251}
      strike: [200, 249, 250, 251, 300]
      standard: true
      days_to_expiry: 30
  realistic:
    like: varied
    values: {standard: [true, false], days_to_expiry: [30, 29, 31, 2, 65]}

engine:
  adapter: strategy_basket
  every_transition: quick
  sample: varied
  random: realistic
  observe: {in_the_auction: in_the_auction, looks_like_a_hedge: looks_like_a_hedge}
