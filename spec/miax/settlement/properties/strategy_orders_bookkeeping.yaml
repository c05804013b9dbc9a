# The gate records what was sent, and what it ruled.
format: 1
library: strategy_bookkeeping
imports: [strategy_orders.yaml]

define:
  but_for_memoranda(some): "[replace(e, memorandum=not_needed) for e in some]"

properties:
  interest_is_recorded_as_sent:
    says: It is live if it was allowed, and otherwise refused. It starts unfilled, and owes nothing.
    during: send
    step: >
      len(entries) > 0 and entries[:-1] == old(entries) and is_as_attested(entries[-1].interest, attested)
      and entries[-1].interest.form == form and entries[-1].interest.relates_to == relates_to
      and entries[-1].standing == (live if ruling == allowed else refused)
      and entries[-1].execution == not_filled and entries[-1].memorandum == not_needed

  a_request_takes_no_time:
    says: It neither moves the clock nor ends the auction, and nor does anything about a memorandum.
    during: [send, revise, file_memorandum, next_business_day]
    step: (clock, auction_is_over) == old((clock, auction_is_over))

  a_memorandum_is_late_only_once_overdue:
    says: Only one that is owed can be filed.
    during: file_memorandum
    step: >
      entries[entry].memorandum == filed_late if old(entries[entry].memorandum) == overdue
      else entries[entry].memorandum == filed and old(entries[entry].memorandum) in [due, due_today]

  filing_a_memorandum_changes_nothing_else:
    says: The order stands as it did, and so does every other.
    during: file_memorandum
    step: >
      but_for_memoranda(entries) == old(but_for_memoranda(entries))
      and all(entries[i] == old(entries[i]) for i in places if i != entry)

  a_memorandum_is_overdue_after_the_next_business_day:
    rule: 503.03(c)(2)
    clauses: STRAT-07
    says: One that is owed has that one day more. A new day changes nothing else.
    during: next_business_day
    step: >
      but_for_memoranda(entries) == old(but_for_memoranda(entries))
      and all((was.memorandum, e.memorandum) in [(due, due_today), (due_today, overdue)]
              if was.memorandum in [due, due_today] else e == was
              for was, e in zip(old(entries), entries))

  only_a_request_gets_a_ruling:
    during: [move_clock, end_auction, file_memorandum, next_business_day]
    step: ruling == old(ruling)

  the_clock_only_goes_forward:
    says: It goes to the time that is named. No cut-off cancels what was taken before it.
    during: move_clock
    step: old(clock) < clock == to and entries == old(entries) and not auction_is_over

  the_auctions_end_changes_only_fills:
    during: end_auction
    step: >
      clock == old(clock)
      and [replace(e, execution=not_filled) for e in entries] == old(entries)

  the_auction_fills_only_live_interest:
    says: It ends once, not before 9:30, and each entry gets the execution that is named for it.
    during: end_auction
    step: >
      auction_is_over and not old(auction_is_over) and clock >= '9:30'
      and len(fills) <= len(entries)
      and all(entries[i].execution == (fills[i] if i < len(fills) else not_filled)
              and (entries[i].execution == not_filled or entries[i].standing == live)
              for i in range(len(entries)))

  there_is_a_ruling_from_the_first_request_on:
    always: (ruling == no_request) == (len(entries) == 0)

  on_one_reading_both_windows_open_before_any_cut_off:
    rule: 503.03(c)(1), (d)
    clauses: STRAT-05
    under: {earliest_cut_off: both_windows}
    always: all(window <= at for window in [order_window, quote_window] for at in [strategy_cut_off, other_cut_off])

  the_morning_can_always_go_on:
    says: Interest can be sent while there is room, and any entry revised. The auction can end from 9:30.
    always: >
      enabled(send) == (len(entries) < ENTRIES) and enabled(revise) == (len(entries) > 0)
      and enabled(move_clock) == (clock < '16:00' and not auction_is_over)
      and enabled(end_auction) == (clock >= '9:30' and not auction_is_over)

  a_memorandum_can_be_filed_on_the_day_of_the_correction:
    rule: 503.03(c)(2)
    clauses: STRAT-07
    during: file_memorandum
    step: implies(old(entries[entry].memorandum) == due, entries[entry].memorandum == filed)
