"""Simulated time."""

import heapq
from collections.abc import Callable
from itertools import count

from reference_engine.outcomes import Outcome

Timer = Callable[[], list[Outcome]]


class Clock:
    """The time, the pending timers, and the order of events within one microsecond."""

    def __init__(self) -> None:
        self.now = 0
        self._stamps = count()
        self._timers: list[tuple[int, int, Timer]] = []

    def stamp(self) -> int:
        """A number above every earlier stamp. Time priority compares stamps, so it has no ties."""
        return next(self._stamps)

    def schedule(self, due: int, timer: Timer) -> None:
        heapq.heappush(self._timers, (due, self.stamp(), timer))

    def advance(self, to: int) -> list[Outcome]:
        """Fire each timer at its own time; those due together fire in the order they were set."""
        outcomes: list[Outcome] = []
        while self._timers and self._timers[0][0] <= to:
            self.now, _, timer = heapq.heappop(self._timers)
            outcomes += timer()
        self.now = to
        return outcomes
