"""Exact integer arrays: int64 while the values fit, Python integers once they might not."""

from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[Any]
"""An array of dtype int64 (or int32), or of dtype object that holds Python integers."""

INT32_MAX = 2**31 - 1
INT64_MAX = 2**63 - 1


def magnitude(values: Integers) -> int:
    """The largest absolute value, or 0 if there is none."""
    return max(int(values.max()), -int(values.min())) if values.size else 0


def with_room(values: Integers, largest: int) -> Integers:
    """The same values, in a type whose arithmetic is exact for results up to `largest`."""
    return values.astype(np.int64 if largest <= INT64_MAX else object, copy=False)


def compact(values: Integers) -> Integers:
    """The same values, as int64 if they all fit."""
    return with_room(values, magnitude(values))


def total(values: Integers) -> int:
    return int(with_room(values, magnitude(values) * values.size).sum())


def dot(left: Integers, right: Integers) -> int:
    largest = max(magnitude(left), 1) * max(magnitude(right), 1)
    if largest * left.size <= INT64_MAX:
        return int(with_room(left, largest) @ with_room(right, largest))
    used = np.flatnonzero(left)
    return total(with_room(left[used], largest) * with_room(right[used], largest))


def unscale(value: int, digits: int) -> int | Decimal:
    """value / 10**digits, exactly: an int if it is whole, else a Decimal with no trailing zero."""
    value = int(value)
    while digits and value % 10 == 0:
        value, digits = value // 10, digits - 1
    return Decimal(f"{value}E-{digits}") if digits else value


def as_floats(values: Integers, digits: int) -> NDArray[np.float64]:
    """The floats nearest to values / 10**digits."""
    if digits <= 22 and magnitude(values) <= 2**53:  # both are floats exactly
        return np.asarray(values.astype(float) / 10.0**digits)
    try:
        return np.array(values.astype(object) / 10**digits, float)
    except OverflowError:  # Decimal gives inf
        return np.array([float(unscale(value, digits) + Decimal()) for value in values])


def plain(number: int | Decimal) -> str:
    """Every digit of a number, with no exponent."""
    return format(number, "f") if isinstance(number, Decimal) else str(number)
