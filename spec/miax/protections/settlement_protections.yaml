# The Order Monitor and the Risk Protection Monitor in front of the SPIKES settlement auction.
# Every rule here is imported, from the opening or from the monitors. This file only joins them.
#
# Modelled: all that opening.yaml has, for a constituent series; one Member, the broker-dealer,
# with limits and rates of its own; the price check on everyone's orders; a clock that the timers move.
# Left out: the cut-offs for SAO interest; the Member's orders in other series; the Aggregate Risk
# Manager, which never pulls SAO interest.
format: 1
machine: settlement_protections
imports:
  - ../opening/rules/phases.yaml
  - rules/order_checks.yaml
  - rules/engagement.yaml
  - scopes/settlement_protections.yaml
  - stories/settlement_protections.yaml
  - properties/settlement_protections.yaml
  - properties/settlement_requests.yaml

constants:
  ORDERS: {value: 3, shown: "up to {} orders"}
  MAKERS: {value: 1, shown: "{} Market Maker"}
  EVENTS: {value: 4, shown: "up to {} counted events in a window"}
  SETTINGS: {value: 2, shown: "up to {} settings of each rate"}

state:
  timer_ends_at: {type: "seconds[0, ...]", init: 0}
  due:
    says: What the monitor is about to do, once the System has dealt with the event that tripped it.
    type: Level
    init: idle
  answer: {says: What the latest order met at the Risk Protection Monitor., type: Answer, init: taken}
  result: {says: What it met at the Order Monitor., type: Check, init: passes}
  lost:
    says: The latest SAO Order that a monitor refused or cancelled, other than for its price.
    type: Claim
    init: Claim(side=buy, price=0.00, size=0)

assume:
  - constituent

define:
  is_the_members(order): order.origin == broker_dealer
  members_orders: "[replace(o, open=o.open if is_the_members(o) else 0) for o in book]"
  is_for_the_day(kind): kind == day_order
  is_to_be_pulled(order): is_the_members(order) and order.open > 0 and is_pulled(order, due)

  at_rest: settled and due == level
  takes_events: at_rest and phase != trading

  decided_at: timer_ends_at if timer_runs and not must_react else now
  opening_fills: >
    Count(at=decided_at, orders=0,
          contracts=sum(executed_by(o.kind, o.filled) for o in next_book if is_the_members(o)))

actions:
  submit:
    with:
      side: Side
      size: Size
      limit: price[0.00, ...]
      kind: Kind
      origin: Origin
      routable: bool
    defaults: {kind: day_order, origin: broker_dealer, routable: false}
    when: takes_an_order(size, limit) and has_room_to_count(now)
    let:
      new: new_order(side, size, limit, kind, origin, routable)
      valid: may_send(origin, kind, limit) and is_valid_now(kind)
      watched: valid and is_the_members(new)
      shut_out: watched and is_shut_out(kind)
      met: >
        passes if shut_out or not valid
        else failed_check(new, members_orders, abbo) if watched
        else price_check if is_priced_too_far(new, abbo) and not is_equote(kind) else passes
      looked_at: watched and not shut_out and met == passes
      refused: shut_out or (looked_at and is_one_too_many(kind, entry_of(kind)))
      accepted: valid and met == passes and not refused
    set:
      book: book + [new] if accepted else book
      new_interest: accepted and heeds_new_interest
      answer: blocked if refused else taken
      result: met
      counts: counting(entry_of(kind)) if watched and accepted else counts
      due: level_after(entry_of(kind)) if looked_at else due
      lost: claim(new) if valid and is_sao(kind) and not accepted and met != price_check else lost

  monitor_acts:
    when: settled and due != level
    let:
      hedges: "[claim(o) for o in book if is_sao(o.kind) and is_to_be_pulled(o)]"
    set:
      level: due
      book: "[cancelled(o) if is_to_be_pulled(o) else o for o in book]"
      new_interest: false
      lost: hedges[-1] if len(hedges) > 0 else lost

  start:
    when: may_start and (due == level or not settled) and has_room_to_count(decided_at)
    set: &decide
      phase: next_phase
      new_interest: false
      round: next_round
      eqr: next_eqr
      has_a_price: finds_a_price
      message: next_message
      eqr_value: next_eqr_value
      widened: next_widened
      opening_price: next_price
      makers_bought: quote_fills(buy)
      makers_sold: quote_fills(sell)
      quotes: quotes_after_opening
      book: next_book
      away: next_away
      timer_expired: routes_first
      now: decided_at
      timer_ends_at: decided_at + timer_of(next_phase)
      counts: counting(opening_fills)
      due: strongest_of([due, level_after(opening_fills)])

  timer_ends:
    when: timer_runs and at_rest and has_room_to_count(decided_at)
    set: *decide

  react:
    when: must_react and has_room_to_count(decided_at)
    set: *decide

  re_enable:
    when: at_rest and level != idle
    set:
      level: idle
      due: idle
      counts: counts_on_re_enabling

  wait:
    with: {by: "seconds[0.01, ...]"}
    when: takes_events and (now + by < timer_ends_at or not timer_runs)
    set:
      now: now + by
      counts: remembered(now + by)

engine:
  adapter: settlement_protections
  sample: varied
  compare_when: at_rest
  observe:
    now: now
    phase: phase
    opening_price: opening_price
    open: "[o.open for o in book]"
    filled: "[o.filled for o in book]"
    cancelled: "[o.cancelled for o in book]"
    answer: answer
    result: result
    level: level
    orders_counted: orders_counted
    contracts_counted: contracts_counted
