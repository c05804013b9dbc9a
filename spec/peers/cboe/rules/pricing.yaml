# Cboe's width check, Opening Collar and Opening Trade Price, as SR-MIAX-2020-04 describes them.
#
# Nothing here reads a state, so one machine can put the same market to several venues.
# - `makers` and `away` are the Market Makers' best and the away best. 0.00 marks an absent side.
# - `claims` lists every order and every side of a quote, each with `side`, `price` and `size`.
#   A market order is priced beyond the collar: 0.00 to sell, or at least the collar's top to buy.
format: 1
library: cboe_pricing
imports: [../../../common/sides.yaml]

parameters:
  cboe_max_widths:
    rule: Cboe 5.31(a)
    clauses: PEER-03
    says: Each band of the Composite Bid has a Maximum Composite Width, which Cboe may change.
    type: array[price[0.01, ...], 8]
    default: [0.50, 0.80, 1.00, 2.00, 3.00, 5.00, 8.00, 12.00]
  cboe_collar_widths:
    rule: Cboe 5.31(a)
    clauses: PEER-03
    says: Each band has an Opening Collar width, which Cboe may change.
    type: array[price[0.01, ...], 8]
    default: [0.50, 0.80, 1.00, 2.00, 3.00, 5.00, 8.00, 12.00]

readings:
  cboe_crossed_market:
    choices:
      waits: A series does not open while its Composite Bid is above its Composite Offer.
      passes: Such a market has a negative width, which passes the check.
    default: waits
    why: The filing is silent, and a crossed market is a poor guide to a fair price.
  cboe_price_rule:
    choices:
      cboe_volume_then_imbalance: >
        Among whole cents in the collar: most volume, least imbalance, the side in excess, and
        then nearest the midpoint, the higher on a tie.
    default: cboe_volume_then_imbalance
    why: The filing does not say how the price is chosen. This order is from a press report.

define:
  cboe_composite(makers, away):
    rule: Cboe 5.31(a)
    clauses: PEER-02
    says: The Composite Market takes the better of the Market Makers' and the away price each side.
    is: >
      Quote(bid=max(makers.bid, away.bid),
            offer=min((q.offer for q in [makers, away] if q.offer > 0.00), default=0.00))

  cboe_band(bid):
    rule: Cboe 5.31(a)
    clauses: PEER-03
    says: Both tables have the same eight bands, by Composite Bid.
    cases:
      under_2: {when: bid <= 1.99, then: 0}
      to_5: {when: 2.00 <= bid <= 5.00, then: 1}
      to_10: {when: 5.01 <= bid <= 10.00, then: 2}
      to_20: {when: 10.01 <= bid <= 20.00, then: 3}
      to_50: {when: 20.01 <= bid <= 50.00, then: 4}
      to_100: {when: 50.01 <= bid <= 100.00, then: 5}
      to_200: {when: 100.01 <= bid <= 200.00, then: 6}
      over_200: {when: bid >= 200.01, then: 7}
  cboe_max_width(bid): cboe_max_widths[cboe_band(bid)]
  cboe_collar_width(bid): cboe_collar_widths[cboe_band(bid)]

  cboe_width_passes(composite):
    rule: Cboe 5.31(e)(1)
    says: A series may open only if its Composite Width is at most the maximum for its bid.
    cases:
      no_offer: {when: composite.offer == 0.00, then: false}
      crossed:
        when: 0.00 < composite.offer < composite.bid
        then: cboe_crossed_market == passes
      two_sided:
        when: composite.offer > 0.00 and composite.bid <= composite.offer
        then: composite.offer - composite.bid <= cboe_max_width(composite.bid)
        clauses: PEER-02

  # Halving last keeps the midpoint exact. Each end then moves inwards to a whole cent.
  cboe_collar_low(composite):
    rule: Cboe 5.31(a)
    clauses: PEER-04
    says: The collar starts half its width below the Composite Market's midpoint, or at 0.01.
    is: max(0.01, cboe_half_up(composite.bid + composite.offer - cboe_collar_width(composite.bid)))
  cboe_collar_high(composite):
    rule: Cboe 5.31(a)
    clauses: PEER-04
    says: It ends half its width above the midpoint.
    is: (composite.bid + composite.offer + cboe_collar_width(composite.bid)) // 0.02 * 0.01
  cboe_half_up(amount): (amount + 0.01) // 0.02 * 0.01

  cboe_willing(claims, side, at): >
    sum(c.size for c in claims if c.side == side and reaches(side, c.price, at))
  cboe_volume_at(claims, at): min(cboe_willing(claims, buy, at), cboe_willing(claims, sell, at))

  # One cent above its step a buyer drops out or a seller comes in, and excess buying falls.
  cboe_step(c): c.price if c.side == buy else c.price - 0.01
  cboe_steps(claims): "[cboe_step(c) for c in claims if c.size > 0]"
  cboe_excess_buying(claims, at): >
    sum(c.size for c in claims if at <= cboe_step(c))
    - sum(c.size for c in claims if c.side == sell)

  # Volume and imbalance improve up to the turn, and worsen from the cent above it. So one of
  # those two is a best price, and another ties with it only if no step lies between them.
  cboe_turn(claims, low, high):
    says: The highest price from low to high at which sellers are not in excess, or else low.
    is: >
      max((at for at in cboe_steps(claims) + [high]
           if low <= at <= high and cboe_excess_buying(claims, at) >= 0), default=low)
    requires: low <= high and all(c.size >= 0 for c in claims)
    ensures: >
      low <= result <= high and (result == low or cboe_excess_buying(claims, result) >= 0)
      and (result == high or cboe_excess_buying(claims, min(result + 0.01, high)) < 0)
  cboe_and_next(at, high): "[at, min(at + 0.01, high)]"
  cboe_finalists(composite, claims): >
    cboe_and_next(cboe_turn(claims, cboe_collar_low(composite), cboe_collar_high(composite)),
                  cboe_collar_high(composite))
  cboe_beats(claims, a, b): >
    cboe_volume_at(claims, a) > cboe_volume_at(claims, b)
    or (cboe_volume_at(claims, a) == cboe_volume_at(claims, b)
        and abs(cboe_excess_buying(claims, a)) < abs(cboe_excess_buying(claims, b)))
  cboe_winner(claims, a, b): b if cboe_beats(claims, b, a) else a

  cboe_tie_break(claims, centre, lower, upper):
    cases:
      excess_buyers: {when: "cboe_excess_buying(claims, upper) > 0", then: upper}
      excess_sellers: {when: "cboe_excess_buying(claims, lower) < 0", then: lower}
      nearest_the_midpoint:
        then: >
          min([max([centre] + [step + 0.01 for step in cboe_steps(claims) if step < lower])]
              + [step for step in cboe_steps(claims) if step >= upper])
    requires: lower <= upper and all(c.size >= 0 for c in claims)
    ensures: >
      min(centre, lower) <= result <= max(centre, upper)
      and (cboe_alike(claims, result, lower) or cboe_alike(claims, result, upper)
           or lower < result < upper)
      and (result == upper if cboe_excess_buying(claims, upper) > 0
           else result == lower if cboe_excess_buying(claims, lower) < 0
           else cboe_excess_buying(claims, result + 0.01) < cboe_excess_buying(claims, upper)
           if result < centre
           else result == centre
                or cboe_excess_buying(claims, result - 0.01) > cboe_excess_buying(claims, lower))
  cboe_alike(claims, a, b): >
    all(cboe_willing(claims, side, a) == cboe_willing(claims, side, b) for side in [buy, sell])
  cboe_choose(claims, centre, pair): >
    cboe_tie_break(claims, centre, cboe_winner(claims, pair[0], pair[1]),
                   cboe_winner(claims, pair[1], pair[0]))

  cboe_volume(composite, claims):
    rule: Cboe 5.31(e)(2)
    clauses: PEER-04
    says: The opening trades as much as any price at or inside the collar allows.
    is: max(cboe_volume_at(claims, at) for at in cboe_finalists(composite, claims))
  cboe_price(composite, claims):
    rule: Cboe 5.31(e)(2)
    clauses: PEER-04
    says: There is an Opening Trade Price if interest can trade in the collar. Otherwise it is 0.00.
    is: >
      cboe_choose(claims, cboe_half_up(composite.bid + composite.offer),
                  cboe_finalists(composite, claims))
      if cboe_volume(composite, claims) > 0 else 0.00
