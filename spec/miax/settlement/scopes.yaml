# The values that exploration and conformance draw from. Proofs use none of them.
format: 1
library: settlement_scopes

scopes:
  quick:
    says: Every run of four strikes that open wide, with a narrow or a wide NBBO.
    readings: default
    values:
      srp_timer: 60
      width_table: &one_row [[{from_price: 0.00, width: 0.30}]]
      mbbo: &wide {bid: 0.05, offer: 0.90}
      nbbo: [*wide, &narrow {bid: 0.05, offer: 0.15}]
      reference: [0.00, 0.10]
      open_option.trade: [0.00, 0.10]
      at: 0.10
      elapsed: 60
