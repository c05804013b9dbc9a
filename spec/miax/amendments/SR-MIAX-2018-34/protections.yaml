# SAO Orders leave the Risk Protection Monitor, and every check of the Order Monitor but price.
format: 1
part_of: SR-MIAX-2018-34

amends:
  order_checks:
    readings:
      sao_in_the_limits:
        choices:
          left_out: A resting SAO Order takes none of the room that other orders have.
          counted: It does, so it can have an ordinary order rejected.
        default: left_out
        why: The filing objects to "including" SAO Orders in the totals, but only for their own sake.
    define:
      is_spared_the_limits(order):
        rule: 519.03
        clauses: OMON-06
        says: The size, open-order and open-contract checks do not apply to an SAO Order.
        is: order.kind == sao_order
      uses_up_the_limits(order): not is_spared_the_limits(order) or sao_in_the_limits == counted

  risk_engagement:
    readings:
      sao_exemption:
        choices:
          wholly: An SAO Order is not blocked or cancelled, and neither it nor its fills count.
          still_counted: It is not blocked or cancelled, but counts against the Member's other orders.
        default: wholly
        why: The rule says that it does not "participate". The purpose text explains only the second.
    define:
      is_exempt(kind):
        rule: 519A.06
        clauses: RPM-07
        says: An SAO Order takes no part in the monitor.
        is: kind == sao_order
      is_counted(kind): not is_exempt(kind) or sao_exemption == still_counted

  # The same changes, in the properties' own words.
  order_limits_observed:
    define:
      is_limited(kind): kind != sao_order
      takes_room(kind): kind != sao_order or sao_in_the_limits == counted
  risk_rates_observed:
    define:
      is_spared(kind): kind == sao_order
      is_left_out(kind): kind == sao_order and sao_exemption == wholly

  settlement_protections:
    changes_only_when:
      submit: >
        origin == broker_dealer
        and (kind == sao_order
             or (sao_in_the_limits == left_out
                 and any(is_the_members(o) and o.kind == sao_order and o.open > 0 for o in book)))
      monitor_acts: >
        due == block_and_cancel and sao_before == as_day_order
        and any(is_the_members(o) and o.kind == sao_order and o.open > 0 for o in book)
      start, timer_ends, react: >
        locks_or_crosses
        and any(o.open > 0
                and (o.kind == sao_equote
                     or (is_the_members(o) and o.kind == sao_order and sao_exemption == wholly))
                for o in book)
    properties:
      no_limit_keeps_sao_interest_out:
        rule: 519.03, 519A.06
        clauses: [OMON-06, RPM-07, RPM-08]
        during: submit
        step: implies(is_a_sound_sao(kind, origin, limit), len(book) > old(len(book)))
        demand: proved
      sao_interest_stays_until_the_series_opens:
        rule: 519A.06
        clauses: [RPM-07, RPM-08]
        during: [submit, monitor_acts, start, timer_ends, react]
        step: implies(phase != trading, sao_interest >= old(sao_interest))
        demand: proved
      no_sao_order_is_ever_lost:
        rule: 519.03, 519A.06
        clauses: RPM-08
        always: lost.size == 0
        demand: proved
      the_settlement_price_passes_over_no_hedge:
        rule: 519.03, 519A.06
        clauses: RPM-08
        always: implies(opening_price > 0.00, not passes_over_a_hedge)
        demand: proved
      an_sao_fill_engages_no_monitor:
        rule: 519A.06
        clauses: RPM-07
        during: [start, timer_ends, react]
        step: implies(only_sao_orders_filled, due == old(due))
        demand: proved

  order_monitor:
    changes_only_when:
      enter: >
        not is_priced_too_far(Order(side, size, limit, kind), Quote(bid, offer))
        and (kind == sao_order
             or (sao_in_the_limits == left_out and any(o.kind == sao_order for o in orders)))
      (observe): sao_in_the_limits == left_out and any(o.kind == sao_order for o in orders)
    properties:
      an_sao_order_is_stopped_only_by_its_price:
        rule: 519.03
        clauses: [OMON-06, RPM-08]
        during: enter
        step: implies(kind == sao_order and not is_wild(side, limit, bid, offer), was_taken)
        demand: proved
      sao_orders_can_be_submitted_freely:
        rule: 519(a), 519.03
        clauses: RPM-08
        says: The filing says so, but the price check still stops them.
        during: enter
        step: implies(kind == sao_order, was_taken)
        expect: violated
        finding:
          title: The price check still stops an SAO Order
          harm: >
            The filing says that SAO Orders may be freely submitted, but a hedger who bids far
            through the market to be sure of a fill is rejected.
          severity: low
          why: The rule text keeps that check plainly. Only the purpose text says too much.
          repair: Qualify the claim, or exempt SAO Orders from Rule 519(a) too.
      an_sao_order_costs_no_other_order_its_place:
        rule: 519.03
        clauses: OMON-06
        says: A Member with nothing open but SAO Orders can enter any order that fits its limits.
        during: enter
        step: >
          implies(old(len(orders) > 0 and all(o.kind == sao_order for o in orders))
                  and size <= min(size_limit, open_contract_limit),
                  result in [passes, price_check])
        demand: proved

  risk_monitor:
    changes_only_when:
      enter: >
        kind == sao_order
        or (any(o.kind == sao_order for o in orders) and sao_before == as_day_order
            and not blocks(level))
      enter_pair: >
        any(o.kind == sao_order for o in orders) and sao_before == as_day_order
        and not blocks(level)
      execute: any(o.kind == sao_order for o in orders)
    properties:
      the_monitor_never_stops_an_sao_order:
        rule: 519A.06
        clauses: [RPM-07, RPM-08]
        during: enter
        step: implies(kind == sao_order, answer == taken and orders[-1] == Order(kind, size))
        demand: proved
      the_monitor_never_cancels_an_sao_order:
        rule: 519A.06
        clauses: [RPM-07, RPM-08]
        during: [enter, enter_pair, wait, re_enable]
        step: sum(of_kind(sao_order)) >= old(sum(of_kind(sao_order)))
        demand: proved
      no_fill_costs_the_member_an_sao_order:
        rule: 519A.06
        clauses: [RPM-07, RPM-08]
        during: execute
        step: >
          len(of_kind(sao_order))
          == old(len(of_kind(sao_order)) - (1 if orders[order].kind == sao_order else 0))
        demand: proved
      an_sao_order_never_engages_the_monitor:
        rule: 519A.06
        clauses: RPM-07
        says: Sending one changes nothing for the Member's other orders.
        during: enter
        step: implies(kind == sao_order, level == old(level) and counts == old(counts))
        demand: proved
