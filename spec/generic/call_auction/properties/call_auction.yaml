# What a call auction promises, beyond priority and quantity in common/observed.yaml, and where the
# readings differ.
format: 1
library: auction_properties
imports: [../../common/observed.yaml, ../rules/uncrossing.yaml]

define:
  traded: auction_volume > 0
  offered(side, at): sum(o.open for o in old(book) if o.side == side and accepts(o, at))
  tradable(at): min(offered(buy, at), offered(sell, at))
  left_over(at): abs(offered(buy, at) - offered(sell, at))
  entered_limits: "[o.limit for o in old(book) if o.open > 0 and not is_market(o)]"
  between_limits(at): >
    any(limit <= at for limit in entered_limits) and any(limit >= at for limit in entered_limits)
  was_candidate(at): between_limits(at) if candidates == every_tick else at in entered_limits
  ties(at): was_candidate(at) and tradable(at) == auction_volume
  pressure: >
    offered(buy, auction_price) - offered(sell, auction_price) if surplus == least_then_pressure else 0

properties:
  nothing_trades_during_the_call:
    says: Until the uncrossing there is no fill, price or volume.
    always: >
      uncrossed or (auction_price == 0.00 and auction_volume == 0
                    and all(o.filled == 0 for o in book))

  the_uncrossing_is_the_last_event:
    says: No event follows it.
    step: not old(uncrossed)

  an_order_does_not_end_the_call:
    says: It waits whole, and orders go on gathering after it.
    during: submit
    step: not uncrossed and book[-1].open == size

  a_cancel_does_not_end_the_call:
    says: Nor does it add an order.
    during: cancel
    step: not uncrossed and len(book) == old(len(book))

  the_uncrossing_only_fills:
    says: It ends the call, and neither adds an order nor cancels any part of one.
    during: uncross
    step: >
      uncrossed and len(book) == old(len(book))
      and all(book[i].cancelled == old(book[i].cancelled) for i in positions)
    demand: proved

  the_price_is_a_candidate:
    says: It is a candidate. With market orders alone, it is the reference price.
    during: uncross
    under: {last_tie_break: nearest_reference}
    step: >
      implies(traded, was_candidate(auction_price) if len(entered_limits) > 0
                      else auction_price == reference)

  no_tied_candidate_is_nearer_the_reference:
    says: Where surplus plays no part, a price that ties is further off, or as far and lower.
    during: uncross
    under: {last_tie_break: nearest_reference, surplus: ignored}
    step: >
      implies(traded and surplus == ignored and ties(any_price) and any_price != auction_price,
              abs(any_price - reference) + (0.01 if any_price < auction_price else 0.00)
              > abs(auction_price - reference))

  among_three_orders_a_tie_goes_by_pressure_and_then_by_the_reference:
    says: >
      Of the candidates that tie on volume and surplus, the price is the highest with excess buyers, the
      lowest with excess sellers, and otherwise the nearest to the reference. With a fourth order the
      excess can change sides between them, and the proof is slow.
    during: uncross
    under: {last_tie_break: nearest_reference}
    step: >
      implies(traded and len(book) <= 3 and ties(any_price) and any_price != auction_price
              and left_over(any_price) == left_over(auction_price),
              (any_price < auction_price) == (pressure > 0) if pressure != 0
              else (abs(auction_price - reference), any_price) < (abs(any_price - reference), auction_price))
    demand: proved

  no_trade_through_a_limit:
    says: Every order that fills accepts the auction's price.
    during: uncross
    step: implies(traded, all(accepts(book[i], auction_price) for i in positions if got(i) > 0))
    demand: proved

  the_volume_is_what_was_bought:
    says: The volume is the sum of the buyers' fills, and there is a price just if it is not 0.
    during: uncross
    step: >
      auction_volume == sum(got(i) for i in positions if book[i].side == buy)
      and (auction_price > 0.00 if traded else auction_price == 0.00)
    demand: proved

  no_price_trades_more:
    says: No price at all, candidate or not, would trade more than the auction does.
    during: uncross
    step: tradable(any_price) <= auction_volume
    demand: proved

  the_auction_leaves_no_crossed_book:
    says: No buy order and sell order that are left could trade with each other.
    during: uncross
    step: not crossed
    demand: proved

  no_candidate_that_trades_as_much_leaves_less_surplus:
    says: Unless surplus is ignored, the price has the least among the candidates that trade most.
    during: uncross
    step: >
      implies(surplus != ignored and was_candidate(any_price)
              and tradable(any_price) == auction_volume > 0,
              left_over(auction_price) <= left_over(any_price))
    demand: proved

  no_tick_that_trades_as_much_leaves_less_surplus:
    says: If only limits are candidates, a tick between two of them can leave less surplus.
    during: uncross
    step: >
      implies(traded and between_limits(any_price) and tradable(any_price) == auction_volume,
              left_over(auction_price) <= left_over(any_price))
    under: {candidates: limit_prices}
    expect: violated
    finding:
      title: Pricing only at limits can leave more surplus
      harm: >
        A tick between two limits would trade as much and leave less unmatched, so one side gets a
        worse price than it need.
      severity: low
      why: The volume is the same.
      repair: Let every tick be a candidate.
      venue: a generic call auction

  no_limit_order_is_left_priced_through:
    says: The reference price can pick a price that leaves a better limit unfilled.
    during: uncross
    step: >
      implies(traded, not any(better(o.side, o.limit, auction_price) for o in book
                              if o.open > 0 and not is_market(o)))
    expect: violated
    finding:
      title: The reference price can leave a better limit unfilled
      harm: >
        The auction trades at a price that an unfilled order would have bettered, so that order
        loses its fill and the other side loses on price.
      severity: medium
      why: It needs a tie on both volume and surplus.
      repair: Break ties only among prices that fill every better limit.
      venue: a generic call auction
