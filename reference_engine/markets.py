"""The markets in single instruments: the Exchange's own books and the away exchanges' quotes."""

from collections.abc import Mapping

from reference_engine.listings import Listings
from reference_engine.simple_book import SimpleBook
from reference_engine.terms import Level, Quote, Side, TopOfMarket


class Markets:
    def __init__(self, listings: Listings) -> None:
        self.books = {name: SimpleBook() for name in listings.series}
        self._away: dict[str, dict[str, Quote]] = {
            name: {} for name in (*listings.series, *listings.stocks)
        }
        self._away_sizes: dict[tuple[str, str], tuple[int, int]] = {}

    def is_stock(self, instrument: str) -> bool:
        return instrument not in self.books

    def set_away_quote(
        self, exchange: str, instrument: str, quote: Quote, sizes: tuple[int, int] = (0, 0)
    ) -> None:
        self._away[instrument][exchange] = quote
        self._away_sizes[instrument, exchange] = sizes

    def away_quotes(self, instrument: str) -> Mapping[str, Quote]:
        return self._away[instrument]

    def abbo(self, instrument: str) -> TopOfMarket:
        """The away markets' best prices, each with the size that all of them show there."""
        return TopOfMarket(
            self._away_best(instrument, Side.BUY), self._away_best(instrument, Side.SELL)
        )

    def _away_best(self, instrument: str, side: Side) -> Level | None:
        quotes = self._away[instrument]
        price = side.best(quote.on(side) for quote in quotes.values())
        if price is None:
            return None
        sizes = [
            self._away_sizes[instrument, name] for name in quotes if quotes[name].on(side) == price
        ]
        return Level(price, sum(bid if side is Side.BUY else offer for bid, offer in sizes))

    def mbbo(self, series: str) -> TopOfMarket:
        sides = self.books[series].sides
        return TopOfMarket(sides[Side.BUY].best_displayed(), sides[Side.SELL].best_displayed())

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
