# A series holds what was sent, on either venue.
format: 1
library: peer_bookkeeping
imports: [series.yaml]

define:
  only_this_maker_changed(maker): >
    all(quotes[m] == old(quotes[m]) for m in range(MAKERS) if m != maker)
    and (now, away, orders) == old((now, away, orders))
  the_markets_stand: (now, away, quotes) == old((now, away, quotes))

properties:
  an_order_is_entered_as_sent:
    says: It joins the end of the list.
    during: submit
    step: orders[:-1] == old(orders) and orders[-1] == Order(side, size, limit) and the_markets_stand

  a_cancel_takes_all_of_one_order:
    says: Only a live order can be cancelled, and no other changes.
    during: cancel
    step: >
      old(orders[order].size) > 0 and orders[order] == old(replace(orders[order], size=0))
      and len(orders) == old(len(orders)) and the_markets_stand
      and all(orders[i] == old(orders[i]) for i in range(len(orders)) if i != order)

  a_quote_replaces_its_makers_last:
    says: A zero bid has no size.
    during: quote
    step: >
      quotes[maker] == MakerQuote(bid, offer, 0 if bid == 0.00 else bid_size, offer_size)
      and only_this_maker_changed(maker)

  a_withdrawal_leaves_no_quote:
    says: The other Market Makers keep theirs.
    during: withdraw_quote
    step: quotes[maker] == MakerQuote(0.00, 0.00, 0, 0) and only_this_maker_changed(maker)

  a_side_has_both_a_price_and_a_size_or_neither:
    says: No quote crosses itself, or has a bid without an offer.
    always: >
      all((q.bid > 0.00) == (q.bid_size > 0) and (q.offer > 0.00) == (q.offer_size > 0)
          and (q.bid < q.offer or q.bid == 0.00) for q in quotes)

  the_away_market_is_as_quoted:
    says: The latest away quote stands.
    during: away_quote
    step: away == Market(bid, offer) and (now, quotes, orders) == old((now, quotes, orders))

  a_series_opens_once:
    says: The machine takes no event after the opening, and time never goes back.
    step: not old(opened) and now >= old(now)

  the_clock_only_goes_forward:
    says: It goes to the time that is named.
    during: advance
    step: old(now) < now == to and (away, quotes, orders) == old((away, quotes, orders))

  nothing_that_arrives_trades_by_itself:
    says: The opening is a step of its own.
    during: [advance, submit, cancel, quote, withdraw_quote, away_quote, underlying_quote,
             underlying_trade]
    step: not opened and (opening_price, opening_volume) == old((opening_price, opening_volume))

  nothing_has_traded_before_the_opening:
    says: Until then there is no price and no volume.
    always: opened or (opening_price == 0.00 and opening_volume == 0)

  every_order_can_be_in_by_the_opening:
    says: A series can open with as many orders as the proofs speak of.
    reachable: opened and len(orders) == ORDERS
