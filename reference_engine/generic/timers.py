"""Times of day, and the simulated clock as a part with outcomes of its own sees it."""

from collections.abc import Callable
from typing import Generic, TypeVar, cast

from reference_engine.clock import Clock, Timer

SECOND = 1_000_000
DAY = 24 * 60 * 60 * SECOND

Reported = TypeVar("Reported")


def time_of_day(hour: int, minute: int, second: int = 0) -> int:
    """Microseconds since midnight, Eastern Time."""
    return ((hour * 60 + minute) * 60 + second) * SECOND


MARKET_OPEN = time_of_day(9, 30)


class Timers(Generic[Reported]):
    """A `Clock`, retyped. The clock passes on what a timer reports and never looks at it."""

    def __init__(self) -> None:
        self._clock = Clock()

    @property
    def now(self) -> int:
        return self._clock.now

    def schedule(self, due: int, timer: Callable[[], list[Reported]]) -> None:
        self._clock.schedule(due, cast(Timer, timer))

    def advance(self, to: int) -> list[Reported]:
        return cast(list[Reported], self._clock.advance(to))
