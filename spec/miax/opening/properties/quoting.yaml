# Each market shows what was last quoted there.
format: 1
library: opening_quoting_properties
imports: [quotes_observed.yaml]

define:
  is_as_quoted(q, bid, offer, bid_size, offer_size): >
    q.bid == bid and q.bid_size == (0 if bid == 0.00 else bid_size)
    and q.offer == offer and q.offer_size == (0 if offer == 0.00 else offer_size)
  only_this_maker_changed(maker): >
    all(quotes[m] == old(quotes[m]) for m in makers if m != maker) and away == old(away)

properties:
  a_quote_replaces_its_makers_last:
    says: A side with no price has no size.
    during: quote
    step: >
      is_as_quoted(quotes[maker], bid, offer, bid_size, offer_size)
      and only_this_maker_changed(maker)

  a_withdrawal_leaves_no_quote:
    says: The other Market Makers keep theirs.
    during: withdraw
    step: is_as_quoted(quotes[maker], 0.00, 0.00, 0, 0) and only_this_maker_changed(maker)

  an_away_market_is_as_quoted:
    says: The other markets stay as they were.
    during: away_quote
    step: >
      is_as_quoted(away[market], bid, offer, bid_size, offer_size) and quotes == old(quotes)
      and all(away[k] == old(away[k]) for k in range(AWAY_MARKETS) if k != market)

  only_a_quote_can_be_withdrawn:
    during: withdraw
    step: old(quotes[maker].offer) > 0.00
