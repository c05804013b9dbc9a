# A strategy's net market, from a market in each leg. A negative ratio marks a leg that is sold.
format: 1
library: net_price
imports: [sides.yaml]

define:
  leg_price(side, ratio, quote):
    cases:
      bought_leg: {when: ratio >= 0, then: "on_side(side, quote)"}
      sold_leg: {when: ratio < 0, then: "on_side(opposite(side), quote)"}
  net_price(side, ratios, quotes): >
    sum(ratios[i] * leg_price(side, ratios[i], quotes[i]) for i in range(len(ratios)))
  net_market(ratios, quotes): >
    Quote(bid=net_price(buy, ratios, quotes), offer=net_price(sell, ratios, quotes))
