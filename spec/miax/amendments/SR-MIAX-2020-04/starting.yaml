# What the filing claims about when a series starts, and about other venues.
format: 1
part_of: SR-MIAX-2020-04

amends:
  opening_start:
    imports: [../../opening/properties/composite_claims.yaml]
    changes_only_when: >
      phase == waiting and pause_is_over and quoting_makers > 0
      and (any(is_quoted(q) and not has_valid_width(q) for q in makers_quotes) or not narrow_enough)

    define:
      the_check_is_strict: max(max_composite_widths) <= valid_width

    properties:
      no_series_starts_later_than_before:
        rule: 503(e)
        clauses: OPEN-34
        says: Quotes that let the process start under the old rule do so under the new.
        always: implies(before(may_open) and has_the_filed_maximum, may_open)
        expect: violated
        finding:
          title: A class with a wider differential now opens later
          harm: >
            A quote that is of valid width for its class can exceed the Maximum Composite Width of
            5.00, so a series that used to open stays closed, and its orders wait.
          severity: medium
          why: It reverses the filing's aim, but only in such classes, and a setting cures it.
          repair: Keep each class's Maximum Composite Width at or above its differential.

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
        finding:
          title: With width as a distance, some series open later than before
          harm: A far crossed market that the old rule opened now stays closed, and its orders wait.
          same_as: the_check_keeps_out_extreme_markets

      on_one_reading_any_quote_will_do_after_two_minutes:
        rule: 503(e)(4)
        clauses: OPEN-06
        says: No more time passes while some Market Maker quotes and the market is narrow enough.
        under: {fallback_quote: any_quote, crossed_width: signed, zero_offer: no_offer}
        during: wait
        step: not old(phase == waiting and heard and now - heard_at >= 120 and shows_a_narrow_market)
        demand: proved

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

  three_venues:
    changes_only_when: >
      quoting_makers > 0
      and (any(is_quoted(q) and not has_valid_width(q) for q in quotes)
           or not narrow_enough or composite != before(basis))
    remove: {properties: [miax_needs_a_valid_width_quote]}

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
        finding:
          title: The three venues do not open alike
          harm: >
            On one market MIAX opens, Cboe stays closed and NYSE American opens with no auction, so
            a trader who takes the rules to be alike is misled.
          severity: low
          why: The filing claims only that the rules are similar.
          repair: Say where the rules differ.
