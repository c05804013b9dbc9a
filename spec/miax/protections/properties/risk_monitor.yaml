# What the Risk Protection Monitor promises. These call none of its definitions.
#
# Two properties make `counts` a true record: each event is entered at its worth, and leaves only
# when no setting looks that far back. The others then judge the monitor against that record.
format: 1
library: risk_monitor_properties
imports: [open_orders_observed.yaml, rates_observed.yaml]

define:
  an_rfc_is_worth: 1 if rfc_before == counted_once else 0

  all_orders: sum(c.orders for c in counts)

  was_counted: len(counts) > old(len(counts))
  is_entered_as(entered, executed): >
    counts == old(counts) + ([Count(now, entered, executed)] if entered + executed > 0 else [])
  of_kind(kind): "[o.open for o in orders if o.kind == kind]"
  legs_of(pair): 1 if pair in [prime, prime_solicitation, qcc, customer_cross] else 2
  contracts_per_unit(pair): >
    1 if contracts_of_a_pair == per_unit
    else legs_of(pair) if contracts_of_a_pair == per_leg else 2 * legs_of(pair)

  outlasts_action_b(kind): >
    kind not in [day_order, complex_order]
    and (kind != sao_order or is_spared(kind) or sao_before == own_time_in_force)
  are_left_of(some): >
    orders == [o for o in some if outlasts_action_b(o.kind)]
    if level == block_and_cancel != old(level) else orders == some

properties:
  the_record_is_recent:
    says: The record holds only what has happened, and what some setting still looks back on.
    always: >
      all(c.at <= now and any(is_recent(c, s.period) for s in order_rates + contract_rates)
          for c in counts)
    demand: proved

  the_monitor_looks_back_one_to_ten_seconds:
    rule: 519A(a), (b)
    clauses: RPM-02
    says: Nothing over ten seconds old counts, and some order rate covers a whole second.
    always: >
      all(now - c.at <= 10 for c in counts) and max(s.period for s in order_rates) >= 1
    demand: proved

  time_drops_nothing_that_a_setting_counts:
    rule: 519A(a)
    clauses: RPM-01
    during: wait
    step: >
      now == old(now) + by
      and counts == [c for c in old(counts)
                     if any(is_recent(c, s.period) for s in order_rates + contract_rates)]
    demand: proved

  an_order_counts_once:
    rule: 519A(a), 519A.02(a)
    clauses: [RPM-01, RPM-09]
    says: An accepted order, GTC included, adds one, and a refused one nothing.
    during: enter
    step: is_entered_as(1 if answer == taken and not is_left_out(kind) else 0, 0)
    demand: proved

  an_execution_counts_its_contracts:
    rule: 519A(a)
    clauses: [RPM-01, RPM-04]
    during: execute
    step: >
      is_entered_as(0, 0 if is_left_out(old(orders[order].kind))
                       else 2 * quantity if old(orders[order].kind) == complex_order else quantity)
    demand: proved

  a_pair_is_accepted_or_refused_whole:
    rule: 519A.02(b)
    clauses: [RPM-10, RPM-11]
    says: Even if the limit falls between its halves, a pair counts and trades in full or not at all.
    during: enter_pair
    step: >
      (is_entered_as(an_rfc_is_worth if pair == rfc else 2, crossed * contracts_per_unit(pair))
       and crossed == (size if good_price else 0))
      if answer == taken else (counts == old(counts) and crossed == 0)
    demand: proved

  the_monitor_engages_exactly_when_a_count_exceeds_its_limit:
    rule: 519A(a)
    clauses: [RPM-01, RPM-03]
    says: A count at the limit does nothing. One above it brings that setting's action at once.
    during: [enter, enter_pair, execute]
    step: implies(was_counted, strength(level) == max(old(strength(level)), called_for(0)))
    demand: proved

  nothing_uncounted_engages_the_monitor:
    rule: 519A(a)
    clauses: RPM-01
    says: An order that is refused as the trigger is the exception, and is judged below.
    during: [enter, enter_pair]
    step: >
      implies(not was_counted,
              strength(level) <= old(strength(level))
              or (triggering_order == refused and answer == blocked))
    demand: proved

  time_and_cancels_engage_nothing:
    rule: 519A(a)
    clauses: RPM-01
    during: [execute, cancel, wait]
    step: implies(not was_counted, level == old(level))
    demand: proved

  no_order_is_refused_within_the_rates:
    rule: 519A(a)
    clauses: [RPM-01, RPM-03]
    says: Unless the Member is already blocked, an order is refused only if it would exceed a rate.
    during: enter
    step: >
      implies(old(strength(level)) < 2,
              answer == taken
              or (triggering_order == refused and strength(level) == called_for(1) >= 2))
    demand: proved

  no_pair_is_refused_within_the_rates:
    rule: 519A(a), 519A.02(b)
    clauses: RPM-10
    during: enter_pair
    step: >
      implies(old(strength(level)) < 2,
              answer == taken
              or (triggering_order == refused
                  and strength(level) == called_for(an_rfc_is_worth if pair == rfc else 2) >= 2))
    demand: proved

  a_blocked_member_enters_no_order:
    rule: 519A(a)
    clauses: [RPM-03, RPM-06]
    says: Under action (A) or (B) every new order is refused, unless its kind is exempt.
    during: enter
    step: >
      implies(old(strength(level)) >= 2 and not is_spared(kind),
              answer == blocked and orders == old(orders))
    demand: proved

  a_blocked_member_enters_no_pair:
    rule: 519A(a)
    clauses: RPM-03
    during: enter_pair
    step: implies(old(strength(level)) >= 2, answer == blocked and crossed == 0)
    demand: proved

  a_blocked_member_can_cancel:
    rule: 519A(a)
    clauses: RPM-04
    during: cancel
    step: implies(strength(level) >= 2, orders == old(orders[:order] + orders[order + 1:]))
    demand: proved

  a_gtc_order_trades_on_after_action_b:
    rule: 519A(a)
    clauses: RPM-04
    says: The strongest action leaves a GTC order of any size able to trade.
    during: execute
    step: >
      implies(old(level == block_and_cancel and orders[order].kind == gtc_order),
              sum(of_kind(gtc_order)) == old(sum(of_kind(gtc_order))) - quantity)
    demand: proved

  action_b_leaves_no_day_order:
    rule: 519A(a)
    clauses: RPM-03
    always: implies(level == block_and_cancel, of_kind(day_order) + of_kind(complex_order) == [])
    demand: proved

  an_order_rests_unless_refused_or_cancelled_by_action_b:
    rule: 519A(a)
    clauses: [RPM-03, RPM-09]
    says: Action (B) cancels the Day orders as it is taken, and never a GTC order.
    during: enter
    step: >
      are_left_of(old(orders) + ([Order(kind, size)] if answer == taken else []))
      and (now, crossed) == old((now, crossed))
    demand: proved

  a_pair_costs_no_order_but_by_action_b:
    rule: 519A(a)
    clauses: [RPM-03, RPM-09]
    during: enter_pair
    step: are_left_of(old(orders)) and now == old(now)
    demand: proved

  a_fill_costs_no_other_order_but_by_action_b:
    rule: 519A(a)
    clauses: [RPM-03, RPM-04]
    during: execute
    step: >
      are_left_of(old(once_traded(order, quantity)))
      and (now, answer, crossed) == old((now, answer, crossed))
    demand: proved

  a_cancel_removes_one_order:
    rule: 519A(a)
    clauses: RPM-04
    says: It is not counted, and the other orders stay.
    during: cancel
    step: >
      orders == old(orders[:order] + orders[order + 1:])
      and (now, counts, answer, crossed) == old((now, counts, answer, crossed))
    demand: proved

  time_and_the_help_desk_cancel_nothing:
    rule: 519A(a)
    clauses: RPM-03
    during: [wait, re_enable]
    step: (orders, answer, crossed) == old((orders, answer, crossed))
    demand: proved

  only_the_help_desk_ends_an_engagement:
    rule: 519A(a)
    clauses: RPM-05
    during: [enter, enter_pair, execute, cancel, wait]
    step: implies(old(level) != idle, strength(level) >= old(strength(level)))
    demand: proved

  the_help_desk_lets_orders_in_again:
    rule: 519A(a)
    clauses: RPM-05
    during: re_enable
    step: >
      level == idle and now == old(now)
      and (counts == old(counts) if on_re_enabling == counts_kept else len(counts) == 0)
    demand: proved

  no_more_orders_get_in_than_the_rate_allows:
    rule: 519A(a)
    clauses: RPM-01
    says: It is so only if the order that exceeds the rate is itself refused.
    under: {triggering_order: accepted}
    always: all(orders_within(s.period) <= s.limit for s in order_rates if s.action != notify)
    expect: violated
    finding:
      title: The order that exceeds the rate still gets in
      harm: >
        The monitor acts only after that order or pair, so the Member is exposed to more than it
        allowed.
      severity: low
      why: The excess is one order or one pair.
      repair: Say whether the order that exceeds the rate is refused.

  the_monitor_never_stops_an_sao_order:
    rule: 519A(a)
    clauses: RPM-06
    says: Before SR-MIAX-2018-34, an engaged monitor keeps a hedge out of the auction.
    during: enter
    step: implies(kind == sao_order, answer == taken)
    expect: violated
    finding:
      title: An engaged monitor could keep a hedge out
      harm: >
        The Member had to reach the Help Desk before it could send an SAO Order, and could miss the
        auction.
      severity: medium
      why: A hedge was lost, but only after the Member had tripped its own limit.
      repair: SR-MIAX-2018-34 takes SAO Orders out of the monitor.

  the_monitor_never_cancels_an_sao_order:
    rule: 519A(a)
    clauses: RPM-06
    says: Before SR-MIAX-2018-34, action (B) takes a hedge out of the auction.
    under: {sao_before: as_day_order}
    during: [enter, enter_pair, wait, re_enable]
    step: sum(of_kind(sao_order)) >= old(sum(of_kind(sao_order)))
    expect: violated
    finding:
      title: An engaged monitor could cancel a hedge
      harm: Action (B) took the Member's resting SAO Orders out of the auction with its Day orders.
      severity: medium
      why: A hedge was lost, but only after the Member had tripped its own limit.
      repair: SR-MIAX-2018-34 takes SAO Orders out of the monitor.

  the_member_is_shown_its_true_counts:
    rule: 519A(a)
    clauses: RPM-01
    says: Each setting has what happened in its own period.
    always: >
      orders_counted == [orders_within(s.period) for s in order_rates]
      and contracts_counted == [contracts_within(s.period) for s in contract_rates]

  a_member_can_always_cancel_and_call_the_help_desk:
    rule: 519A(a)
    clauses: [RPM-04, RPM-05]
    says: It can cancel any open order, and be re-enabled just while the monitor is engaged.
    always: enabled(cancel) == (len(orders) > 0) and enabled(re_enable) == (strength(level) > 0)

  only_a_contingent_cross_has_several_contra_orders:
    rule: 516(j), 518(b)(6), 518.08(a)
    says: Each is for at least one unit.
    during: enter_pair
    step: implies(contras > 1, contras <= size and pair not in [prime, prime_solicitation, customer_cross, cprime, cc2c])

  a_qcc_counts_as_two_however_many_contra_orders:
    rule: 519A.02(b)
    clauses: RPM-10
    during: enter_pair
    step: implies(pair == qcc and contras > 1, answer == blocked or counts[-1].orders == 2)

  a_cqcc_counts_as_two_however_many_contra_orders:
    rule: 519A.02(b)
    clauses: RPM-10
    during: enter_pair
    step: implies(pair == cqcc and contras > 1, answer == blocked or counts[-1].orders == 2)
