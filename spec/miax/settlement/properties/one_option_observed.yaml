# The width test and the midpoint, in the properties' own words.
format: 1
library: settlement_option_observed
imports: [../rules/one_option.yaml]

define:
  within_the_table(market): >
    any(width_table[i].from_price <= market.bid
        and (i == len(width_table) - 1 or market.bid < width_table[i + 1].from_price)
        and market.offer <= market.bid + width_table[i].width
        for i in range(len(width_table)))
  is_the_midpoint(at, market): >
    2 * at - market.bid - market.offer in [0.00, 0.01 if half_cent == up else -0.01]

properties:
  every_bid_has_one_width:
    rule: "503"
    says: Each price from 0.00 up falls in just one row of the table.
    always: >
      any(row.from_price == 0.00 for row in width_table)
      and all(row.from_price >= 0.00
              and sum(other.from_price <= row.from_price for other in width_table) == i + 1
              for i, row in enumerate(width_table))
