# What starts an auction, and how long each kind of interest lasts.
format: 1
library: order_type_properties
imports: [observed.yaml]

define:
  must_go(o): >
    o.kind == cioc_equote
    or (not running and (o.kind == rfr_response
                         or (o.kind == caoc_equote and caoc_remainder == expires)))
  is_the_best_order(o): >
    is_order(o) and o.open > 0
    and all(is_leg(other) or other.open == 0 or not through(o, furthest(other), furthest(o))
            for other in book if other.side == o.side)

properties:
  only_caoa_starts_an_auction_on_arrival:
    rule: 518(b)(2)(i)
    clauses: CPLX-01
    says: An arrival starts an auction exactly when it is a cAOA order in an eligible class.
    during: submit
    step: >
      implies(not old(running), running == (kind == caoa_order and eligible_class)
                                and (not running or is_new(initiator)))

  evaluation_auctions_only_the_best_order:
    rule: 518(d)
    clauses: CPLX-01
    says: In an eligible class, evaluation starts an auction for an order that none betters.
    during: evaluate
    step: >
      implies(not old(running), running == (eligible_class and is_the_best_order(book[order]))
                                and (not running or initiator == order))

  auctions_run_only_in_eligible_classes:
    rule: 518(d)
    clauses: CPLX-01
    says: >
      A running auction is in an eligible class, and a complex order started it. With none running,
      nothing counts as having come during one.
    always: >
      eligible_class and initiator < len(book) and is_order(book[initiator]) if running
      else initiator == 0 and not any(o.fresh for o in book)

  equotes_and_responses_end_on_time:
    rule: 518.02(c)
    clauses: [CPLX-02, CPLX-04]
    says: >
      A cIOC eQuote never rests. A response ends with its auction, and so does a cAOC eQuote, unless
      a reading books it.
    always: not any(must_go(o) and o.open > 0 for o in book)
    demand: proved

  nothing_else_is_cancelled:
    rule: 518.02(c)
    clauses: [CPLX-02, CPLX-04]
    says: An arrival or an auction takes nothing else off the book but by filling it.
    during: [submit, end_auction]
    step: all(must_go(book[i]) or book[i].open == had(i) - got(i) for i in positions)
    demand: proved

  examples_agree_with_the_caoc_definition:
    rule: 518.02(c)(1)
    clauses: [CPLX-02, CPLX-15, CPLX-16]
    says: >
      A cAOC eQuote ends with its auction, as its definition says, even if what it has left is
      treated as in Examples 1B, 2A and 2B.
    under: {caoc_remainder: booked}
    always: not any(o.kind == caoc_equote and o.filled > 0 and o.open > 0 for o in book)
    expect: violated
    finding:
      title: The examples book an eQuote that should have expired
      harm: >
        A cAOC eQuote is defined to end with its auction, yet Examples 1B, 2A and 2B leave its rest
        on the book, where the Market Maker can be filled on a quote that it takes to be gone.
      severity: high
      why: >
        Three of the filing's six examples show it, and an engine that is built to them does it
        after every part fill.
      repair: >
        Cancel the rest of a cAOC eQuote when its auction ends, and correct the three examples.
      draft: examples/repairs/expire_caoc_equotes.yaml

  cioc_can_trade_on_arrival:
    rule: 518.02(c)(2)
    clauses: CPLX-04
    says: A cIOC eQuote can fill in part and have the rest cancelled.
    reachable: any(o.kind == cioc_equote and o.filled > 0 and o.cancelled > 0 for o in book)

  evaluation_auctions_orders_and_never_quotes:
    rule: 518(d)
    clauses: CPLX-01
    says: Any open complex order can be auctioned when it is alone on its side, cAOA or not.
    during: evaluate
    step: >
      implies(eligible_class and not old(running) and book[order].open > 0
              and sum(o.open > 0 and o.side == book[order].side for o in book) == 1,
              running == (book[order].kind == complex_order or book[order].kind == caoa_order))
