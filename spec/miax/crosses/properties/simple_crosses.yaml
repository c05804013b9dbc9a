# What holds of a Customer Cross and a QCC Order, and one thing that does not.
format: 1
library: simple_cross_properties
imports: [../rules/simple_pairs.yaml, pairs_observed.yaml]

define:
  is_retail(i): not (accounts[i].broker_dealer or accounts[i].orders_in_month > trading_days * 390)
  has_the_form(kind, size, account, contras, identified): >
    size == sum(c.size for c in contras)
    and (len(contras) == 1 and is_retail(account) and is_retail(contras[0].account)
         if kind == customer_cross else identified and size > (9999 if mini_options else 999))

properties:
  a_pair_trades_whole_or_not_at_all:
    rule: 516(i), (j)
    clauses: [CROSS-01, CROSS-02]
    says: Every order of a pair fills and the sides balance, or nothing trades. No market moves.
    during: cross
    step: >
      is_whole(size, contras)
      and (book, maker, away, accounts) == old((book, maker, away, accounts))
    demand: proved

  no_pair_is_accepted_before_the_opening_ends:
    rule: 516(i), (j)
    clauses: CROSS-03
    during: cross
    step: implies(not series_is_open, outcome == rejected)
    demand: proved

  exactly_the_well_formed_pairs_are_accepted:
    rule: 100, 516(i), (j)
    clauses: [CROSS-01, CROSS-02, CROSS-07, CROSS-11]
    says: It takes two Priority Customers, or an identified order of QCC size, and equal sides.
    during: cross
    step: >
      implies(series_is_open, accepted == has_the_form(kind, size, account, contras, identified))
    demand: proved

  a_cross_trades_exactly_inside_the_nbbo_and_clear_of_customers:
    says: >
      An accepted pair is cancelled if a quote, an away market or a displayed order has a better
      price, or a Priority Customer Order, even a hidden one, has the same. Otherwise it trades.
    during: cross
    step: >
      implies(accepted,
              traded != (trades_through(price, [maker, away], book) or meets_a_customer(price, book)))
    demand: proved

  an_order_rests_as_sent:
    rule: "100"
    clauses: CROSS-11
    says: It is a Priority Customer's exactly if its account is, and nothing else changes.
    during: enter_order
    step: >
      book[:-1] == old(book) and book[-1] == SimpleOrder(side, limit, is_retail(account), displayed)
      and no_pair_traded and (maker, away, accounts) == old((maker, away, accounts))

  an_away_quote_changes_nothing_here:
    says: The latest one stands.
    during: move_away
    step: away == to and no_pair_traded and (book, maker, accounts) == old((book, maker, accounts))

  no_cross_trades_through_a_customer:
    says: A cross is never priced worse than a resting Priority Customer Order, hidden or not.
    during: cross
    step: implies(traded, not any(o.customer and is_through(price, o) for o in book))
    expect: violated
    finding:
      title: A cross can trade through a hidden customer order
      harm: >
        A cross is held to the NBBO and kept off a Priority Customer's own price, so a customer's
        better-priced order that is not displayed stays unfilled.
      severity: medium
      why: >
        A customer loses a fill, but only with an order that is not displayed, and the price tests
        are a reading.
      repair: Forbid a cross at or through the price of any resting Priority Customer Order.

  no_market_is_locked:
    says: The model admits no order that reaches the other side, nor a locked quote. This is a lemma.
    always: >
      all(q.offer == 0.00 or q.bid < q.offer for q in [maker, away])
      and all((maker.offer == 0.00 or o.limit < maker.offer if o.side == buy else o.limit > maker.bid)
              and not any(o.side == buy and s.side == sell and o.limit >= s.limit for s in book)
              for o in book)
