"""Which numbers read well: 10 and 1.80, not -3 and 48,611."""

from collections.abc import Iterator

from model.types import Number, misfit

_NARROW = 16  # a type with fewer values, such as a position, leaves no choice worth making
_SIZES = (10, 20, 30, 40, 50, 100, 5, 1, 2, 3, 4, 6, 7, 8, 9, 200, 500, 1000)
_OPEN, _CLOSE = 9 * 3600 + 1800, 16 * 3600


def is_narrow(type_: Number) -> bool:
    return type_.low is not None and type_.high is not None and type_.high - type_.low < _NARROW


def oddness(type_: Number, value: int) -> int:
    """0 for a number that a trader would write, and more the less so."""
    if value < 0:
        return 5 + oddness(Number(type_.decimals, unit=type_.unit), -value)
    if is_narrow(type_):
        return 0
    one, digits = int(10**type_.decimals), len(str(value).strip("0"))
    if type_.unit == "time":
        is_early_or_late = not _OPEN - 3600 <= value // one <= _CLOSE
        return 3 * is_early_or_late + bool(value % (60 * one)) + bool(value % one)
    if value == 0:
        return 1
    huge = max(0, len(str(value // one)) - 4)
    if type_.is_price:
        if value * 20 % one:  # not in nickels
            return huge + max(2, digits - 1) + (value * 20 < one)
        return huge + max(0, digits - 3)
    if value % one:
        return huge + 1 + digits
    return huge + (0 if digits == 1 or value // one in (15, 25) else digits)


def ladder(type_: Number) -> list[int]:
    """Plain values of a type, the most usual first. They rise, as far as a run is likely to ask."""
    one = 10**type_.decimals
    if type_.unit == "time":
        values = [(_OPEN + 60 * minutes) * one for minutes in range(12)]
    elif type_.is_price:
        cents = (*range(180, 225, 5), 100, 50, 10, 5, 500, 1000, 10000)
        values = [each * one // 100 for each in cents]
    else:
        values = [each * one for each in _SIZES]
    ends = (end for end in (type_.low, type_.high) if end is not None)
    values = [value for value in values if not misfit(type_, value)]
    return values or [
        v for end in ends for v in (*rounded(type_, end), end) if not misfit(type_, v)
    ]


def rounded(type_: Number, value: int) -> Iterator[int]:
    """Its neighbours on ever finer grids."""
    one = 10**type_.decimals
    grids = [10**power for power in reversed(range(1, len(str(abs(value)))))][:3]
    if type_.unit == "time":
        grids = [60 * one, one]
    elif type_.decimals:
        grids += [max(1, one // 20)]
    for grid in grids:
        yield from (value // grid * grid, -(-value // grid) * grid)
