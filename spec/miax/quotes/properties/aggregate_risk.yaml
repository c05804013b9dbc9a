# An observer logs the Market Maker's latest trades of every type, and works out for itself when the
# Aggregate Risk Manager should engage. It calls none of the definitions that count or measure.
format: 1
library: aggregate_risk_properties
imports: [../rules/class_trading.yaml]

types:
  Logged:
    fill: Fill
    type: QuoteType
    engaged_it: bool

state:
  log:
    says: The latest trades, oldest first. It starts with trades of a type that never counts.
    type: array[Logged, FILLS]
    init: "[Logged(Fill(at=0, quantity=1, size=1, serial=0), ioc_equote, false)] * FILLS"

define:
  allowed: default_percentage if own_percentage == 0 else own_percentage
  looks_back_to(at): at - (default_period if own_period == 0 else own_period)
  is_recent(t, at): >
    t.fill.at > looks_back_to(at) or (t.fill.at == looks_back_to(at) and look_back == closed_start)
  types_that_count: "[standard_quote, day_equote, sao_equote]"
  is_exposure(t, at): quotes_continuously and t.type in types_that_count and is_recent(t, at)

  # The one limit on a run: no trade leaves the log while it could still matter.
  has_room_in_the_log(at): not is_exposure(log[0], at) or any(t.engaged_it for t in log)
  logged(type, fill, engages): log[1:] + [Logged(fill, type, engages)]

  trades: range(FILLS)
  last: log[-1]
  # What the last trade was judged on, with itself.
  adds_up(i): is_exposure(log[i], now) and not any(log[j].engaged_it for j in range(i, FILLS - 1))
  is_first_of_its_quote(i): >
    not any(adds_up(j) and log[j].fill.serial == log[i].fill.serial for j in range(i))
  by_series: sum(10000 * log[i].fill.quantity // log[i].fill.size for i in trades if adds_up(i))
  over_the_class: >
    10000 * sum(log[i].fill.quantity for i in trades if adds_up(i))
    // max(sum(log[i].fill.size for i in trades if adds_up(i) and is_first_of_its_quote(i)), 1)
  exposure: by_series if engagement_measure == summed_by_series else over_the_class
  last_counts: quotes_continuously and last.type in types_that_count
  nothing_is_quoted: all(q.open == 0 for q in quotes)
  is_named(i, type, series): >
    (type == standard_quote and i == series) or (type == day_equote and i == SERIES + series)

properties:
  the_count_is_the_recent_exposure:
    rule: 612(a)
    clauses: ARM-01
    says: It holds the trades of the counted types in the period, since the Manager last engaged.
    always: >
      count == [log[i].fill for i in trades if adds_up(i) and not last.engaged_it]
      and all(q.open <= q.size for q in quotes)
    demand: proved

  it_engages_exactly_at_the_percentage_or_above:
    rule: 612(b)(1)
    clauses: ARM-02
    says: A trade engages it exactly if it counts, and the period's trading is then that or more.
    under: {at_the_percentage: engages}
    during: trade
    step: last.engaged_it == (last_counts and exposure >= 100 * allowed)
    demand: proved

  it_engages_exactly_above_the_percentage:
    rule: 517(d)
    says: By the other wording, it takes more than the percentage.
    under: {at_the_percentage: must_exceed}
    during: trade
    step: last.engaged_it == (last_counts and exposure > 100 * allowed)
    demand: proved

  short_lived_equotes_never_engage_it:
    rule: 517(d)
    clauses: ARM-04
    says: A trade of a listed type adds nothing to the count, and pulls no quote.
    during: trade
    step: >
      implies(type not in types_that_count,
              engaged == old(engaged) and quotes == old(quotes) and len(count) <= len(old(count))
              and all(f in old(count) for f in count))
    demand: proved

  nothing_is_quoted_while_it_is_engaged:
    rule: 612(b)(1)
    clauses: ARM-03
    says: No Standard quote or Day eQuote rests in any series of the class.
    always: implies(engaged, nothing_is_quoted)
    demand: proved

  a_trade_changes_nothing_else_unless_it_engages:
    rule: 612(b)(1)
    clauses: ARM-03
    says: If it does, every quote goes. Otherwise its own quote loses just the contracts traded.
    during: trade
    step: >
      engaged == (old(engaged) or last.engaged_it)
      and all(quotes[i] == Resting(0, 0, 0) if last.engaged_it
              else replace(quotes[i], open=quotes[i].open + quantity) == old(quotes[i])
              if is_named(i, type, series) else quotes[i] == old(quotes[i])
              for i in range(2 * SERIES))
    demand: proved

  the_log_is_a_true_record:
    says: It gains each trade as it was made, with the size of the quote that traded.
    during: trade
    step: >
      log[:-1] == old(log[1:])
      and (last.type, last.fill.at, last.fill.quantity) == (type, now, quantity)
      and (any(is_named(i, type, series)
               and (last.fill.size, last.fill.serial) == old((quotes[i].size, quotes[i].serial))
               for i in range(2 * SERIES)) if type in [standard_quote, day_equote]
           else last.fill.size == quantity + unfilled and last.fill.serial == old(serials))

  the_notice_alone_brings_back_no_quote:
    rule: 612(b)(1)
    clauses: ARM-03
    during: re_engage
    step: not engaged and nothing_is_quoted and (now, quotes, log) == old((now, quotes, log))
    demand: proved

  a_quote_rests_exactly_if_no_notice_is_owed:
    rule: 612(b)(1)
    clauses: ARM-03
    says: A new quote alone does not end the removal, and after the notice it does.
    during: quote
    step: >
      (engaged, now, log) == old((engaged, now, log))
      and all(quotes[i] == Resting(size, size, old(serials))
              if is_named(i, type, series) and not engaged else quotes[i] == old(quotes[i])
              for i in range(2 * SERIES))
    demand: proved

  it_engages_only_once_the_percentage_is_exceeded:
    rule: 517(d)
    says: Trading exactly the percentage does not engage it, as Rule 517(d) has it.
    under: {at_the_percentage: engages}
    during: trade
    step: implies(last.engaged_it, exposure > 100 * allowed)
    expect: violated
    finding:
      title: Two rules disagree on a Market Maker that trades exactly its percentage
      harm: >
        Rule 612 pulls its quotes and Rule 517(d) speaks of exceeding, so it either loses quotes
        that it expected to keep, or stays exposed when it expected cover.
      severity: medium
      why: >
        One whole fill at a setting of 100 percent is the boundary, though Rule 612 is plainly the
        governing text.
      repair: Use Rule 612's words in Rule 517(d).

  reaching_the_percentage_engages_it:
    rule: 612(b)(1)
    says: Trading exactly the percentage engages it, as Rule 612 has it.
    under: {at_the_percentage: must_exceed}
    during: trade
    step: implies(last_counts and exposure == 100 * allowed, last.engaged_it)
    expect: violated
    finding:
      title: At exactly the percentage, the quotes can stay up
      harm: >
        If the percentage must be exceeded, a Market Maker stays exposed where Rule 612 promises to
        pull its quotes.
      same_as: it_engages_only_once_the_percentage_is_exceeded

  the_two_measures_engage_alike:
    rule: 612(b)(1)
    says: Where the sum by series engages it, the share of all the quotes that traded would too.
    under: {engagement_measure: summed_by_series}
    during: trade
    step: implies(last.engaged_it, over_the_class >= 100 * allowed)
    expect: violated
    finding:
      title: The engagement percentage has no stated base
      harm: >
        Half a quote in each of two series is 100 percent if summed and 50 if pooled, so a Market
        Maker cannot tell when its quotes will be pulled.
      severity: medium
      why: Its protection differs by a factor, though the full rule may give the formula.
      repair: State the formula.

  an_sao_equote_never_engages_it:
    rule: 517(d)
    clauses: ARM-05
    says: A trade in the settlement auction pulls no quote.
    during: trade
    step: implies(type == sao_equote, quotes == old(quotes))
    expect: violated
    finding:
      title: A hedge's fill could pull a Market Maker's quotes
      harm: >
        A fill of an SAO eQuote counted towards its percentage, and took its quotes out of the whole
        class at the open.
      severity: medium
      why: The class lost liquidity, but only on settlement days.
      repair: SR-MIAX-2018-34 leaves those fills out of the count.

  a_resting_quote_trades_no_more_than_is_open:
    says: A fill-or-kill eQuote trades whole, and an AOC eQuote only after some time.
    during: trade
    step: >
      now == old(now) + after
      and (type not in [standard_quote, day_equote]
           or (quantity <= old(quotes[slot(type, series)].open) and unfilled == 0))
      and (type != fok_equote or unfilled == 0) and (type != aoc_equote or after > 0)
      and (type != sao_equote or settlement_day)

  only_quotes_that_rest_are_entered:
    says: A Day eQuote does not replace one that is still open.
    during: quote
    step: type == standard_quote or (type == day_equote and old(quotes[SERIES + series].open) == 0)

  no_period_is_longer_than_the_exchange_allows:
    rule: 612(a)
    clauses: ARM-01
    says: That holds of the Market Maker's own, and of the default.
    always: max(own_period, default_period) <= longest_period

  a_market_maker_can_always_quote_or_give_notice:
    rule: 612(b)(1)
    clauses: ARM-03
    says: Notice can be given just while the Manager is engaged.
    always: enabled(quote) and enabled(re_engage) == engaged
