# Buying and selling, so that a rule is written once for both sides.
format: 1
library: sides

types:
  Side: [buy, sell]
  Quote: {bid: price, offer: price}

define:
  opposite(side): sell if side == buy else buy
  on_side(side, quote): quote.bid if side == buy else quote.offer

  # "Better" is the market's view: a higher bid, or a lower offer.
  better(side, a, b): a > b if side == buy else a < b
  reaches(side, own, at): not better(side, at, own)
  best(side, prices): max(prices) if side == buy else min(prices)
  tightest(side, prices): min(prices) if side == buy else max(prices)
