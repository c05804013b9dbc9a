"""Shorthand for taking a series through a peer's opening."""

import reference_engine.peers as px

BUY, SELL = px.Side
BELL = px.time_of_day(9, 30)
START = BELL + 1
QUOTE, TRADE = px.UnderlyingQuote(500, 502), px.UnderlyingTrade(501)
TRIGGER = px.AdvanceClock(START), QUOTE, TRADE


def cboe(reading="waits", delay=0, **settings):
    readings = px.CboeReadings(cboe_crossed_market=reading)
    return px.CboeOpening(["m", "n"], px.CboeRulebook(delay=delay, readings=readings, **settings))


def nyse(reading="nbbo", **settings):
    readings = px.NyseReadings(nyse_tested_market=reading)
    return px.NyseAmericanOpening(["m", "n"], px.NyseRulebook(readings=readings, **settings))


def orders(buys, sells):
    """Orders are written size@price, earliest first, and named b0, b1, ... and s0, s1, ..."""
    return [
        px.EnterOrder(f"{side[0]}{number}", side, int(size), None if price == "M" else int(price))
        for side, text in ((BUY, buys), (SELL, sells))
        for number, (size, price) in enumerate(order.split("@") for order in text.split())
    ]


def after(venue, *events):
    """The outcomes of the last event."""
    return [venue.handle(event) for event in events][-1]
