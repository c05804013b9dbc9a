# Judges a series' width, and builds its range, on the Composite Market. The filing's claims about
# the change are properties here and in composite_claims.yaml.
format: 1
amendment: SR-MIAX-2020-04
effective: 2020-03-12
rule: 100, 503(e), (f)(2)(i)
says: Quotes of any width start an opening, which goes on if the Composite Market is narrow enough.

amends:
  opening_start:
    imports: [../properties/opening/composite_claims.yaml]
    changes_only_when: heard

    define:
      triggered: &triggered
        rule: 503(e)(1)
        clauses: OPEN-04
        says: Any of three sets of quotes starts the process, whatever their width.
        is: >
          any(roles[i] == primary_lead and is_quoted(quotes[i]) for i in range(MAKERS))
          or (any(leads(i) and is_quoted(quotes[i]) for i in range(MAKERS))
              and (quoting_makers >= 2 or is_quoted(abbo)))
      triggered_late:
        rule: 503(e)(4)
        clauses: OPEN-06
        is: before(triggered_late) if fallback_quote == valid_width_quote else quoting_makers > 0
      narrow_enough: &narrow_enough
        rule: 503(e)(7), (8)
        clauses: OPEN-10
        says: The process goes on only if the Composite Width is at most the maximum.
        is: composite_width <= max_composite_width
      basis: &basis
        rule: 503(f)(2)(i)
        clauses: OPEN-18
        says: The range is built on the Composite Market.
        is: composite
      expanded_quote_range: &range
        rule: 503(f)(2)(i)
        cases:
          a1:
            clauses: OPEN-18
            when: in_branch_a and not crossed_against_sound_away_markets
            then: expanded(composite.bid, composite.offer)
          a2:
            clauses: OPEN-19
            when: in_branch_a and crossed_against_sound_away_markets
            then: expanded(composite.offer, composite.bid)
          b1_and_b2:
            clauses: OPEN-20
            when: not in_branch_a and not crossed_with_no_away_market
            then: expanded(composite.bid, composite.offer)
          b3:
            clauses: OPEN-21
            when: not in_branch_a and crossed_with_no_away_market
            then: expanded(composite.offer, composite.bid)

      shows_a_trigger: &shows_a_trigger >
        the_primary_lead(any_quotes) or a_lead_and_another(any_quotes)
        or (a_lead(any_quotes) and any(q.bid + q.offer > 0.00 for q in away))
      shows_one_quote: any(any_quotes if fallback_quote == any_quote else narrow_quotes)
      shows_a_narrow_market: &shows_a_narrow_market >
        any(any_quotes)
        and spans_at_most(quotes + away,
                          max_composite_widths[sum(any(q.bid >= edge for q in quotes + away)
                                                   for edge in [2.00, 5.01, 10.01, 20.01])])

    properties:
      no_series_starts_later_than_before:
        rule: 503(e)
        clauses: OPEN-34
        says: Quotes that let the process start under the old rule do so under the new.
        always: implies(before(may_open) and has_the_filed_maximum, may_open)
        expect: violated

      no_series_starts_later_if_the_maximum_follows_the_differential:
        rule: 503(e)
        clauses: OPEN-34
        says: They do, if no Maximum Composite Width is below the series' valid width.
        under: {crossed_width: signed}
        always: implies(before(may_open) and no_tighter_than_before, may_open and phase != barred)
        demand: proved

      no_series_starts_later_if_width_is_a_distance:
        rule: 503(e)
        clauses: OPEN-34
        says: On the filed settings they still do if a crossed market's width is positive.
        under: {crossed_width: absolute}
        always: implies(before(may_open) and no_tighter_than_before, may_open)
        expect: violated

      some_series_starts_sooner:
        rule: 503(e)
        clauses: OPEN-34
        says: On the same settings, quotes that the old rule turned away now start the process.
        reachable: started_as_filed and not before(may_open)

    scopes:
      varied_widths:
        like: varied
        values:
          max_composite_widths: [[5.00, 5.00, 5.00, 5.00, 5.00], [1.00, 2.00, 4.99, 6.00, 9.99]]
    engine:
      sample: varied_widths

  opening:
    imports: [../opening/composite.yaml]
    changes_only_when: phase != trading

    define:
      triggered: *triggered
      narrow_enough: *narrow_enough
      basis: *basis
      expanded_quote_range: *range
      shows_a_trigger: *shows_a_trigger
      settles_the_index:
        rule: 503(f)(2)(vii)(B)(5)a., 503.02, 503.03
        clauses: SSIP-03
        says: The paragraph now points to Policies .02 and .03 for such a series.
        is: constituent
      shows_a_narrow_market: *shows_a_narrow_market

    properties:
      the_new_references_change_nothing:
        rule: 503(f)(2)(vii)(B)(5)a.
        clauses: SSIP-11
        says: The same series go to the SSIP as before, and each pass widens the range as before.
        always: >
          settles_the_index == before(settles_the_index)
          and widening_under(widening) == before(widening_under(widening))
        demand: proved

      the_new_range_allows_what_the_old_one_did:
        rule: 503(f)(2)(i)(A)1.
        clauses: [OPEN-34, OPEN-37]
        says: A series that would have traded at once under the old range still opens at once.
        during: start
        step: >
          implies(old(before(may_start and locks_or_crosses and needs_nobody_else(outlook))
                      and not is_crossed(composite) and passes_the_check), opened)
        expect: violated

    scopes:
      varied_widths:
        like: varied
        values:
          max_composite_widths: [[5.00, 5.00, 5.00, 5.00, 5.00], [0.30, 5.00, 5.00, 5.00, 5.00]]
          highest_price: [1.60, 30.00]
          away_quote.bid: [0.00, 0.90, 1.00, 1.10, 1.25, 2.00, 5.01, 10.01, 20.01]
      realistic_widths:
        like: realistic
        values:
          max_composite_widths: [[5.00, 5.00, 5.00, 5.00, 5.00]]
    engine: {sample: varied_widths, random: realistic_widths}

  three_venues:
    imports: [../opening/composite.yaml]
    remove: {properties: [miax_needs_a_valid_width_quote]}

    define:
      triggered: *triggered
      narrow_enough: *narrow_enough
      basis: *basis
      expanded_quote_range: *range

    properties:
      miax_now_opens_without_a_valid_width_quote:
        rule: 503(e)(1), (7)
        clauses: PEER-08
        says: On some quotes, all of them wide, all three venues open.
        reachable: only_wide_quotes and stays_closed not in [miax, cboe, nyse_american]

      the_three_venues_open_alike:
        rule: 503(e)(7)
        clauses: PEER-08
        says: Rules that are this similar give the same outcome on the same quotes.
        always: miax == cboe == nyse_american
        expect: violated
