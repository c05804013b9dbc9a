# What NYSE American's opening promises, and what the filing's account of it does not.
format: 1
library: nyse_properties
imports: [../../common/observed.yaml, ../rules/auction.yaml]

types:
  Outcome: {side: Side, limit: price, is_market: bool, is_quote: bool, size: int, got: int}

define:
  traded: opening_volume > 0
  low: best_bid if nyse_tested_market == nbbo else max(q.bid for q in quotes)
  high: >
    best_offer if nyse_tested_market == nbbo
    else min((q.offer for q in quotes if q.offer != 0.00), default=0.00)
  row: sum(low > top for top in [1.99, 5.00, 10.00, 20.00])
  fit_for_auction: high > 0.00 and 0.00 <= high - low <= nyse_auction_widths[row]
  fit_to_open: best_offer > 0.00 and 0.00 <= best_offer - best_bid <= nyse_widest_nbbo
  # Volume changes only at a limit, so these speak for every price in the tested market.
  telling_prices: >
    [at for at in bid_limits + offer_limits + [max(0.01, low), high] if max(0.01, low) <= at <= high]
  busiest: "[at for at in telling_prices if tradable(at) >= opening_volume]"

  outcomes: >
    [Outcome(side=buy, limit=quotes[m].bid, is_market=false, is_quote=true,
             size=quotes[m].bid_size, got=bids_filled[m]) for m in range(MAKERS)]
    + [Outcome(side=sell, limit=quotes[m].offer, is_market=false, is_quote=true,
               size=quotes[m].offer_size, got=offers_filled[m]) for m in range(MAKERS)]
    + [Outcome(side=orders[i].side, limit=orders[i].limit, is_market=orders[i].limit == 0.00,
               is_quote=false, size=orders[i].size, got=filled[i]) for i in range(len(filled))]
  passed_over(a, b): a.side == b.side and a.got < a.size and b.got > 0
  more_aggressive(a, b): not b.is_market and (a.is_market or better(a.side, a.limit, b.limit))
  left_to_match(a, b): >
    a.side == buy and b.side == sell and a.got < a.size and b.got < b.size
    and (a.is_market or b.is_market or a.limit >= b.limit)

properties:
  no_opening_without_the_trigger:
    rule: NYSE American opening rule
    clauses: PEER-05
    says: A series opens only once triggered, and nothing in the underlying counts before 9:30.
    always: >
      implies(opened or stage != before_the_trigger or underlying.offer > 0.00,
              now >= '9:30' and underlying.offer > 0.00
              and not (opened and stage == before_the_trigger))
    demand: proved

  the_trigger_is_a_trade_inside_the_quote:
    rule: NYSE American opening rule
    clauses: PEER-05
    says: A trade in the underlying triggers the opening just if it is at or inside the quote.
    during: underlying_trade
    step: >
      implies(old(stage) == before_the_trigger,
              (stage == before_the_trigger) == (at < underlying.bid or at > underlying.offer))
    demand: proved

  no_auction_above_the_width:
    rule: NYSE American opening rule (D), 925NY(b)(4)
    clauses: PEER-06
    says: An auction is held only at the trigger, on an uncrossed market within the table's width.
    during: decide
    step: implies(traded, old(stage) == at_the_trigger and fit_for_auction)
    demand: proved

  any_other_opening_needs_a_narrow_enough_nbbo:
    rule: NYSE American opening rule (E), 925NY(b)(5)
    clauses: PEER-07
    says: With no auction, a series opens just if its NBBO is uncrossed and within the limit.
    during: decide
    step: implies(not traded, opened == fit_to_open)
    demand: proved

  a_ready_series_opens_at_once:
    rule: NYSE American opening rule (E)
    clauses: PEER-07
    says: Once triggered, with such an NBBO, the next step opens the series.
    step: implies(old(stage != before_the_trigger and fit_to_open), opened)
    demand: proved

  the_price_is_inside_the_tested_market:
    rule: NYSE American opening rule (A)
    clauses: PEER-05
    says: The auction's price is at or inside the market that was tested.
    during: decide
    step: implies(traded, max(0.01, low) <= opening_price <= high)
    demand: proved

  no_price_in_the_tested_market_trades_more:
    rule: NYSE American opening rule (A)
    clauses: PEER-05
    says: If the market is fit at the trigger, no price in it would trade more than the opening.
    during: decide
    step: >
      implies(old(stage) == at_the_trigger and fit_for_auction and low <= any_price <= high,
              tradable(any_price) <= opening_volume)
    demand: proved

  the_price_is_the_middle_of_those_that_trade_most:
    rule: NYSE American opening rule (A)
    clauses: PEER-05
    says: A half cent is rounded up. There is no auction only if nothing can trade.
    during: decide
    step: >
      implies(old(stage) == at_the_trigger and fit_for_auction,
              all(tradable(at) <= opening_volume for at in telling_prices)
              and (not traded or 0.00 <= 2 * opening_price - min(busiest) - max(busiest) <= 0.01))
    demand: proved

  only_an_auction_fills_anything:
    rule: NYSE American opening rule (C), (E)
    clauses: [PEER-05, PEER-07]
    says: An auction opens the series. With or without one, no order or quote is cancelled.
    during: decide
    step: >
      (opened if traded else opening_price == 0.00 and all(o.got == 0 for o in outcomes))
      and len(filled) == (len(orders) if opened else 0)
      and stage == after_the_trigger and the_series_stands and underlying == old(underlying)
    demand: proved

  the_underlyings_latest_quote_stands:
    rule: NYSE American opening rule
    clauses: PEER-05
    says: It counts from 9:30, and triggers nothing by itself.
    during: underlying_quote
    step: (now < '9:30' or underlying == Market(bid, offer)) and stage == old(stage)

  a_trade_in_the_underlying_triggers_once:
    rule: NYSE American opening rule
    clauses: PEER-05
    says: It leaves the quote alone, and a later trade brings no second auction.
    during: underlying_trade
    step: >
      underlying == old(underlying)
      and (stage != after_the_trigger if old(stage) == before_the_trigger else stage == old(stage))

  the_underlying_changes_nothing_in_the_series:
    during: [underlying_quote, underlying_trade]
    step: >
      the_series_stands and (now >= '9:30' or underlying == old(underlying))
      and (filled, bids_filled, offers_filled) == old((filled, bids_filled, offers_filled))

  only_the_underlying_triggers_the_opening:
    rule: NYSE American opening rule
    clauses: PEER-05
    during: [advance, submit, cancel, quote, withdraw_quote, away_quote]
    step: >
      (stage, underlying, filled, bids_filled, offers_filled)
      == old((stage, underlying, filled, bids_filled, offers_filled))

  every_fill_is_within_its_size_and_limit:
    rule: NYSE American opening rule (B)
    clauses: PEER-05
    says: Nobody gets more than their size, or a price beyond their limit.
    during: decide
    step: >
      implies(traded, all(0 <= o.got <= o.size and implies(o.got > 0, accepts(o, opening_price))
                          for o in outcomes))
    demand: proved

  every_contract_bought_is_sold:
    rule: NYSE American opening rule (B)
    clauses: PEER-05
    says: The buyers' fills and the sellers' each add up to the opening's volume.
    during: decide
    step: >
      all(sum(o.got for o in outcomes if o.side == side) == opening_volume for side in [buy, sell])
    demand: proved

  better_prices_fill_first:
    rule: NYSE American opening rule (B)
    clauses: PEER-05
    says: Nothing fills while a market order or a better price on its side is left.
    during: decide
    step: >
      implies(traded, not any(passed_over(a, b) and more_aggressive(a, b)
                              for a in outcomes for b in outcomes))
    demand: proved

  orders_fill_before_quotes_at_one_price:
    rule: NYSE American opening rule (B)
    clauses: PEER-05
    says: No quote fills while an order at its price is left, however much later the order came.
    during: decide
    step: >
      implies(traded, not any(passed_over(a, b) and a.limit == b.limit for a in outcomes
                              for b in outcomes if b.is_quote and not a.is_quote))
    demand: proved

  earlier_orders_fill_first_at_one_price:
    rule: NYSE American opening rule (B)
    clauses: PEER-05
    says: No order fills while an earlier one on its side, at its price, is left.
    during: decide
    step: >
      implies(traded, all(filled[i] == orders[i].size or filled[j] == 0
                          for j in range(len(filled)) for i in range(j)
                          if orders[i].side == orders[j].side
                          and orders[i].limit == orders[j].limit))
    demand: proved

  quotes_at_one_price_fill_in_turn:
    rule: NYSE American opening rule (B)
    says: The machine keeps no time for a quote, so a Market Maker's number stands for it.
    during: decide
    step: >
      implies(traded, not any(passed_over(outcomes[i], outcomes[j])
                              and outcomes[i].limit == outcomes[j].limit
                              for j in range(2 * MAKERS) for i in range(j)))
    demand: proved

  the_auction_never_trades_through_the_away_market:
    rule: NYSE American opening rule (D)
    says: The auction's price is no worse than the away best bid or offer.
    during: decide
    step: implies(traded, not through_the_away_market)
    demand: proved

  a_series_can_trade_with_no_market_maker:
    rule: NYSE American opening rule (D)
    says: The away market alone is enough for an auction.
    reachable: traded and no_maker_quotes

  a_series_never_opens_with_orders_left_to_match:
    rule: NYSE American opening rule (E)
    says: >
      A market too wide for an auction can still open the series, and the filing does not say at
      what price the orders that cross then trade.
    during: decide
    step: implies(opened, not any(left_to_match(a, b) for a in outcomes for b in outcomes))
    expect: violated
    finding:
      title: NYSE American can open with orders left to match
      harm: >
        A market too wide for an auction still opens the series, and those whose orders cross are
        not told at what price they trade.
      severity: medium
      why: Market orders are exposed, but MIAX's filing only summarises that rule.
      repair: Say how crossing orders trade after an opening with no auction.
      venue: NYSE American

  nobody_is_filled_before_the_opening:
    says: No order has a fill until then, and no quote.
    always: opened or (len(filled) == 0 and all(got == 0 for got in bids_filled + offers_filled))

  the_underlying_has_real_prices:
    says: Its quote, once it has one, is above zero and is not crossed.
    always: underlying == Market(0.00, 0.00) or 0.00 < underlying.bid <= underlying.offer

  what_an_order_does_not_fill_goes_on_to_core_trading:
    rule: NYSE American opening rule (C)
    clauses: PEER-05
    during: decide
    step: >
      implies(opened, [o.size for o in orders]
                      == [got + left for got, left in zip(filled, left_for_core_trading)])

  after_the_trigger_a_series_is_looked_at_only_to_open:
    rule: NYSE American opening rule (E)
    clauses: PEER-07
    says: Until its NBBO is good enough, it goes on taking orders and quotes.
    during: decide
    step: opened or old(stage) == at_the_trigger
