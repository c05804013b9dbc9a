"""The markets in single instruments: the Exchange's own books and the away exchanges' quotes."""

from collections.abc import Mapping

from reference_engine.listings import Listings
from reference_engine.simple_book import SimpleBook
from reference_engine.terms import Quote, Side


class Markets:
    def __init__(self, listings: Listings) -> None:
        self.books = {name: SimpleBook() for name in listings.series}
        self._away: dict[str, dict[str, Quote]] = {
            name: {} for name in (*listings.series, *listings.stocks)
        }

    def is_stock(self, instrument: str) -> bool:
        return instrument not in self.books

    def set_away_quote(self, exchange: str, instrument: str, quote: Quote) -> None:
        self._away[instrument][exchange] = quote

    def away_quotes(self, instrument: str) -> Mapping[str, Quote]:
        return self._away[instrument]

    def exchange_best(self, series: str, side: Side) -> int | None:
        """The Exchange's best price, counting non-displayed orders."""
        level = self.books[series].sides[side].best()
        return level.price if level else None

    def displayed_best(self, series: str, side: Side) -> int | None:
        level = self.books[series].sides[side].best_displayed()
        return level.price if level else None

    def national_best(self, instrument: str, side: Side) -> int | None:
        """The best of the away quotes and of what the Exchange displays."""
        prices = [quote.on(side) for quote in self._away[instrument].values()]
        if not self.is_stock(instrument):
            prices.append(self.displayed_best(instrument, side))
        return side.best(prices)

    def nbbo(self, instrument: str) -> Quote:
        return Quote(
            self.national_best(instrument, Side.BUY), self.national_best(instrument, Side.SELL)
        )
