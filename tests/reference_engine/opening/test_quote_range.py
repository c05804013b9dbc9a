"""Rule 503(f)(2)(i): the Expanded Quote Range."""

import pytest

from tests.reference_engine.opening.morning import AFTER, BEFORE, BUY, MARKET, Morning, quoted


def range_of(filings, standard, away=(), **choices):
    morning = Morning(filings, valid_width=50, **choices)
    for member, prices in zip(("plmm", "lmm"), standard, strict=False):
        morning.quote(member, *prices)
    for number, prices in enumerate(away):
        morning.away(*prices, exchange=str(number))
    morning.order(BUY, 1000, MARKET)
    morning.ring()
    return morning.range


CASES = {
    "A: the best of all": ([(100, 120)], [(105, 125)], (95, 130), (95, 130)),
    "A: a wide quote's bid": ([(100, 120), (110, 300)], [(95, 125)], (90, 130), (100, 130)),
    "A: crossed with the ABBO": ([(100, 120)], [(150, 160)], (110, 160), (110, 160)),
    "A: crossed at home": ([(100, 120), (150, 160)], [(115, 155)], (110, 160), (110, 160)),
    "A: the ABBO is locked": ([(150, 160)], [(90, 100), (100, 110)], (90, 160), (90, 160)),
    "A: the ABBO is crossed": ([(100, 120)], [(90, 100), (150, 160)], (140, 110), (140, 110)),
    "B: nobody away": ([(100, 120)], [], (90, 130), (90, 130)),
    "B: a wide away quote": ([(100, 120)], [(0, 110)], (90, 130), (90, 120)),
    "B: crossed at home": ([(100, 120), (150, 160)], [(0, 0)], (110, 160), (110, 160)),
    "B: crossed, one bid away": ([(100, 120), (150, 160)], [(5, 0)], (140, 130), (140, 130)),
    "B: crossed by a wide quote": ([(100, 140), (150, 300)], [], (90, 150), (130, 160)),
    "B: no bid": ([(0, 20)], [], (0, 30), (0, 30)),
}


@pytest.mark.parametrize("case", CASES)
def test_the_range_before_and_after_the_filing(case):
    standard, away, before, after = CASES[case]
    assert (range_of(BEFORE, standard, away), range_of(AFTER, standard, away)) == (before, after)


def test_each_end_looks_up_its_own_amount():
    table = [(0, 1), (100, 5), (121, 20)]
    assert range_of(AFTER, [(99, 120)], range_table=table) == (98, 125)
    assert range_of(AFTER, [(100, 121)], range_table=table) == (95, 141)
    assert range_of(AFTER, [(90, 99), (121, 130)], range_table=table) == (98, 141)


def test_the_range_stops_at_the_highest_price():
    assert range_of(AFTER, [(100, 120)], highest_price=123) == (90, 123)


def test_with_no_valid_width_quote_left_the_old_range_rests_on_the_market_makers_best():
    morning = quoted(BEFORE, width_check="until_it_passes")
    morning.order(BUY, 1000, MARKET)
    morning.ring()
    morning.quote("plmm", 100, 900)
    morning.away(0, 800)
    morning.end_timers()
    assert morning.range == (90, 910)


def test_the_range_follows_the_quotes_only_when_a_timer_ends():
    morning = quoted()
    morning.order(BUY, 1000, MARKET)
    morning.ring()
    seen = []
    for bid in (200, 300):
        morning.quote("plmm", bid, bid + 20)
        seen.append((morning.phase, morning.range))
        morning.end_timers()
    assert seen == [("imbalance_timer", (90, 130)), ("route_timer", (190, 230))]
    assert morning.range == (290, 330)
