# What must be true when an opening process starts, under the rule as it was before 2020.
format: 1
library: opening_start_properties
imports: [quoting.yaml]

define:
  makers_markets: >
    [quotes[i] if counted_quotes == standard_quotes else joined(quotes[i], day_equotes[i])
     for i in makers]
  joined(q, extra): >
    no_quote if q.offer + extra.offer == 0.00
    else replace(q, bid=max(q.bid, extra.bid),
                 offer=extra.offer if q.offer == 0.00 or 0.00 < extra.offer < q.offer else q.offer)
  the_check_is_strict: true
  the_markets: (quotes, day_equotes, away)

properties:
  nothing_starts_before_the_bell_or_the_underlying:
    rule: 503(e)(1)
    clauses: [OPEN-01, OPEN-02]
    says: The process starts only after the pause that follows a quote or trade from 9:30 on.
    always: implies(phase == started, heard and '9:30' <= heard_at and heard_at + pause <= now)
    demand: proved

  no_series_starts_without_a_trigger:
    rule: 503(e)(1), (4)
    clauses: [OPEN-03, OPEN-05, OPEN-06, OPEN-11]
    says: The process starts only on one of the three sets of quotes, or the two-minute fallback.
    always: >
      implies(phase == started, shows_a_trigger or (now - heard_at >= 120 and shows_one_quote))
    demand: proved

  no_series_starts_above_the_maximum_width:
    rule: 503(f)
    clauses: OPEN-12
    says: The process starts only on a market that is narrow enough.
    always: implies(phase == started, shows_a_narrow_market)
    demand: proved

  a_series_that_may_start_is_not_kept_waiting:
    rule: 503(e)(1), (4)
    clauses: [OPEN-03, OPEN-06]
    says: No time passes while the pause is over and the quotes allow a start.
    during: wait
    step: >
      not old(phase == waiting and heard and shows_a_narrow_market
              and ((now - heard_at >= pause and shows_a_trigger)
                   or (now - heard_at >= 120 and shows_one_quote)))
    demand: proved

  a_series_starts_only_on_a_valid_width_nbbo:
    rule: 503(f)(2)(vii)
    clauses: OPEN-24
    says: >
      The quality opening market range applies only without one. So it has no part to play, unless the
      width check allows more than the valid width.
    always: implies(phase == started and the_check_is_strict, spans_at_most(all_markets, valid_width))
    demand: proved

  a_day_equote_can_only_improve_its_makers_market:
    rule: 503(e)(3), 517(a)(2)(i)
    clauses: OPEN-05
    says: It counts if it betters that Market Maker's others on its side, and replaces no quote.
    during: day_equote
    step: >
      quotes == old(quotes) and away == old(away)
      and all(on_side(s, day_equotes[m])
              == (limit if m == maker and s == side
                  and (was == 0.00 or better(side, limit, was)) else was)
              for m in makers for s in [buy, sell] for was in [old(on_side(s, day_equotes[m]))])

  the_clock_is_consistent:
    says: What was heard came from 9:30 on, one reading bars a series, and eQuotes have prices.
    always: >
      (not heard or '9:30' <= heard_at <= now) and (phase != barred or width_check == once)
      and not new_interest
      and all(0.00 <= at <= highest_price for q in day_equotes for at in [q.bid, q.offer])

  the_clock_only_goes_forward:
    says: It goes to the time that is named.
    during: wait
    step: old(now) < now == until and (heard, heard_at) == old((heard, heard_at))

  the_first_report_from_the_open_on_is_kept:
    says: One before 9:30 is not heard, and a later one leaves its time alone.
    during: underlying
    step: >
      now == old(now) and heard == (old(heard) or now >= '9:30')
      and heard_at == (now if heard and not old(heard) else old(heard_at))

  only_the_system_starts_the_process:
    says: No other event does, or bars the series.
    during: [wait, underlying, quote, withdraw, away_quote, day_equote]
    step: phase == old(phase)

  a_start_takes_no_time:
    says: The series stops waiting, at that instant.
    during: start
    step: phase != waiting and (now, heard, heard_at) == old((now, heard, heard_at))

  a_quote_takes_no_time:
    says: Nor does it count as a report on the underlying.
    during: [quote, withdraw, away_quote, day_equote]
    step: (now, heard, heard_at) == old((now, heard, heard_at))

  only_quoting_changes_a_market:
    says: Quotes stay while time passes, and as the process starts.
    during: [wait, underlying, start]
    step: the_markets == old(the_markets)

  a_day_equote_outlasts_standard_quotes:
    rule: 517(a)(1), (2)(i)
    says: A Standard quote replaces only a Standard quote.
    during: [quote, withdraw, away_quote]
    step: day_equotes == old(day_equotes)

  a_series_starts_once:
    says: Only one that waits can start, and the machine takes no event after that.
    step: old(phase) == waiting or phase == old(phase) == barred
