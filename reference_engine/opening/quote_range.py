"""The Expanded Quote Range (EQR), outside which no opening trade happens: Rule 503(f)(2)(i)."""

from reference_engine.opening.quotations import Quotations, best_of, has_valid_width, is_crossed
from reference_engine.opening.reports import QuoteRange
from reference_engine.opening.settings import OpeningSettings
from reference_engine.rulebook import Rulebook
from reference_engine.terms import Quote


def expanded_quote_range(
    quotes: Quotations, settings: OpeningSettings, rulebook: Rulebook
) -> QuoteRange:
    """Rule 503(f)(2)(i), OPEN-14, OPEN-16: (A) if any away quote is of valid width, else (B)."""
    basis = range_basis(quotes, settings, rulebook)
    if any(has_valid_width(quote, settings) for quote in quotes.away):
        lower, upper = _ends_with_valid_away_quote(basis, quotes)
    else:
        lower, upper = _ends_without_valid_away_quote(basis, quotes)
    return within_limits(
        lower - settings.range_amount(lower), upper + settings.range_amount(upper), settings
    )


def range_basis(quotes: Quotations, settings: OpeningSettings, rulebook: Rulebook) -> Quote:
    """The market that the range is built around. SR-MIAX-2020-04 changed only this part of it."""
    if rulebook.opens_on_composite_market:
        return quotes.composite_market(rulebook.opening_readings.zero_offer)
    return _best_valid_width_quotes(quotes, settings)


def within_limits(minimum: int, maximum: int, settings: OpeningSettings) -> QuoteRange:
    return QuoteRange(max(minimum, 0), min(maximum, settings.highest_price))


def _best_valid_width_quotes(quotes: Quotations, settings: OpeningSettings) -> Quote:
    """Rule 503(f)(2)(i)(A)1. before SR-MIAX-2020-04, OPEN-17: wide quotes are passed over."""
    everyone = (*quotes.standard, *quotes.away)
    valid = [quote for quote in everyone if has_valid_width(quote, settings)]
    return best_of(valid or quotes.standard)


def _ends_with_valid_away_quote(basis: Quote, quotes: Quotations) -> tuple[int, int]:
    """Rule 503(f)(2)(i)(A)1., OPEN-18, and (A)2., OPEN-19, for a cross that is not the ABBO's."""
    return _ends(basis, swapped=is_crossed(basis) and not is_crossed(best_of(quotes.away)))


def _ends_without_valid_away_quote(basis: Quote, quotes: Quotations) -> tuple[int, int]:
    """Rule 503(f)(2)(i)(B)1. and 2., OPEN-20, and (B)3., OPEN-21, for a cross with nobody away."""
    # Before SR-MIAX-2020-04, a cross among wide quotes is no part of the basis.
    crossed = is_crossed(best_of(quotes.standard)) and is_crossed(basis)
    return _ends(basis, swapped=crossed and not quotes.away)


def _ends(basis: Quote, swapped: bool) -> tuple[int, int]:
    assert basis.offer is not None, "a range is only worked out while a Market Maker is quoting"
    bid = basis.bid or 0
    return (basis.offer, bid) if swapped else (bid, basis.offer)
