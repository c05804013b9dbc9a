"""Times of day as people write them. One is held as its seconds since midnight."""

import re
from fractions import Fraction

MEND = "Write hours and minutes, and perhaps seconds, as in 9:30 or 14:05:30.25."

_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,30})?))?", re.ASCII)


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
