# Our own draft, and not MIAX's rule. It repairs the_range_is_never_empty, and removes no property.
# Those that speak of the range now speak of another, so each needs a waiver.
format: 1
amendment: draft-swap-a-crossed-range
effective: 2030-01-01
rule: 503(f)(2)(i)
says: A crossed Composite Market always swaps the range's ends, whatever the away markets show.

amends:
  opening_range:
    changes_only_when: is_crossed(composite)
    define:
      expanded_quote_range:
        rule: 503(f)(2)(i)
        cases:
          crossed: {when: is_crossed(composite), then: "expanded(composite.offer, composite.bid)"}
          not_crossed: {then: "expanded(composite.bid, composite.offer)"}

  # The same change, in the properties' own words.
  opening_quotes_observed:
    define:
      range_on_the_quotes: range_around(min(anchor_bid, anchor_offer), max(anchor_bid, anchor_offer))

  opening_start:
    properties:
      the_range_is_never_empty:
        rule: 503(f)(2)(i)
        says: A process that starts has some price at which it may trade.
        always: >
          implies(started_as_filed and all(q.offer > 0.00 for q in away if is_quoted(q)),
                  expanded_quote_range.low <= expanded_quote_range.high)
        demand: proved
    # The reference engine knows only the real filings.
    remove: {engine: [every_transition, sample]}
  opening:
    remove: {engine: [every_transition, sample, random]}
  opening_wide:
    remove: {engine: [every_transition, sample]}
  settlement_protections:
    remove: {engine: [sample]}
  settlement_morning:
    remove: {engine: [every_transition, sample]}
