# What the monitors may do to the settlement auction. SR-MIAX-2018-34 restates each as proved.
format: 1
library: settlement_protections_properties
imports: [../../opening/properties/messages.yaml]

define:
  is_a_sound_sao(kind, origin, limit): >
    result != price_check
    and ((kind == sao_order and origin != market_maker)
         or (kind in [sao_order, sao_equote] and origin == market_maker and limit > 0.00))
  sao_interest: sum(o.open + o.routed for o in book if o.kind in [sao_order, sao_equote])
  passes_over_a_hedge: >
    lost.size > 0 and (lost.price > opening_price if lost.side == buy else lost.price < opening_price)
  only_sao_orders_filled: >
    any(o.origin == broker_dealer and o.filled > 0 for o in book)
    and all(o.kind == sao_order for o in book if o.origin == broker_dealer and o.filled > 0)

properties:
  no_limit_keeps_sao_interest_out:
    rule: 519(b), (c), (d), 519A(a)
    clauses: [OMON-05, RPM-06]
    says: SAO interest that is valid, and passes the price check, is accepted.
    during: submit
    step: implies(is_a_sound_sao(kind, origin, limit), len(book) > old(len(book)))
    expect: violated
    finding:
      title: A Member's limits could keep its hedge out of the opening
      harm: >
        Valid SAO interest was rejected by the Member's own limits, and took no part in the auction.
      same_as: order_monitor.an_sao_order_is_stopped_only_by_its_price

  sao_interest_stays_until_the_series_opens:
    rule: 519A(a)
    clauses: RPM-06
    says: Only its owner cancels it.
    under: {sao_before: as_day_order}
    during: [submit, monitor_acts, start, timer_ends, react]
    step: implies(phase != trading, sao_interest >= old(sao_interest))
    expect: violated
    finding:
      title: A hedge could be cancelled before the opening
      harm: The monitor cancelled an accepted SAO Order, which its owner took to be in the auction.
      same_as: risk_monitor.the_monitor_never_cancels_an_sao_order

  the_settlement_price_passes_over_no_hedge:
    rule: 503.03, 519, 519A
    clauses: [OMON-05, RPM-06]
    says: >
      No series settles at a price that a lost SAO Order was through. In the auction, that order
      would have been must-fill interest, and would have traded or moved the price.
    always: implies(opening_price > 0.00, not passes_over_a_hedge)
    expect: violated
    finding:
      title: A lost hedge could move the settlement price
      harm: >
        A series settled at a price that a rejected SAO Order would have moved, which touched every
        holder of expiring SPIKES options.
      severity: medium
      why: The index was at stake, but only once a Member's own limit had stopped its hedge.
      repair: SR-MIAX-2018-34 exempts SAO Orders from those limits.

  an_sao_fill_engages_no_monitor:
    rule: 519A(a)
    clauses: RPM-06
    says: A hedge's own fill does not block the Member, or cancel its Day orders.
    during: [start, timer_ends, react]
    step: implies(only_sao_orders_filled, due == old(due))
    expect: violated
    finding:
      title: A hedge's own fill could engage the monitor
      harm: >
        A large fill in the auction blocked the Member, or cancelled its Day orders, just as trading
        began.
      severity: medium
      why: The Member lost its other orders, but to a limit that it had set.
      repair: SR-MIAX-2018-34 takes SAO Orders out of the monitor.

  a_blocked_member_adds_nothing_but_sao_orders:
    rule: 519A(a)
    clauses: RPM-03
    says: So it cannot answer an imbalance message with an AOC Order either.
    during: submit
    step: >
      implies(old(level) in [block, block_and_cancel] and origin == broker_dealer
              and kind != sao_order, book == old(book))
    demand: proved

  the_monitor_touches_no_other_members_order:
    rule: 519A(a)
    clauses: RPM-03
    during: monitor_acts
    step: >
      all(book[i] == old(book[i]) for i in range(len(book)) if book[i].origin != broker_dealer)
    demand: proved

  an_order_joins_the_book_as_sent_or_not_at_all:
    says: One that joins has met no check and no block.
    during: submit
    step: >
      book == old(book)
      or (book == old(book) + [Order(side, size, limit, kind, origin, routable, size, 0, 0, 0)]
          and result == passes and answer == taken)

  only_a_watched_member_is_blocked:
    says: Another Member's order is never blocked, and is not counted.
    during: submit
    step: >
      implies(origin != broker_dealer,
              answer == taken and counts == old(counts) and due == old(due))

  the_monitor_does_what_was_due:
    says: It takes the level that the last count called for.
    during: monitor_acts
    step: level == old(due) != old(level)

  a_timer_ends_on_time:
    says: The clock then shows its end.
    during: timer_ends
    step: now == old(timer_ends_at)

  waiting_outlasts_no_timer:
    says: Time passes only while the series waits, and not beyond a running timer.
    during: wait
    step: now == old(now) + by and phase != trading and (now < timer_ends_at or not timer_runs)

  only_the_members_own_orders_are_counted:
    says: The Order Monitor sees what is open of its orders, and nothing of any other.
    always: >
      sum(o.open for o in members_orders) == sum(o.open for o in book if o.origin == broker_dealer)

  no_event_comes_before_the_monitor_acts:
    says: Nothing arrives while it has something to do, or once the series is open.
    during: [submit, cancel, quote, wait]
    step: old(due == level) and old(phase) != trading and phase == old(phase)

  re_enabling_ends_every_level:
    says: Only an engaged monitor is re-enabled.
    during: re_enable
    step: old(level) != idle and level == idle and due == idle
