# One series' quotes, put to the opening rules of MIAX, Cboe and NYSE American at once.
#
# Modelled: whether each venue would open on these quotes, and the prices at which it could trade.
# Left out: time, so the underlying has opened everywhere, and MIAX's two minutes have not passed;
# orders, which each venue's own machine has.
format: 1
machine: three_venues
imports:
  - ../../miax/opening/rules/triggers.yaml
  - ../../miax/opening/rules/range.yaml
  - ../../miax/opening/rules/quoting.yaml
  - ../../miax/opening/properties/quoting.yaml
  - ../cboe/rules/pricing.yaml
  - ../nyse_american/rules/pricing.yaml

constants:
  MAKERS: {value: 2, shown: "{} Market Makers"}

types:
  Outcome: [stays_closed, opens_without_auction, may_hold_an_auction]

define:
  takes_events: true
  heeds_new_interest: false
  heeds_away_quotes: false
  makers_quotes: quotes
  makers_markets: quotes

  miax: may_hold_an_auction if triggered and passes_the_check else stays_closed
  miax_prices: expanded_quote_range

  at_cboe: cboe_composite(makers_best, abbo)
  cboe: may_hold_an_auction if cboe_width_passes(at_cboe) else stays_closed
  cboe_prices: Range(low=cboe_collar_low(at_cboe), high=cboe_collar_high(at_cboe))

  at_nyse: nyse_tested(makers_best, abbo)
  nyse_american: >
    may_hold_an_auction if nyse_width_passes(at_nyse)
    else opens_without_auction if nyse_opens_without_auction(nyse_nbbo(makers_best, abbo))
    else stays_closed
  nyse_american_prices: Range(low=at_nyse.bid, high=at_nyse.offer)

  only_wide_quotes: quoting_makers > 0 and not any(has_valid_width(q) for q in quotes)

  # The properties' own words.
  top_of(markets): >
    Quote(bid=max(q.bid for q in markets),
          offer=min((q.offer for q in markets if q.offer != 0.00), default=0.00))
  national: top_of(all_markets)
  seen_by_nyse: national if nyse_tested_market == nbbo else top_of(quotes)
  is_uncrossed_within(market, width): 0.00 < market.offer and market.bid <= market.offer <= market.bid + width
  cboe_row: sum(national.bid > top for top in [1.99, 5.00, 10.00, 20.00, 50.00, 100.00, 200.00])
  nyse_row: sum(seen_by_nyse.bid > top for top in [1.99, 5.00, 10.00, 20.00])
  is_in_cboes_collar(at): >
    at >= 0.01 and abs(2 * at - national.bid - national.offer) <= cboe_collar_widths[cboe_row]

observe:
  miax: miax
  cboe: cboe
  nyse_american: nyse_american
  miax_prices: "[miax_prices] if miax == may_hold_an_auction else []"
  cboe_prices: "[cboe_prices] if cboe == may_hold_an_auction else []"
  nyse_american_prices: "[nyse_american_prices] if nyse_american == may_hold_an_auction else []"

properties:
  the_peers_open_without_a_valid_width_quote:
    rule: Cboe 5.31, NYSE American 925NY(b)
    clauses: PEER-08
    says: Cboe and NYSE American can open on a narrow away market while every Market Maker is wide.
    reachable: only_wide_quotes and cboe != stays_closed and nyse_american != stays_closed

  miax_needs_a_valid_width_quote:
    rule: 503(e)(1)
    clauses: OPEN-03
    says: MIAX cannot.
    always: implies(only_wide_quotes, miax == stays_closed)
    demand: proved

  no_quote_is_acted_on_at_once:
    says: No timer runs here. This is a lemma.
    always: not new_interest

  miax_opens_on_a_trigger_and_a_narrow_market:
    rule: 503(e)(1), (f)
    says: It may then trade in the range around its quotes.
    always: >
      miax == may_hold_an_auction and miax_prices == range_on_the_quotes
      if shows_a_trigger and shows_a_narrow_market else miax == stays_closed

  cboe_opens_on_a_narrow_market_and_within_its_collar:
    rule: Cboe 5.31(a), (e)(1)
    says: Its prices are all the whole cents within half the collar's width of the midpoint.
    always: >
      cboe == may_hold_an_auction
      and is_in_cboes_collar(cboe_prices.low) and not is_in_cboes_collar(cboe_prices.low - 0.01)
      and is_in_cboes_collar(cboe_prices.high) and not is_in_cboes_collar(cboe_prices.high + 0.01)
      if is_uncrossed_within(national, cboe_max_widths[cboe_row])
         or (0.00 < national.offer < national.bid and cboe_crossed_market == passes)
      else cboe == stays_closed

  nyse_american_holds_an_auction_only_on_a_narrow_market:
    rule: NYSE American opening rule (D), (E)
    says: It trades within that market. Failing that, it opens if the NBBO is within the wider limit.
    always: >
      nyse_american == may_hold_an_auction
      and nyse_american_prices == Range(seen_by_nyse.bid, seen_by_nyse.offer)
      if is_uncrossed_within(seen_by_nyse, nyse_auction_widths[nyse_row])
      else nyse_american == (opens_without_auction if is_uncrossed_within(national, nyse_widest_nbbo)
                             else stays_closed)

story:
  words:
    stays_closed: stays closed
    opens_without_auction: opens with no auction
    may_hold_an_auction: opens, by auction if need be
  start:
    - Nobody is quoting. MIAX's valid width is {valid_width}.
  steps:
    - during: quote
      tell: Market Maker {maker + 1} quotes {bid} x {offer}.
    - during: withdraw
      tell: Market Maker {maker + 1} withdraws its quote.
    - during: away_quote
      tell: Away market {market + 1} quotes {bid} x {offer}.
    - MIAX {miax}. Cboe {cboe}. NYSE American {nyse_american}.
  phase: miax
  ladder:
    no_price: 0.00
    orders:
      - for: m in range(MAKERS)
        name: MM{m + 1}
        note: quote
        when: quotes[m].bid > 0.00
        buys: true
        price: quotes[m].bid
        size: quotes[m].bid_size
      - for: m in range(MAKERS)
        name: MM{m + 1}
        note: quote
        when: quotes[m].offer > 0.00
        buys: false
        price: quotes[m].offer
        size: quotes[m].offer_size
    marks:
      - {name: Away, bid: abbo.bid, offer: abbo.offer}
      - {name: MIAX, when: miax == may_hold_an_auction, from: miax_prices.low, to: miax_prices.high}
      - {name: Cboe, when: cboe == may_hold_an_auction, from: cboe_prices.low, to: cboe_prices.high}
      - name: NYSE American
        when: nyse_american == may_hold_an_auction
        from: nyse_american_prices.low
        to: nyse_american_prices.high

scopes:
  quick:
    parameters: default
    readings: default
    values:
      quote.bid: [1.00, 23.90]
      quote.offer: [1.10, 3.00, 30.50]
      market: 0
      away_quote.bid: [0.00, 1.00]
      away_quote.offer: [1.10, 24.00]
      Size: 10
