from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest

from reference_engine.settlement import OptionSeries, Right, SettlementCalendar, Strip

SETTLEMENT, EXPIRY = date(2019, 4, 17), date(2019, 5, 17)
SERIES = OptionSeries("SPY", EXPIRY, 28000, Right.PUT)
STRIP = Strip(expiration=EXPIRY, lowest_strike=10, highest_strike=50, at_the_money_strike=30)


def test_a_standard_spy_option_thirty_days_out_is_a_constituent_on_settlement_day():
    assert SettlementCalendar([SETTLEMENT]).is_constituent(SERIES, SETTLEMENT)


@pytest.mark.parametrize(
    ("series", "settlement_day", "today"),
    [
        (SERIES, date(2019, 4, 16), SETTLEMENT),
        (replace(SERIES, underlying="QQQ"), SETTLEMENT, SETTLEMENT),
        (replace(SERIES, expiration=date(2019, 5, 24)), date(2019, 4, 24), date(2019, 4, 24)),
        (SERIES, date(2019, 4, 16), date(2019, 4, 16)),
        (SERIES, date(2019, 4, 18), date(2019, 4, 18)),
    ],
    ids=["another day", "not SPY", "weekly", "31 days", "29 days"],
)
def test_each_condition_of_a_constituent_is_needed(series, settlement_day, today):
    assert not SettlementCalendar([settlement_day]).is_constituent(series, today)


def test_the_standard_expirations_of_2019_are_its_third_fridays():
    days = (date(2019, 1, 1) + timedelta(n) for n in range(365))
    standard = [day.day for day in days if replace(SERIES, expiration=day).is_standard]
    assert standard == [18, 15, 15, 19, 17, 21, 19, 16, 20, 18, 15, 20]


def test_constituents_are_listed_in_order_of_strike():
    low = replace(SERIES, strike=27000)
    listed = [SERIES, replace(SERIES, underlying="QQQ"), low]
    assert SettlementCalendar([SETTLEMENT]).constituents(listed, SETTLEMENT) == [low, SERIES]


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: SettlementCalendar([SETTLEMENT, date(2019, 4, 24)]), "one settlement day a month"),
        (lambda: SettlementCalendar(["2019-04-17"]), "settlement day must be a date"),
        (lambda: SettlementCalendar([]).is_settlement_day(datetime(2019, 4, 17)), "today must"),
        (lambda: replace(SERIES, strike=280.0), "strike must"),
        (lambda: replace(SERIES, right="puts"), "right must"),
        (lambda: replace(STRIP, lowest_strike=60), "lowest_strike may not"),
    ],
)
def test_bad_calendars_series_and_strips_are_refused(build, message):
    with pytest.raises(ValueError, match=message):
        build()


def orders(puts, calls):
    return [
        OptionSeries("SPY", EXPIRY, strike, right)
        for right, strikes in ((Right.PUT, puts), (Right.CALL, calls))
        for strike in strikes
    ]


@pytest.mark.parametrize(
    ("puts", "calls", "expected"),
    [
        ([10], [50], True),
        ([10, 20, 30], [30, 50], True),
        ([20], [50], False),
        ([10], [40], False),
        ([10, 31], [50], False),
        ([10], [29, 50], False),
        ([], [], False),
    ],
)
def test_strategy_orders_span_the_strikes_and_are_never_in_the_money(puts, calls, expected):
    assert STRIP.has_the_three_characteristics(orders(puts, calls)) is expected


def test_one_order_in_another_expiration_spoils_the_three_characteristics():
    stray = OptionSeries("SPY", date(2019, 6, 21), 20, Right.PUT)
    assert not STRIP.has_the_three_characteristics([*orders([10], [50]), stray])
