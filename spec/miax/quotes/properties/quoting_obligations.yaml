# When a Market Maker is and is not in breach, in words that call none of the duties' workings.
format: 1
library: quoting_duty_properties
imports: [../rules/duties.yaml]

define:
  standard: quotes[0]
  day: quotes[1]
  has_both_sides: standard.bid_size + day.bid_size > 0 and standard.offer_size + day.offer_size > 0
  has_a_pair_within(most): >
    any(b.bid_size > 0 and s.offer_size > 0 and s.offer - b.bid <= most
        for b in [standard, day] for s in [standard, day])
  is_narrow: has_a_pair_within(valid_width) if is_open else has_a_pair_within(opening_width)
  shows_every_series: is_narrow and near_quoted == near_series and far_quoted == far_series
  minute_ends: >
    '9:31' if one_minute_from == not_before_the_open and reported_at < '9:30' else reported_at + 60
  the_minute_runs: reported and now <= minute_ends

  non_adjusted: near_series + far_series + (0 if is_adjusted else 1)
  non_adjusted_quoted: near_quoted + far_quoted + (1 if has_both_sides and not is_adjusted else 0)
  is_short_dated: not is_adjusted and months_to_expiry <= 8
  short_dated: near_series + (1 if is_short_dated else 0)
  short_dated_quoted: near_quoted + (1 if is_short_dated and has_both_sides else 0)
  trading_has_begun: is_open or (reported and now >= '9:30')
  place_of(type): 0 if type == standard_quote else 1 if type == day_equote else 2

  is_the_share(owed, percent, series): >
    0 <= (100 * owed - percent * series) * (1 if part_of_a_series == rounded_up else -1) < 100

properties:
  the_day_is_consistent:
    says: No count is above the listing, and nothing is on time before the report. This is a lemma.
    always: >
      near_quoted <= near_series and on_time.near <= near_series
      and far_quoted <= far_series and on_time.far <= far_series
      and (reported_at <= now if reported else on_time == Series(false, 0, 0))

  what_is_quoted_now_has_been_noted:
    says: It is on time if the minute runs, and binds a Registered Market Maker that is first.
    lemma: true
    always: >
      implies(the_minute_runs, (on_time.this or not is_narrow) and on_time.near >= near_quoted
                               and on_time.far >= far_quoted)
      and (is_bound or is_open or all(q.bid_size + q.offer_size == 0 for q in [standard, day])
           if role == registered and not a_lead_has_quoted else not is_bound)

  a_market_is_too_wide_exactly_beyond_its_differential:
    rule: 603(b)(4)
    clauses: [QUOTE-06, ALLOC-08]
    says: The opening differential holds until the series opens, and the other from then on.
    always: is_too_wide == (has_both_sides and not is_narrow)
    demand: proved

  a_quote_is_too_small_exactly_below_its_size:
    rule: 603(b)(4)
    clauses: QUOTE-06
    says: Likewise for the least size, on each side of every type of quote.
    always: >
      is_too_small
      != all(size == 0 or size >= (least_quote_size if is_open else least_opening_size)
             for size in [q.bid_size for q in quotes] + [q.offer_size for q in quotes])
    demand: proved

  only_a_primary_lead_is_late_and_only_after_its_minute:
    rule: 503(e)(5)
    clauses: QUOTE-07
    always: implies(is_late, role == primary_lead and reported and now > minute_ends)
    demand: proved

  a_series_is_on_time_exactly_if_quoted_within_the_minute:
    rule: 503(e)(3), (5)
    clauses: [QUOTE-07, ALLOC-08]
    says: It takes a valid width quote while the minute runs, and nothing undoes it.
    step: on_time.this == (old(on_time.this) or (the_minute_runs and is_narrow))
    demand: proved

  the_other_series_are_on_time_if_quoted_within_the_minute:
    rule: 503(e)(5)
    clauses: QUOTE-07
    says: As many are on time as were ever quoted while it ran.
    step: >
      all(counted == (shown if the_minute_runs and shown > earlier else earlier)
          for counted, earlier, shown in [(on_time.near, old(on_time.near), near_quoted),
                                          (on_time.far, old(on_time.far), far_quoted)])
    demand: proved

  quoting_every_series_in_time_is_enough:
    rule: 503(e)(5)
    clauses: QUOTE-07
    says: A Primary Lead that has done so is on time, and stays so.
    step: >
      implies((the_minute_runs and shows_every_series) or old(reported and was_on_time),
              was_on_time and not is_late)
    demand: proved

  an_early_opening_excuses_no_primary_lead:
    rule: 503(e)(5)
    clauses: [QUOTE-07, ALLOC-08]
    says: One that missed its minute in a series is late, whether or not that series has opened.
    under: {one_minute_series: every_series}
    always: >
      implies(role == primary_lead and reported and now > minute_ends and not on_time.this, is_late)
    demand: proved

  the_first_to_quote_is_bound_until_a_lead_quotes:
    rule: 503(e)(6)
    clauses: [QUOTE-08, ALLOC-08]
    says: Only a Registered Market Maker's lasting quote before the opening and any Lead binds it.
    step: >
      is_bound == (role == registered and not a_lead_has_quoted
                   and (old(is_bound)
                        or (not is_open
                            and any(q.bid_size + q.offer_size > 0 for q in [standard, day]))))
    demand: proved

  one_that_is_bound_must_keep_both_sides:
    rule: 503(e)(6)
    clauses: [QUOTE-08, ALLOC-08]
    always: has_left_its_post == (is_bound and not has_both_sides)
    demand: proved

  a_primary_lead_owes_99_percent_or_all_but_a_pair:
    rule: 604(e)(1)(ii)
    clauses: [QUOTE-09, ALLOC-08]
    under: {part_of_a_series: rounded_up}
    always: >
      implies(role == primary_lead,
              quotes_too_few == (trading_has_begun and 100 * non_adjusted_quoted < 99 * non_adjusted
                                 and non_adjusted - non_adjusted_quoted > 2))
    demand: proved

  a_lead_owes_90_percent:
    rule: 604(e)(2)(ii)
    clauses: [QUOTE-10, ALLOC-08]
    under: {part_of_a_series: rounded_up}
    always: >
      implies(role == lead,
              quotes_too_few == (trading_has_begun and 10 * non_adjusted_quoted < 9 * non_adjusted))
    demand: proved

  a_registered_market_maker_owes_60_percent_of_the_short_dated:
    rule: 604(e)(3)(i)
    clauses: [QUOTE-10, ALLOC-08]
    under: {part_of_a_series: rounded_up}
    always: >
      implies(role == registered,
              quotes_too_few == (trading_has_begun and 5 * short_dated_quoted < 3 * short_dated))
    demand: proved

  only_a_person_finds_a_general_duty_neglected:
    rule: 603(b)
    clauses: QUOTE-11
    says: No quote and no time changes that finding.
    during: [wait, underlying, open, quote, quote_others, lead_quotes]
    step: >
      found_wanting == old(found_wanting) and neglects_a_general_duty == old(neglects_a_general_duty)
    demand: proved

  nobody_is_late_before_the_market_opens:
    rule: 503(e)(5)
    says: The Primary Lead's minute does not run out before 9:30.
    under: {one_minute_from: any_report}
    always: implies(is_late, now > '9:30')
    expect: violated
    finding:
      title: A Primary Lead can be late before the market opens
      harm: An early report of the underlying starts its minute, so it is in breach before 9:30.
      severity: low
      why: No trade depends on it, and it needs the literal reading.
      repair: Start the minute no earlier than 9:30.
  a_minute_from_the_open_ends_at_9_31_or_later:
    rule: 503(e)(5)
    under: {one_minute_from: not_before_the_open}
    always: implies(is_late, now > '9:31')
    demand: proved

  rounding_down_keeps_a_lead_at_90_percent:
    rule: 604(e)(2)(ii)
    says: A Lead Market Maker that is not in breach quotes at least 90 percent.
    under: {part_of_a_series: rounded_down}
    always: >
      implies(role == lead and trading_has_begun and not quotes_too_few,
              10 * non_adjusted_quoted >= 9 * non_adjusted)
    expect: violated
    finding:
      title: Rounding down lets a Lead quote less than 90 percent
      harm: >
        The rule gives no rounding, so traders may find one series fewer quoted than they are owed.
      severity: low
      why: It is one series, on the less natural reading.
      repair: Say that a part of a series is rounded up.

  a_primary_lead_owes_as_much_as_a_lead:
    rule: 604(e)(1)(ii), (2)(ii)
    says: The Primary Lead's share is never the smaller one.
    always: required_of(primary_lead, non_adjusted) >= required_of(lead, non_adjusted)
    expect: violated
    finding:
      title: In a small class a Primary Lead owes less than a Lead
      harm: >
        It may leave out one put-call pair, so in ten series traders are owed 8 by it, and 9 by a
        Lead.
      severity: low
      why: It needs a class of fewer than 20 series.
      repair: Make the Primary Lead's share at least the Lead's.
  from_20_series_a_primary_lead_owes_as_much_as_a_lead:
    rule: 604(e)(1)(ii), (2)(ii)
    always: >
      implies(non_adjusted >= 20,
              required_of(primary_lead, non_adjusted) >= required_of(lead, non_adjusted))
    demand: proved

  the_first_report_of_the_underlying_is_kept:
    says: Later ones leave its time alone.
    during: underlying
    step: >
      reported and (reported_at == old(reported_at) if old(reported) else reported_at == now)

  the_clock_only_goes_forward:
    says: It goes to the time that is named.
    during: wait
    step: old(now) < now == until

  the_other_series_quoted_are_among_those_listed:
    says: The count is the one that was given.
    during: quote_others
    step: near_quoted == near <= near_series and far_quoted == far <= far_series

  a_quote_replaces_the_last_of_its_type:
    says: A side with no size has no price, and the other types stand.
    during: quote
    step: >
      all(q.bid_size == bid_size and q.bid == (0.00 if bid_size == 0 else bid)
          and q.offer_size == offer_size and q.offer == (0.00 if offer_size == 0 else offer)
          if i == place_of(type) else q == old(quotes[i]) for i, q in enumerate(quotes))

  a_finding_is_about_one_duty:
    rule: 603(b)
    clauses: QUOTE-11
    says: It replaces the last on that duty, and those on the others stand.
    during: attest
    step: >
      all(found_wanting[i] != kept if each == duty else found_wanting[i] == old(found_wanting[i])
          for i, each in enumerate([deal, compete, honour, update]))

  the_series_opens_once:
    during: open
    step: is_open and not old(is_open)

  a_leads_quote_is_noted:
    during: lead_quotes
    step: a_lead_has_quoted

  only_waiting_takes_time:
    during: [underlying, open, quote, quote_others, lead_quotes, attest]
    step: now == old(now)

  only_the_underlying_starts_the_minute:
    during: [wait, open, quote, quote_others, lead_quotes, attest]
    step: (reported, reported_at) == old((reported, reported_at))

  only_its_opening_opens_the_series:
    during: [wait, underlying, quote, quote_others, lead_quotes, attest]
    step: is_open == old(is_open)

  a_quote_stands_until_it_is_replaced:
    during: [wait, underlying, open, quote_others, lead_quotes, attest]
    step: quotes == old(quotes)

  the_other_series_stay_quoted:
    during: [wait, underlying, open, quote, lead_quotes, attest]
    step: (near_quoted, far_quoted) == old((near_quoted, far_quoted))

  only_a_lead_quotes_as_one:
    during: [wait, underlying, open, quote, quote_others, attest]
    step: a_lead_has_quoted == old(a_lead_has_quoted)

  the_number_of_series_owed_is_the_share_rounded:
    rule: 604(e)(1)(ii), (2)(ii), (3)(i)
    clauses: [QUOTE-09, QUOTE-10]
    says: It is within one series of the percentage. A Primary Lead may always leave out a put and a call.
    always: >
      is_the_share(required, 90, non_adjusted) if role == lead
      else is_the_share(required, 60, short_dated) if role == registered
      else required == max(0, non_adjusted - 2) and 100 * required <= 99 * non_adjusted
           or (required <= non_adjusted - 2 and is_the_share(required, 99, non_adjusted))
    demand: proved

  a_primary_lead_is_late_exactly_if_too_few_series_were_on_time:
    rule: 503(e)(5)
    clauses: QUOTE-07
    says: How many are enough is a matter of reading.
    always: >
      implies(role == primary_lead and reported and now > minute_ends,
              is_late == (on_time != Series(true, near_series, far_series) if one_minute_series == every_series
                          else on_time == Series(false, 0, 0) if one_minute_series == any_series
                          else on_time.near + on_time.far + (1 if on_time.this and not is_adjusted else 0)
                               < required))
    demand: proved

  no_quote_locks_itself:
    says: The model admits none. This is a lemma, not a rule.
    always: all(q.bid < q.offer for q in quotes if q.bid_size > 0 and q.offer_size > 0)
