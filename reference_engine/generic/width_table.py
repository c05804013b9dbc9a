"""A table of bid-ask widths by price band."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import itemgetter

from reference_engine.generic.checks import is_whole


@dataclass(frozen=True, slots=True)
class WidthTable:
    """Rows of (from_price, width). A row applies from its own price up to the next row's."""

    rows: Sequence[tuple[int, int]]

    def __post_init__(self) -> None:
        if not isinstance(self.rows, Sequence) or not all(map(_is_row, self.rows)):
            raise ValueError(
                "a width table is a list of (from_price, width) rows in whole cents, zero or "
                f"more, not {self.rows!r}"
            )
        rows = tuple((from_price, width) for from_price, width in self.rows)
        if not rows or rows[0][0] != 0:
            raise ValueError("a width table must cover every bid, so its first row is from 0")
        for (lower, _), (upper, _) in pairwise(rows):
            if lower >= upper:
                raise ValueError(f"a width table's prices must rise, but {upper} follows {lower}")
        object.__setattr__(self, "rows", rows)

    def width_for(self, bid: int) -> int:
        return self.rows[bisect_right(self.rows, bid, key=itemgetter(0)) - 1][1]

    def allows(self, bid: int, offer: int) -> bool:
        """Whether the spread is at most the width for its bid."""
        return offer - bid <= self.width_for(bid)

    def with_widths(self, widths: Sequence[int]) -> "WidthTable":
        """The same bands with other widths."""
        if len(widths) != len(self.rows):
            raise ValueError(f"the table has {len(self.rows)} bands, not {len(widths)}")
        return WidthTable([(row[0], width) for row, width in zip(self.rows, widths, strict=True)])


def _is_row(row: object) -> bool:
    return isinstance(row, Sequence) and len(row) == 2 and all(map(is_whole, row))
