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

properties:
  every_setting_protects_the_member:
    rule: 519A(a), (b)
    clauses: RPM-02
    says: It has each kind of rate. Each does something within ten seconds, and one counts orders for a second.
    always: >
      min(len(order_rates), len(contract_rates)) > 0
      and not any(s.period > 10 or strength(s.action) == 0 for s in order_rates + contract_rates)
      and not all(s.period < 1 for s in order_rates)
