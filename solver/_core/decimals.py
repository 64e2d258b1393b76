"""Columns of numbers of any type, held exactly until they are given one decimal point."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from numbers import Integral, Rational
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import (
    INT64_MAX,
    Integers,
    as_floats,
    compact,
    magnitude,
    with_room,
)
from mcfbench.solver._core.floats import shortest_decimals

MAX_DIGITS = 400
_ENDLESS = 2 * MAX_DIGITS  # the places at which a fraction such as 1/3 is cut off
_KEPT = 10  # significant digits
_POWERS = 10 ** np.arange(19)

Direction = Literal["nearest", "up", "down"]


@dataclass(frozen=True, eq=False)
class Decimals:
    """Entry i is values[i] / 10**places[i].

    `noise` is the precision of the float that each entry was, or 0; one number may stand for all.
    """

    values: Integers
    places: Integers
    noise: float | NDArray[np.float64] = 0

    @classmethod
    def scaled(cls, values: Integers, digits: int = 0) -> Self:
        return cls(values, np.broadcast_to(np.int16(digits), len(values)))

    @classmethod
    def of(cls, name: str, array: NDArray[Any]) -> Self:
        """Raises InputError at an entry that is not a finite number."""
        if array.dtype.kind in "biu":
            return cls.scaled(compact(array))
        if array.dtype.kind == "f" and array.itemsize <= 8 and np.isfinite(array).all():
            values, places = shortest_decimals(array)
            return cls(values, places, float(np.finfo(array.dtype).eps))
        if array.dtype.kind in "mM" and array.size:
            raise InputError(f"{name} holds times, not numbers; divide them by a unit of time")
        items = array.tolist()
        types = set(map(type, items))
        if types <= {int}:
            return cls.scaled(compact(array.astype(object)))
        if types <= {int, float} and all(abs(item) <= 2**53 for item in items):
            return cls.of(name, array.astype(float))
        pairs = [_decimal(f"{name}[{index}]", item) for index, item in enumerate(items)]
        values, places = np.array(pairs, object).T
        noise = [np.finfo(type(each)).eps if _is_float(each) else 0 for each in items]
        return cls(compact(values), places.astype(np.int16), np.array(noise, float))

    @classmethod
    def joined(cls, *parts: Self) -> Self:
        return cls(
            np.concatenate([part.values for part in parts]),
            np.concatenate([part.places for part in parts]),
            np.concatenate([np.broadcast_to(part.noise, len(part.values)) for part in parts]),
        )

    @staticmethod
    def check(name: str, item: object) -> None:
        """Raises InputError unless it is a finite number."""
        _decimal(name, item)

    def __neg__(self) -> Self:
        return replace(self, values=-with_room(self.values, magnitude(self.values)))

    def __sub__(self, other: Self) -> Self:
        if not other.values.any():
            return self
        if not self.values.any():
            return -other
        digits = max(self.digits, other.digits)
        values = compact(self.at(digits)[0].astype(object) - other.at(digits)[0])
        return replace(self.scaled(values, digits), noise=np.maximum(self.noise, other.noise))

    def __getitem__(self, index: Integers) -> Self:
        noise = np.broadcast_to(self.noise, len(self.values))
        return type(self)(self.values[index], self.places[index], noise[index])

    @property
    def has_floats(self) -> bool:
        return bool(np.any(self.noise))

    @cached_property
    def digits(self) -> int:
        """The places that hold every entry exactly."""
        return int(self.places.max(initial=0))

    @cached_property
    def sizes(self) -> NDArray[np.float64]:
        """The logarithm to base 10 of each absolute value."""
        if self.values.dtype == object:
            logs = np.array([math.log10(abs(each)) if each else -math.inf for each in self.values])
        else:
            with np.errstate(divide="ignore"):
                logs = np.log10(np.abs(self.values.astype(float)))
        return np.asarray(logs - self.places, float)

    @property
    def floats(self) -> NDArray[np.float64]:
        return as_floats(self.at(self.digits)[0], self.digits)

    def spoiled(self, digits: int) -> Integers:
        """The entries that rounding to these places would leave too few significant digits."""
        return np.flatnonzero(
            (self.places > digits) & (self.sizes + digits < _KEPT) & (self.values != 0)
        )

    def leeway(self, scaled: Integers, digits: int) -> float:
        """How far rounding, theirs and ours, can have moved the sum of the entries so scaled."""
        errors = self.noise * abs(scaled).astype(float)
        is_whole = (self.places <= 0) & (errors < 10.0 ** min(digits, 300))  # and not by rounding
        # Summing to normalise a histogram adds an error that grows slowly with its length.
        theirs = (2 + math.log2(len(scaled) or 1)) * float(errors[~is_whole].sum())
        return theirs + int((self.places > digits).sum())

    def at(self, digits: int, direction: Direction = "nearest") -> tuple[Integers, float]:
        """The entries times 10**digits, as integers, and the most that rounding changed one."""
        values = self.values
        if self.places.min(initial=digits) == self.places.max(initial=digits) or not values.any():
            return values, 0
        shift = digits - self.places.astype(np.int64)
        up, down = np.maximum(shift, 0) * (values != 0), np.maximum(-shift, 0)
        if values.dtype != object and self.sizes.max() + digits < math.log10(INT64_MAX) - 1e-9:
            powers = _POWERS
            if (far := down > 18).any():  # these are below a unit, and need keep only their sign
                values = np.where(far, np.sign(values) * (1 + (abs(values) - 1) // 10), values)
                values, down = np.where(down > 19, np.sign(values), values), np.minimum(down, 18)
        else:
            powers = np.array([10**each for each in range(magnitude(shift) + 1)], object)
        result, cut = values * powers[up], np.flatnonzero(down)
        unit = powers[down[cut]]
        whole, rest = result[cut] // unit, result[cut] % unit
        rises = {"nearest": 2 * rest >= unit, "up": rest > 0, "down": rest < 0}[direction]
        result[cut] = whole + rises
        change = np.max(np.where(rises, unit - rest, rest) / unit, initial=0)
        error = max(float(change) * 10.0**-digits, math.ulp(0)) if rest.any() else 0
        return compact(result), error


def _is_float(item: object) -> bool:
    return isinstance(item, float | np.floating)


def _decimal(where: str, item: object) -> tuple[int, int]:
    """One number, as its integer and its places."""
    if isinstance(item, Integral | np.bool_) and not isinstance(item, np.timedelta64):
        return int(item), 0
    if isinstance(item, float | np.floating):
        is_whole = float(item).is_integer() and abs(float(item)) <= 2**53
        item = Decimal(int(item) if is_whole else str(item))
    if isinstance(item, Decimal):
        if not item.is_finite():
            raise InputError(
                f"{where} is {'NaN' if item.is_nan() else float(item)}, not a finite number"
            )
        if item and abs(item.adjusted()) > MAX_DIGITS:
            raise InputError(f"{where} is {item:.3g}, which has over {MAX_DIGITS} digits")
        top, bottom = item.as_integer_ratio()
    elif isinstance(item, Rational) and not isinstance(item, np.timedelta64):
        top, bottom = int(item.numerator), int(item.denominator)
    else:
        kind = "the text " if isinstance(item, str | bytes) else ""
        raise InputError(f"{where} is {kind}{item!r}, not a number")
    if 10 ** bottom.bit_length() % bottom:
        return top * 10**_ENDLESS // bottom, _ENDLESS
    places = next(each for each in range(bottom.bit_length()) if 10**each % bottom == 0)
    return top * 10**places // bottom, places
