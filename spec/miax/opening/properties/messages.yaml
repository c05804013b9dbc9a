# What the System announces and keeps at each of its steps. These are quick to prove, so every
# machine that runs an opening has them.
format: 1
library: opening_messages
imports: [observed.yaml]

define:
  terms_of(o): replace(o, open=0, filled=0, routed=0, cancelled=0)
  progress: (phase, round, eqr, message, eqr_value, widened)

properties:
  the_system_changes_nobodys_terms:
    says: It changes only quantities. Routing ahead of an opening leaves the process where it was.
    during: &decisions [start, timer_ends, react]
    step: >
      [terms_of(o) for o in book] == old([terms_of(o) for o in book]) and not new_interest
      and all(now.bid == was.bid and now.offer == was.offer for was, now in zip(old(quotes), quotes))
      and implies(timer_expired, progress == old(progress) and not has_a_price)

  the_process_keeps_only_what_is_in_force:
    says: >
      A series has a range and a message only while it has a price, and opens at that price. The
      SSIP's EQR value is fixed as it begins, and its range counts as widened from the second pass.
    during: *decisions
    step: >
      implies(not timer_expired,
              (phase not in [pre_open, waiting, barred] if has_a_price
               else phase in [waiting, barred, trading] and eqr == no_range and message == silence)
              and opening_price == (message.price if opened else 0.00)
              and widened == (old(phase) == ssip == phase)
              and eqr_value == (0.00 if phase != ssip else old(eqr_value) if widened
                                else old(row_for(anchor_bid).amount)))

  an_imbalance_message_gives_the_true_quantities:
    rule: 503(f)(2)(vii)(A)
    clauses: OPEN-25
    says: >
      A message names the larger side, and gives the book's quantities at its price. If no price is
      allowed nothing matches, and it gives the bound that keeps interest out.
    under: {away_in_ssip: protected}
    during: *decisions
    step: >
      implies(has_a_price,
              (message.matched == on_offer(opposite(message.side), message.price)
               and message.imbalance >= (0 if message.side == buy else 1) if has_room(eqr)
               else message.matched == 0 and message.side == side_in_want(eqr)
                    and message.price == furthest(message.side, eqr))
              and message.matched + message.imbalance == on_offer(message.side, message.price)
              and message.must_fill
                  == max(0, priced_past(message.side, message.price) - message.matched)
              and message.routable == may_go(message.side, message.price))
    demand: proved

  a_quote_loses_what_it_trades_or_all:
    says: Its Market Maker is told of every contract by which it is lowered, unless the rest is cancelled.
    during: *decisions
    step: all(e.left in [0, unfilled(e)] for e in bids + offers)

  with_no_price_nothing_is_announced:
    says: There is then no range and no message, but between routing and the decision that follows.
    always: >
      has_a_price or timer_expired
      or (eqr == Range(0.00, 0.00) and message == Message(buy, 0.00, 0, 0, 0, 0))
