"""Rounds a file's supplies and bounds, where they cannot be used as they are."""

from typing import NamedTuple

import numpy as np

from mcfbench.solver._core import INT64_MAX, MAX_DIGITS, InputError, Integers, magnitude, total
from mcfbench.solver._formats.text.columns import shifted
from mcfbench.solver._formats.text.fields import nearest

_NOISE_DIGITS = 6  # what lies this far behind the last digit kept is taken for a float's error
_SLIGHT = 1000  # supplies nearly sum to 0 if they miss by less than one part in so many


class Amounts(NamedTuple):
    """Supplies and bounds, in units of 10**-digits."""

    supply: Integers
    lower: Integers
    capacity: Integers
    digits: int

    @property
    def columns(self) -> tuple[Integers, Integers, Integers]:
        return self.supply, self.lower, self.capacity

    def need_rounding(self, digits: int) -> bool:
        """They do not fit, or the supplies narrowly miss a sum of 0 that rounding would restore."""
        if self.digits <= digits:
            return False
        if self.digits > MAX_DIGITS or not all(map(_fits, self.columns)):
            return True
        miss, supplied = abs(total(self.supply)), total(self.supply[self.supply > 0])
        return 0 < 2 * miss < 10 ** (self.digits - digits) and miss * _SLIGHT < supplied

    def rounded(self, digits: int) -> "Amounts":
        """Bounds move apart, so that they shut no flow out. Supplies keep their rounded sum."""
        dropped = self.digits - digits
        lower, capacity = -_up(-self.lower.astype(object), dropped), _up(self.capacity, dropped)
        return Amounts(_keeping_sum(self.supply, 10**dropped), lower, capacity, digits)

    def in_64_bits(self) -> "Amounts":
        if not all(map(_fits, self.columns)):
            raise InputError("a rounded supply or bound does not fit; --round to fewer digits")
        supply, lower, capacity = (each.astype(np.int64, copy=False) for each in self.columns)
        return Amounts(supply, lower, capacity, self.digits)

    def largest_changes(self, rounded: "Amounts") -> dict[str, float]:
        sizes = (magnitude(change) / 10**self.digits for change in self._changes(rounded))
        return dict(zip(("supply", "lower", "capacity"), sizes, strict=True))

    def remark(self, rounded: "Amounts") -> str:
        supplies, *bounds = map(np.count_nonzero, self._changes(rounded))
        lost = int(((rounded.supply == 0) & (self.supply != 0)).sum())
        return (
            f"{supplies} supplies and {sum(bounds)} bounds were rounded to {rounded.digits} "
            f"decimal places{f', {lost} of the supplies to 0' if lost else ''}; "
            "the answer is for the rounded values"
        )

    def _changes(self, rounded: "Amounts") -> list[Integers]:
        pairs = zip(self.columns, rounded.columns, strict=True)
        return [shifted(new, self.digits - rounded.digits) - old for old, new in pairs]


def _fits(values: Integers) -> bool:
    return bool(values.min(initial=0) >= -INT64_MAX - 1 and values.max(initial=0) <= INT64_MAX)


def _up(values: Integers, dropped: int) -> Integers:
    noise = max(dropped - _NOISE_DIGITS, 0)
    up: Integers = -(-nearest(values.astype(object), 10**noise) // 10 ** (dropped - noise))
    return up


def _keeping_sum(values: Integers, unit: int) -> Integers:
    """Rounds down, and then up again where the most was cut off, until the sum is right."""
    values = values.astype(object)
    below: Integers = values // unit
    rest = values % unit
    below[np.argsort(-rest, kind="stable")[: (2 * total(rest) + unit) // (2 * unit)]] += 1
    return below
