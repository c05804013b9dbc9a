# MIAX Rules 503 and 518, Policy .05(e)(1), together: a series opens, and a strategy has it as a leg.
#
# Modelled: the whole opening of opening.yaml, and the wide market condition of wide_market.yaml on
# the MBBO that the opening leaves. Both are imported, so an amendment to either reaches this.
# Left out: the strategy's other legs, which are taken to be open and of valid width; complex orders;
# all that follows the opening.
format: 1
machine: opening_wide
imports:
  - ../opening/rules/process.yaml
  - ../opening/stories/ladder.yaml
  - rules/wide_market.yaml
  - ../opening/properties/bookkeeping.yaml

constants:
  ORDERS: {value: 1, shown: "up to {} order"}
  MAKERS: {value: 2, shown: "{} Market Makers"}

define:
  legs_are_open: phase == trading
  option_mbbos: "[mbbo]"
  auction_runs: false

  opens_on_its_quotes: phase == trading and not old(locks_or_crosses)
  were_narrow(markets): any(0.00 < b.offer <= a.bid + valid_width for a in markets for b in markets)

properties:
  no_series_opens_on_its_quotes_into_a_suspension:
    rule: 503(f), 518.05(e)(1)
    says: A series that opens with nothing to trade leaves its strategies free to trade.
    during: [start, timer_ends, react]
    step: implies(opens_on_its_quotes, status == free_trading)
    demand: proved

  narrow_quotes_open_into_no_suspension:
    rule: 503(f), 518.05(e)(1)
    says: It does if the Market Makers' own best bid and offer are of valid width.
    during: [start, timer_ends, react]
    step: implies(opens_on_its_quotes and were_narrow(old(quotes)), status == free_trading)
    demand: proved

  no_opening_trade_leaves_a_suspension:
    rule: 503(f), 518.05(e)(1)
    says: Such quotes are enough even if the series opens with a trade.
    during: [start, timer_ends, react]
    step: implies(phase == trading and were_narrow(old(quotes)), status == free_trading)
    expect: violated
    finding:
      title: An opening trade can leave a market that suspends its strategies
      harm: >
        The opening takes the only narrow quote, and complex orders with that leg cannot trade until
        a Market Maker quotes again.
      severity: low
      why: The wide market protection is doing its job, and a new quote ends the wait.
      repair: >
        None is needed in the rule. Market Makers should expect to requote after the opening trade.

story:
  words: {primary_lead: Primary Lead, lead: Lead, registered: Registered, free_trading: free to trade}
  start:
    - The series is a leg of a strategy, and the valid width is {valid_width}.
  steps:
    - during: quote
      tell: >
        Market Maker {maker + 1} ({roles[maker]}) quotes {bid} ({bid_size}) x {offer}
        ({offer_size}).
    - {during: withdraw, tell: "Market Maker {maker + 1} withdraws its quote."}
    - {during: away_quote, tell: "Away market {market + 1} quotes {bid} x {offer}."}
    - {during: submit, when: limit != market, tell: "An order arrives, to {side} {size} at {limit}."}
    - {during: submit, when: limit == market, tell: "A market order arrives, to {side} {size}."}
    - {during: submit, when: book == old(book), tell: It is rejected.}
    - {during: cancel, tell: An order is cancelled.}
    - {during: start, tell: The opening process starts.}
    - {during: timer_ends, tell: A timer ends.}
    - {during: react, tell: The System acts on it at once.}
    - when: phase == trading and opening_price == 0.00
      tell: The series opens with no trade.
    - when: phase == trading and opening_price > 0.00
      tell: The series opens at {opening_price}.
    - when: phase == trading
      tell: The MBBO is {mbbo.bid} x {mbbo.offer}, and the strategy is {status}.

scopes:
  quick:
    says: Quotes that are narrow and wide, an away offer, and an order that takes the narrow offer.
    parameters: default
    readings: default
    values:
      imbalance_rounds: 1
      quote.bid: 23.90
      quote.offer: [24.10, 30.50]
      market: 0
      away_quote.bid: 0.00
      away_quote.offer: 24.10
      Size: 10
      side: buy
      limit: 24.10
      kind: day_order
      origin: broker_dealer
      routable: false

  varied:
    says: Every reading, with quotes on each side of the valid width, and some with no bid.
    parameters: default
    values:
      roles: [[primary_lead, registered], [primary_lead, lead]]
      valid_width: [0.30, 5.00]
      highest_price: 9.00
      imbalance_rounds: 1
      quote.bid: [0.00, 1.00, 1.10]
      quote.offer: [1.30, 1.31, 6.00, 6.01]
      away_quote.bid: [0.00, 1.00]
      away_quote.offer: [0.00, 1.30, 1.40]
      Size: [5, 10]
      limit: [0.00, 1.00, 1.20, 1.30, 1.40]
      kind: [day_order, opg_order]

engine:
  adapter: opening_wide
  every_transition: quick
  sample: varied
  compare_when: settled
  observe:
    status: status
    mbbo: "[mbbo] if phase == trading else []"
