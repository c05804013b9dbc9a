# The words that properties use for quotes. They call none of the definitions that they check.
# A machine that imports this says which are the `makers_markets`.
format: 1
library: opening_quotes_observed
imports: [../rules/quoting.yaml, ../rules/range.yaml]

define:
  makers: range(MAKERS)
  all_markets: makers_markets + away
  is_of_valid_width(q): 0.00 < q.offer <= q.bid + valid_width
  spans_at_most(markets, width): >
    any(0.00 < b.offer <= a.bid + width for a in markets for b in markets)
  a_lead_and_another(counts): >
    any(counts[i] and roles[i] != registered and counts[j]
        for i in makers for j in makers if i != j)
  a_lead(counts): any(counts[i] and roles[i] != registered for i in makers)
  the_primary_lead(counts): any(counts[i] and roles[i] == primary_lead for i in makers)
  narrow_quotes: "[is_of_valid_width(q) for q in makers_markets]"
  any_quotes: "[q.offer > 0.00 for q in makers_markets]"

  shows_a_trigger: >
    the_primary_lead(narrow_quotes) or a_lead_and_another(narrow_quotes)
    or (a_lead(narrow_quotes) and any(q.bid + q.offer > 0.00 for q in away)
        and spans_at_most(all_markets, valid_width))
  shows_one_quote: any(narrow_quotes)
  shows_a_narrow_market: spans_at_most(makers_markets, valid_width)

  anchors: >
    [q for q in all_markets if is_of_valid_width(q)] if any(is_of_valid_width(q) for q in all_markets)
    else makers_markets
  anchor_bid: max(q.bid for q in anchors)
  anchor_offer: min((q.offer for q in anchors if q.offer > 0.00), default=0.00)
  cross_each_other(markets): any(0.00 < b.offer < a.bid for a in markets for b in markets)
  the_cross_is_the_exchanges: >
    cross_each_other(makers_markets) if all(q.bid + q.offer == 0.00 for q in away)
    else any(is_of_valid_width(q) for q in away) and not cross_each_other(away)
  row_for(at): "([range_table[0]] + [row for row in range_table if row.from_price <= at])[-1]"
  range_around(low, high): >
    Range(low=max(0.00, low - row_for(low).amount),
          high=min(highest_price, high + row_for(high).amount))
  range_on_the_quotes: >
    range_around(min(anchor_bid, anchor_offer), max(anchor_bid, anchor_offer))
    if the_cross_is_the_exchanges else range_around(anchor_bid, anchor_offer)

properties:
  quotes_are_well_formed:
    says: The model admits no quote that crosses itself or is too high. This is a lemma, not a rule.
    always: >
      all((q.bid < q.offer or q.offer == 0.00) and max(q.bid, q.offer) <= highest_price
          and (q.bid > 0.00 or q.bid_size == 0) and (q.offer > 0.00 or q.offer_size == 0)
          for q in quotes + away)
      and all(q.bid == 0.00 or q.offer > 0.00 for q in quotes)
      and all((q.bid == 0.00 or q.bid_size > 0) and (q.offer == 0.00 or q.offer_size > 0)
              for q in away)

  the_settings_leave_no_doubt:
    rule: 503(f)(2)(i)
    says: Each price falls in one row of the range's table, and no two Market Makers are Primary Lead.
    always: >
      min(row.from_price for row in range_table) == 0.00
      and all(sum(other.from_price <= row.from_price for other in range_table) == i + 1
              for i, row in enumerate(range_table))
      and not any(roles[i] == primary_lead == roles[j] for i in makers for j in range(i))
