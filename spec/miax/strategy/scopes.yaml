# The values that exploration and conformance draw from. Proofs use none of them.
format: 1
library: strategy_scopes

scopes:
  quick:
    says: One order or quote, at the filed times and with a late quote window or an early cut-off.
    constants: {ENTRIES: 1}
    values:
      earliest_cut_off: either_window
      order_window: 7:30
      quote_window: [8:30, 9:25]
      strategy_cut_off: 9:20
      other_cut_off: [9:28, 9:15]
      strategy_notice: 1
      other_notice: 1
      clock: [9:00, 9:22, 9:20, 9:25, 9:29, 7:00]
      to: [9:22, 9:20, 9:30]
      has_the_three_characteristics: false
      deemed: false
      own_account: true
      bona_fide: true
      has_procedures: true
      knows_of_strategy_orders: false
