# Faults to seed in copies of the reference engine, one at a time. They are model-written.
# Under a machine and a file, each has what is wrong, some text of that file, and its replacement.
price_time_book:
  generic/continuous_book.py:
    - [newest order first, "resting = next(iter(queue.orders.values()))", "resting = next(reversed(queue.orders.values()))"]
    - [largest order first, "resting = next(iter(queue.orders.values()))", "resting = max(queue.orders.values(), key=lambda each: each.size)"]
    - [trades at the arriving order's limit, "quantity, queue.price))", "quantity, order.limit or queue.price))"]
    - [stops after one trade, "while order.size and (queue", "while not trades and order.size and (queue"]
    - [stops after one price, "and order.reaches(queue.price):\n            resting", "and order.reaches(queue.price) and all(t.price == queue.price for t in trades):\n            resting"]
    - [an immediate-or-cancel order rests, "if entry.limit is None or entry.immediate_or_cancel:", "if entry.limit is None:"]
    - [a part-filled immediate-or-cancel order rests, "if entry.limit is None or entry.immediate_or_cancel:", "if entry.limit is None or (entry.immediate_or_cancel and not order.filled):"]
    - [a part-filled limit order is cancelled, "if entry.limit is None or entry.immediate_or_cancel:", "if entry.limit is None or entry.immediate_or_cancel or order.filled:"]
    - [the arriving order is always the buyer, "(order, resting) if order.side is Side.BUY else (resting, order)", "order, resting"]
    - [a reduced order loses its place, "        return cancelled\n", "        if order.size:\n            own = self._sides[order.side]\n            own._queues[own._rank(order.limit)].orders.move_to_end(order_id)\n        return cancelled\n"]
    - [a part-filled order loses its place, "            contra_side.shrink(resting, quantity)\n", "            contra_side.shrink(resting, quantity)\n            if resting.size:\n                queue.orders.move_to_end(resting.order_id)\n"]
    - [a cancelled order stays in its queue, "        self._sides[order.side].shrink(order, quantity)\n", ""]
    - [a reduction sets the size, "self._reduce(event.order_id, event.quantity)", "self._reduce(event.order_id, self.open_quantity(event.order_id) - event.quantity)"]
    - [offers are ranked like bids, "self._rank = side.rank", "self._rank = Side.BUY.rank"]
    - [bids are ranked like offers, "self._rank = side.rank", "self._rank = Side.SELL.rank"]
    - [a second order at a price overwrites its size, "queue.size += order.size", "queue.size = order.size"]
  generic/orders.py:
    - [equal prices do not trade, "self.side.reaches(self.limit, price)", "(self.side.reaches(self.limit, price) and self.limit != price)"]
    - [a sell trades a cent through its limit, "self.side.reaches(self.limit, price)", "self.side.reaches(self.limit, price + (self.side is Side.SELL))"]
    - [a second fill overwrites the first, "self.filled += quantity", "self.filled = quantity"]
    - [a cancel forgets the fills, "        self.size -= quantity\n        return Cancelled", "        self.size -= quantity\n        self.filled = 0\n        return Cancelled"]
call_auction:
  generic/uncrossing.py:
    - [market buys are left out of demand, "self._buys.total(), self._sells[None]", "self._buys.total() - self._buys[None], self._sells[None]"]
    - [market sells are left out of supply, "self._buys.total(), self._sells[None]", "self._buys.total(), 0"]
    - [orders at one price are not added up, "[order.limit] += order.size", "[order.limit] = order.size"]
    - [the greatest surplus wins, "least = min(abs", "least = max(abs"]
    - [buying pressure takes the lowest price, "return tied[-1].high", "return tied[0].low"]
    - [selling pressure takes the highest price, "return tied[0].low", "return tied[-1].high"]
    - [no surplus counts as buying pressure, "all(run.surplus > 0", "all(run.surplus >= 0"]
    - [a half cent goes down, "(low + high + 1) // 2", "(low + high) // 2"]
    - [of two as near the lower wins, "abs(price - target), -price", "abs(price - target), price"]
    - [market orders fill last, "else -inf", "else inf"]
    - [fills go by time alone, "return sorted(willing, key=lambda order: side.rank(order.limit) if order.limit else -inf)", "return willing"]
    - [the newest fills first at one price, "return sorted(willing,", "return sorted(willing[::-1],"]
  generic/call_auction.py:
    - [market orders alone never trade, "if curves.market_volume == 0:", "if True:"]
    - [the surplus is ignored, "if readings.surplus is not Surplus.IGNORED:", "if False:"]
order_monitor:
  protections/order_monitor.py:
    - [the largest size is refused, "size > limits.order_size", "size >= limits.order_size"]
    - [one order too many may be open, "self.open_orders >= limits.open_orders", "self.open_orders > limits.open_orders"]
    - [the new order is not counted in, "self.open_contracts + size >", "self.open_contracts >"]
    - [a small bid ends a cent early, "opposite <= protection.small_bid", "opposite < protection.small_bid"]
    - [buys are excused like sells, "side is not BUY and opposite", "opposite"]
    - [the cap is ignored, "min(opposite, 2 * protection.through_cap)", "opposite"]
    - [half an odd price is rounded down, "min(opposite, 2 * protection.through_cap)", "2 * min(opposite // 2, protection.through_cap)"]
    - [SAO orders are not exempt, "if kind is _SAO_ORDER and self._exempts_sao:", "if False:"]
risk_monitor:
  protections/look_back.py:
    - [the limit itself trips, "self.spare = rate.limit", "self.spare = rate.limit - 1"]
    - [old entries go an instant late, "self.lifetime <= now", "self.lifetime < now"]
    - [only one old entry goes at a time, "while entries and", "if entries and"]
  protections/risk_monitor.py:
    - [the weakest action wins, "return max(actions", "return min(actions"]
    - [the level may fall, "self.level.strength >= action.strength", "self.level.strength == action.strength"]
complex_auction:
  complex_orders/auction.py:
    - [an outsized eQuote is not capped, "min(interest.size, cap) if is_capped else interest.size", "interest.size"]
    - [ranks on the limit after the amendment, "price if self.rulebook.ranks_on_protected_price else interest.limit", "interest.limit"]
    - [changed legs keep their place, "legs.net_price, legs.unchanged_units", "legs.net_price, legs.units"]
  complex_orders/auction_price.py:
    - [a locked auction does not trade, "max(demand) < min(supply)", "max(demand) <= min(supply)"]
    - [the half cent goes the other way, "if favoured is Side.BUY", "if favoured is Side.SELL"]
    - [the price may leave the range above, "min(max(midpoint, low), high)", "max(midpoint, low)"]
  complex_orders/priority.py:
    - [Priority Customers share pro rata, "if tier is Tier.PRIORITY_CUSTOMERS:", "if False:"]
    - [a priority quote earns nothing, "PRIORITY_MARKET_MAKER: Tier.PRIORITY_MARKET_MAKERS", "PRIORITY_MARKET_MAKER: Tier.OTHER_MARKET_MAKERS"]
    - [Market Makers rank with professionals, "Capacity.MARKET_MAKER: Tier.OTHER_MARKET_MAKERS", "Capacity.MARKET_MAKER: Tier.PROFESSIONALS"]
    - [tier comes before price, "key=lambda claim: (standing(claim), claim.place)", "key=lambda claim: (standing(claim)[::-1], claim.place)"]
simple_allocation:
  allocation.py:
    - [leftovers go to the smallest, "reverse=True", "reverse=False"]
    - [leftovers are lost, "for place in turns[:left]:", "for place in turns[:0]:"]
    - [one order gets every leftover, "shares[place] += 1", "shares[turns[0]] += 1"]
  quotes/priority.py:
    - [a quote at the priority width has none, "width <= self.priority_width and", "width < self.priority_width and"]
    - [the other side's size is not asked, " and opposite.initial_size >= self.least_size", ""]
    - [the least size is too small, "interest.initial_size < self.least_size", "interest.initial_size <= self.least_size"]
net_market:
  complex_orders/net_market.py:
    - [ratios are ignored, "net += leg.ratio * price", "net += price if leg.ratio > 0 else -price"]
    - [hidden orders are displayed, "return self._quote(self._markets.displayed_best)", "return self._quote(self._markets.exchange_best)"]
aggregate_risk:
  quotes/risk_manager.py:
    - [the percentage must be passed, "measure >= self._engages_at", "measure > self._engages_at"]
    - [a fill counts an instant too long, "fills[0][0] <= now", "fills[0][0] < now"]
simple_crosses:
  crosses/eligibility.py:
    - [a QCC of the least size is refused, "pair.size >= (LEAST_MINI", "pair.size > (LEAST_MINI"]
    - [mini-options have the usual least size, "LEAST_MINI_QCC_SIZE if mini else LEAST_QCC_SIZE", "LEAST_QCC_SIZE"]
    - [one customer is enough, "customers = all(is_customer_side", "customers = any(is_customer_side"]
    - [the contra side may be larger, "pair.contras) == pair.size", "pair.contras) >= pair.size"]
strategy_orders:
  settlement/cut_offs.py:
    - [the strategy cut-off is an instant late, "now < rulebook.strategy_cut_off", "now <= rulebook.strategy_cut_off"]
    - [the window opens an instant late, "if now < opens", "if now <= opens"]
    - [an error excuses any lateness, "rulebook):\n        return _other_cut_off(now, rulebook)", "rulebook):\n        return None"]
opening:
  opening/price.py:
    - [the away offer does not bound the price, "min(quote_range.maximum, abbo.offer.price) if abbo.offer else quote_range.maximum", "quote_range.maximum"]
    - [the away bid does not bound the price, ", abbo.bid.price if abbo.bid else 0)", ")"]
    - [the midpoint rounds down, "(lowest + highest + 1) // 2", "(lowest + highest) // 2"]
    - [more is routed than is shown away, "min(imbalance, routable_size, away_size)", "min(imbalance, routable_size) if away_size else 0"]
  opening/quote_range.py:
    - [the range's top takes the bottom's amount, "settings.range_amount(upper)", "settings.range_amount(lower)"]
    - [a crossed basis is not swapped, "(basis.offer, bid) if swapped else (bid, basis.offer)", "bid, basis.offer"]
cboe_opening:
  peers/cboe.py:
    - [the collar loses its top cent, "high // 2 + 1)", "high // 2)"]
    - [a trigger at the bell counts, "self.now <= MARKET_OPEN", "self.now < MARKET_OPEN"]
    - [either trigger ends the wait, "self.has_seen_quote and self.has_seen_trade", "self.has_seen_quote or self.has_seen_trade"]
    - [a locked market waits, "waits and bid > offer", "waits and bid >= offer"]
