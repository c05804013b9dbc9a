# What holds of the paired complex orders, and where the filing's tests fall short.
format: 1
library: complex_cross_properties
imports: [complex_pairs.yaml]

properties:
  no_leg_trades_outside_its_nbbo:
    rule: 515(h)(4), 518.08(a)(2)
    clauses: [CROSS-05, CROSS-08]
    says: No quote, away market or displayed order betters any leg of a cQCC or RFC order.
    during: cross
    step: implies(traded and kind in [cqcc, rfc], not a_leg_is_outside(prices))
    demand: proved

  no_leg_trades_at_a_customers_price:
    rule: 515(h)(4), 518.08(a)(2)
    clauses: [CROSS-05, CROSS-08]
    says: Nor does such a leg trade where a Priority Customer Order rests, displayed or not.
    during: cross
    step: implies(traded and kind in [cqcc, rfc], not a_leg_meets_a_customer(prices))
    demand: proved

  cprime_and_cc2c_better_the_exchange:
    rule: 515(h)(3), 515A.12
    clauses: CROSS-04
    says: They trade strictly inside the icMBBO, and neither at nor through a resting complex order.
    during: cross
    step: >
      implies(traded and kind in [cprime, cc2c],
              is_inside_the_icmbbo(net(prices))
              and not any(reaches(o.side, o.limit, net(prices)) for o in waiting))
    demand: proved

  an_rfc_never_displaces_a_customer:
    rule: 518.08(a)(2)
    clauses: CROSS-09
    says: It never trades through the Strategy Book, or at a Priority Customer's price there.
    during: cross
    step: >
      implies(traded and kind == rfc,
              not passes_the_book(net(prices)) and not meets_a_customer(net(prices), waiting))
    demand: proved

  only_customers_step_ahead_of_a_resting_order:
    rule: 518.08(a)(2)
    clauses: CROSS-09
    says: Whoever buys in an RFC order at a resting bid's price, or sells at an offer's, is one.
    during: cross
    step: >
      implies(traded and kind == rfc and len(ties(net(prices))) > 0,
              all(is_all_customers(o.side, side, customer, contras) for o in ties(net(prices))))
    demand: proved

  a_complex_order_rests_as_sent:
    says: Nothing else changes.
    during: rest_complex
    step: >
      strategy_book[:-1] == old(strategy_book) and the_legs_stand and no_pair_traded
      and strategy_book[-1] == ComplexOrder(side, limit, customer, 1)

  # The findings.
  no_pair_trades_outside_the_cnbbo:
    rule: 515(h)(3), 515A.12
    clauses: CROSS-04
    says: No pair of any kind is priced worse than the legs' national markets.
    during: cross
    step: implies(traded, not is_outside_the_cnbbo(net(prices)))
    expect: violated
    finding:
      title: A paired complex order can trade outside the national market
      harm: >
        cPRIME and cC2C Orders are tested against MIAX's prices alone, so one side can get a worse
        price than the legs show away.
      severity: medium
      why: >
        A customer loses on price, but only while an away market is better. Rules that the filing
        leaves out may forbid it.
      repair: Test these orders against the cNBBO as well.

  no_cqcc_trades_through_a_customers_complex_order:
    rule: 515(h)(4)
    clauses: CROSS-05
    says: A cQCC Order respects a Priority Customer on the Strategy Book, as the other kinds do.
    during: cross
    step: >
      implies(traded and kind == cqcc,
              not any(o.customer and is_through(net(prices), o) for o in waiting))
    expect: violated
    finding:
      title: A cQCC Order can pass a Priority Customer on the Strategy Book
      harm: >
        Its tests look only at the legs' books, so a Priority Customer's better-priced complex order
        stays unfilled.
      severity: medium
      why: >
        A customer loses a fill that the other paired orders would respect, but it needs such an
        order to be resting.
      repair: Give cQCC Orders the Strategy Book test that RFC orders have.

  a_cqcc_leg_is_as_large_as_a_qcc:
    rule: 516(j), 518(b)(6)
    clauses: CROSS-02
    says: Each leg of a cQCC Order in mini-options has the 10,000 that a QCC Order would need.
    during: cross
    step: >
      implies(traded and kind == cqcc and mini_options,
              all(abs(strategy.ratios[i]) * size >= 10000 for i in option_places))
    expect: violated
    finding:
      title: A cQCC in mini-options needs a tenth of a QCC's size
      harm: >
        A leg of 1,000 mini-options crosses without exposure, where a QCC Order needs 10,000, so
        other traders lose the chance to take part.
      severity: low
      why: It concerns mini-options alone, and may only be missing from the filing's summary.
      repair: State the mini-option size for cQCC Orders too.

  some_price_is_always_open_to_a_cc2c:
    rule: 515(h)(3)
    clauses: CROSS-04
    says: At least one whole cent lies strictly inside both the icMBBO and the Strategy Book.
    always: >
      all(offer - bid >= 0.02
          for bid in sides_of(implied_legs)[0] + [o.limit for o in waiting if o.side == buy]
          for offer in sides_of(implied_legs)[1] + [o.limit for o in waiting if o.side == sell])
    expect: violated
    finding:
      title: A one-cent market leaves no price for a customer cross
      harm: >
        A cC2C or cPRIME Order must be a cent inside both sides, so in a market one cent wide the
        customers cannot cross at all.
      severity: low
      why: Nothing trades at a wrong price, and the pair can be sent again.
      repair: Say that such a pair is cancelled, or let it trade at a side where no customer rests.

  a_complex_order_rests_only_if_the_legs_cannot_fill_it:
    says: The model admits none that reaches the other side of the icMBBO, or of the Strategy Book.
    during: rest_complex
    step: >
      not any(reaches(side, limit, at) for at in sides_of(implied_legs)[1 if side == buy else 0])
      and all(o.limit < limit if o.side == buy else o.limit > limit for o in waiting if o.side != side)

  a_complex_order_can_rest_opposite_another:
    says: Both then wait.
    during: rest_complex
    step: implies(any(o.side != side for o in old(waiting)), len(waiting) == old(len(waiting)) + 1)
