# What Cboe's opening promises, and what the filing's account of it does not.
format: 1
library: cboe_properties
imports: [../../common/observed.yaml, ../rules/rotation.yaml]

define:
  seen_for(seen_at, period): seen_at > '9:30' and now >= seen_at + period
  is_the_first_since_the_bell(seen_at, earlier): >
    seen_at == earlier if earlier > 0 or now <= '9:30' else seen_at == now
  triggered: >
    seen_for(first_quote, wait + delay) or seen_for(first_trade, wait + delay)
    or (seen_for(first_quote, delay) and seen_for(first_trade, delay))

  row: sum(best_bid > top for top in [1.99, 5.00, 10.00, 20.00, 50.00, 100.00, 200.00])
  narrow_enough: best_offer > 0.00 and best_offer - best_bid <= cboe_max_widths[row]
  off_centre(at): abs(2 * at - best_bid - best_offer)     # twice the distance from the midpoint
  in_the_collar(at): at >= 0.01 and off_centre(at) <= cboe_collar_widths[row]
  imbalance(at): abs(buying(at) - selling(at))
  ties(at): >
    in_the_collar(at) and tradable(at) == opening_volume and imbalance(at) == imbalance(opening_price)
  is_reversed_at(at): >
    in_the_collar(at) and buying(at) == selling(opening_price) and selling(at) == buying(opening_price)
  # Above 0 if a tie should go to a higher price, and below 0 if to a lower one.
  pull: >
    buying(opening_price) - selling(opening_price)
    if imbalance(opening_price) > 0 and not any(is_reversed_at(at) for at in bid_limits + offer_limits)
    else 1 if 2 * opening_price < best_bid + best_offer
    else -1 if 2 * opening_price > best_bid + best_offer + 0.01 else 0

properties:
  nothing_counts_until_after_the_bell:
    rule: Cboe 5.31(d)(1)(A)
    clauses: PEER-01
    says: No quote or trade in the underlying counts at or before 9:30.
    always: all(at == 0 or '9:30' < at <= now for at in [first_quote, first_trade])
    demand: proved

  no_opening_without_a_trigger:
    rule: Cboe 5.31(d)(1)(A)
    clauses: PEER-01
    says: An open series has seen both signs for the delay, or one for the wait and the delay.
    always: implies(opened, triggered)
    demand: proved

  no_opening_above_the_maximum_width:
    rule: Cboe 5.31(e)(1)
    clauses: [PEER-02, PEER-03]
    says: A series opens only with an offer, and no wider than the maximum for its bid.
    always: implies(opened, narrow_enough)
    demand: proved

  no_opening_on_a_crossed_market:
    rule: Cboe 5.31(e)(1)
    says: A series does not open while its best bid is above its best offer.
    always: implies(opened, best_bid <= best_offer)
    demand: proved

  a_ready_series_opens_at_once:
    rule: Cboe 5.31(e)(1)
    clauses: [PEER-01, PEER-02]
    says: Once triggered, with an uncrossed market that is narrow enough, the next step opens it.
    step: implies(old(triggered and narrow_enough and best_bid <= best_offer), opened)
    demand: proved

  the_price_is_inside_the_collar:
    rule: Cboe 5.31(a)
    clauses: PEER-04
    says: An opening trade is within half the collar's width of the Composite Market's midpoint.
    during: open_series
    step: implies(opening_volume > 0, in_the_collar(opening_price))
    demand: proved

  the_volume_is_what_meets_at_the_price:
    rule: Cboe 5.31(e)(2)
    clauses: PEER-04
    says: The opening trades all that can meet at its price, and has no price if nothing trades.
    during: open_series
    step: >
      opening_volume == tradable(opening_price) if opening_volume > 0 else opening_price == 0.00
    demand: proved

  no_price_in_the_collar_trades_more:
    rule: Cboe 5.31(e)(2)
    clauses: PEER-04
    says: No price at or inside the collar would trade more than the opening does.
    during: open_series
    step: implies(in_the_collar(any_price), tradable(any_price) <= opening_volume)
    demand: proved

  no_price_that_trades_as_much_leaves_less_imbalance:
    says: Among all prices in the collar that trade as much, the opening's imbalance is least.
    during: open_series
    step: >
      implies(in_the_collar(any_price) and tradable(any_price) == opening_volume > 0,
              imbalance(opening_price) <= imbalance(any_price))
    demand: proved

  a_tie_goes_to_the_side_in_excess_and_then_the_midpoint:
    says: >
      Of the prices that tie on volume and imbalance, it is the highest if all have excess buyers, and
      the lowest if all have excess sellers. Otherwise it is the nearest to the midpoint, or the higher.
    during: open_series
    step: >
      implies(opening_volume > 0,
              not (pull > 0 and ties(opening_price + 0.01))
              and not (pull < 0 and ties(opening_price - 0.01)))
    demand: proved

  the_opening_changes_no_order_or_quote:
    says: The filing gives no allocation, so the opening has only a price and a volume.
    during: open_series
    step: >
      opened and opening_volume >= 0 and the_series_stands
      and (first_quote, first_trade) == old((first_quote, first_trade))

  only_the_underlying_triggers_the_rotation:
    rule: Cboe 5.31(d)(1)(A)
    clauses: PEER-01
    during: [advance, submit, cancel, quote, withdraw_quote, away_quote]
    step: (first_quote, first_trade) == old((first_quote, first_trade))

  the_first_quote_in_the_underlying_counts:
    rule: Cboe 5.31(d)(1)(A)
    clauses: PEER-01
    says: After 9:30 it starts the wait, which no later one restarts.
    during: underlying_quote
    step: >
      is_the_first_since_the_bell(first_quote, old(first_quote)) and first_trade == old(first_trade)
      and the_series_stands

  the_first_trade_in_the_underlying_counts:
    rule: Cboe 5.31(d)(1)(A)
    clauses: PEER-01
    says: So does a trade.
    during: underlying_trade
    step: >
      is_the_first_since_the_bell(first_trade, old(first_trade)) and first_quote == old(first_quote)
      and the_series_stands

  a_series_can_trade_with_no_market_maker:
    rule: Cboe 5.31(a)
    clauses: PEER-02
    says: The away market alone is enough for an opening trade.
    reachable: opening_volume > 0 and no_maker_quotes

  the_opening_never_trades_through_the_away_market:
    rule: Cboe 5.31(a)
    says: >
      The collar can be wider than the Composite Market, and the filing names no other bound on
      the price.
    during: open_series
    step: implies(opening_volume > 0, not through_the_away_market)
    expect: violated
    finding:
      title: Cboe's collar allows an opening through the away market
      harm: >
        The collar can be wider than the Composite Market, so an order can fill at a worse price
        than another exchange shows.
      severity: medium
      why: A trader loses on price, but MIAX's filing only summarises Cboe's rule.
      repair: Hold the opening price within the away market too.
      venue: Cboe

  a_collar_no_wider_than_the_market_protects_away_prices:
    rule: Cboe 5.31(a)
    says: No away price is traded through if the collar's width is at most the Composite Width.
    during: open_series
    step: >
      implies(opening_volume > 0 and cboe_collar_widths[row] <= best_offer - best_bid,
              not through_the_away_market)
    demand: proved

  one_sign_starts_the_rotation_within_two_minutes:
    rule: Cboe 5.31(d)(1)(A)
    clauses: PEER-01
    says: Whatever Cboe sets, the wait takes some time and at most two minutes, and the delay is no advance.
    always: min(wait - 0.01, 120 - wait, delay) >= 0

  cboe_can_wait_the_whole_two_minutes:
    rule: Cboe 5.31(d)(1)(A)
    says: It need add no delay to them.
    reachable: wait == 120 and delay == 0
