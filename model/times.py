"""Dates and times of day as people write them. A time is held as its seconds since midnight."""

import re
from datetime import date, datetime
from fractions import Fraction

MEND = "Write hours and minutes, and perhaps seconds, as in 9:30 or 14:05:30.25."

_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,30})?))?", re.ASCII)
_SPELT = re.compile(
    r"""(?ix) (\d\d?) (?: [:.] (\d\d) (?: [:.] (\d\d) (?: [.,:] (\d{1,30}) )? )? )?
    \s* (?: ([ap]) \.? \s? m \.? )?"""
)
_DAY_AND_MONTH = re.compile(r"(\d\d?)([/.-])(\d\d?)\2(\d{4})")

DATES = ("%Y %m %d", "%Y%m%d", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%d %b %y")


def respelt(written: str) -> str | None:
    """`2:05 PM` as 14:05:00. None for `9.30`, which may be a number."""
    if (found := _SPELT.fullmatch(written.strip())) is None:
        return None
    hours, minutes, seconds, fraction, half = found.groups()
    if not (half or seconds) or (half and not 1 <= int(hours) <= 12):
        return None
    hour = int(hours) % 12 + 12 * (half in "pP") if half else int(hours)
    return f"{hour}:{minutes or '00'}:{seconds or '00'}" + (f".{fraction}" if fraction else "")


def named_date(written: str, formats: tuple[str, ...] = DATES) -> date | None:
    """One that has its year first, or its month in letters."""
    if not re.search(r"[-/ a-zA-Z]|\..*\.|^\d{8}$", written):
        return None
    spaced = " ".join(re.split(r"[-/., ]+", written))
    for each in formats:
        try:
            return datetime.strptime(spaced, each).date()
        except ValueError:
            continue
    return None


def dates(written: str) -> list[date]:
    """Each day that it could mean: 1/2/2024 has two."""
    spellings = [written]
    if found := _DAY_AND_MONTH.fullmatch(written):
        first, mark, second, year = found.groups()
        spellings = [f"{year}-{second}-{first}", *[f"{year}-{first}-{second}"] * (mark != ".")]
    return sorted({day for each in spellings if (day := named_date(each))})


def looks_like_one(written: str) -> bool:
    return re.fullmatch(r"\d+:[\d:.]*", written.strip()) is not None


def read(written: str) -> Fraction | None:
    match = _CLOCK.fullmatch(written.strip())
    if match is None:
        return None
    return int(match[1]) * 3600 + int(match[2]) * 60 + Fraction(match[3] or 0)


def write(steps: int, decimals: int) -> str:
    seconds, fraction = divmod(steps, 10**decimals)
    clock = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    return f"{clock}.{fraction:0{decimals}}" if fraction else clock
