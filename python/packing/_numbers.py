"""Single numbers on their way in and out."""

from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any

import numpy as np

from packing._native import PackingError

LARGEST = 2**63 - 1


def is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


def whole(name: str, value: Any, least: int = 0, most: int = LARGEST) -> int:
    """The value of a keyword or an item, which `name` stands for in a message."""
    if not is_number(value):
        raise TypeError(f"{name} must be a whole number, not {type(value).__name__}")
    if value != value or abs(value) == float("inf") or value != int(value):
        raise PackingError(f"{name} must be a whole number, not {value}")
    if value < least:
        raise PackingError(f"{name} must be at least {least}, not {value}")
    if int(value) > most:
        raise PackingError(f"{name} must be at most {most}, not {value}")
    return int(value)


def optional_whole(name: str, value: object, least: int = 0, most: int = LARGEST) -> int | None:
    return None if value is None else whole(name, value, least, most)


def switch(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} must be True or False, not {type(value).__name__}")
    return bool(value)


def plain(number: int | Fraction) -> int | float:
    """An exact figure as the type that formats and serialises everywhere."""
    return number if isinstance(number, int) else float(number)
