# What the Risk Protection Monitor's record calls for, in the properties' own words.
format: 1
library: risk_rates_observed
imports: [../rules/engagement.yaml]

define:
  is_spared(kind): false
  is_left_out(kind): false

  is_recent(c, period): >
    c.at + period > now or (c.at + period == now and look_back == closed_start)
  orders_within(period): sum(c.orders for c in counts if is_recent(c, period))
  contracts_within(period): sum(c.contracts for c in counts if is_recent(c, period))

  strength(action): 0 if action == idle else 1 if action == notify else 2 if action == block else 3
  called_for(more_orders): >
    max([strength(s.action) if orders_within(s.period) + more_orders > s.limit else 0
         for s in order_rates]
        + [strength(s.action) if contracts_within(s.period) > s.limit else 0
           for s in contract_rates])
