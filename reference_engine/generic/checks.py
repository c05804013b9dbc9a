"""Checks that events, settings and readings have in common."""

from dataclasses import fields
from enum import StrEnum
from typing import Any, TypeGuard


def is_whole(number: object, at_least: int = 0) -> TypeGuard[int]:
    """Floats and booleans are not whole numbers, whatever they are equal to."""
    return type(number) is int and number >= at_least


def adopt_choices(record: Any) -> None:
    """In a frozen dataclass, replace each choice that was given by name with the choice itself.

    A misspelt name must raise, or it would quietly act as the other choice.
    """
    for field in fields(record):
        choices, given = type(field.default), getattr(record, field.name)
        if issubclass(choices, StrEnum) and not isinstance(given, choices):
            if given not in list(choices):
                raise ValueError(f"{field.name} is one of {', '.join(choices)}, not {given!r}")
            object.__setattr__(record, field.name, choices(given))


def require_type(name: str, value: object, expected: type) -> None:
    if not isinstance(value, expected):
        raise ValueError(f"{name} must be a {expected.__name__}, not {value!r}")
