"""One field of a batch of lines, as exact numbers or as node ids."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Protocol, Self

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    INT64_MAX,
    Decimals,
    InputError,
    Integers,
    compact,
    magnitude,
    with_room,
)
from mcfbench.solver._formats.text.lines import Batch
from mcfbench.solver._formats.text.scanner import INFINITE, MISSING

MOST_DIGITS = 1000  # on either side of the point; checked before any arithmetic is done

_NUMBER = re.compile(rb"([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?")
_SMALL_TYPES = [(kind, np.iinfo(kind).max) for kind in (np.int8, np.int16, np.int32, np.int64)]
_POWERS_OF_TEN = 10 ** np.arange(19, dtype=np.int64)


class Place(Protocol):
    """Where a number stands: a line of text, or a cell of a table."""

    @property
    def position(self) -> str: ...

    def refusal(self, expected: str, advice: str = "") -> InputError: ...


@dataclass(frozen=True)
class Numbers:
    """Row r holds values[r] / 10**places[r]. Where `infinite` is set, both are 0."""

    place: Callable[[int], Place]  # of a row
    name: str
    values: Integers
    places: NDArray[np.int16]
    infinite: NDArray[np.bool_]
    empty: NDArray[np.bool_] | None = None  # the cells of a table that hold nothing

    @property
    def decimals(self) -> Decimals:
        """With 2**63 − 1 where it is infinite, which is how `Network` takes limits with no mask."""
        return Decimals(np.where(self.infinite, INT64_MAX, self.values), self.places)

    def equal_to(self, value: int, places: int = 0) -> NDArray[np.bool_]:
        """Marks the rows that hold value / 10**places, which must be in its lowest terms."""
        same: NDArray[np.bool_] = (self.values == value) & (self.places == places) & ~self.infinite
        return same

    def scaled(self, digits: int) -> Integers:
        """The numbers times 10**digits, which must make them whole."""
        if digits == 0:
            return self.values
        shift = np.where(self.values == 0, 0, digits - self.places)
        if self.values.dtype != object and shift.max() < len(_POWERS_OF_TEN):
            factor = _POWERS_OF_TEN[shift]
            if (np.abs(self.values.astype(float)) * factor).max() < 2.0**62:
                return self.values * factor
        return compact(self.values.astype(object) * 10 ** shift.astype(object))

    def rounded(self, digits: int) -> tuple[Self, float]:
        """To the nearest multiple of 10**-digits. Also gives the largest change."""
        dropped = np.maximum(self.places - digits, 0)
        largest = 2 * max(magnitude(self.values), 10 ** int(dropped.max()))
        values, unit = with_room(self.values, largest), 10 ** with_room(dropped, largest)
        units = nearest(values, unit)
        change = float((abs(values - units * unit) / unit).max()) * 10.0**-digits
        return replace(self, values=compact(units), places=self.places - dropped), change


def nearest(values: Integers, unit: Integers | int) -> Integers:
    """The whole numbers nearest to values / unit; a tie goes to the even one."""
    below, twice_rest = values // unit, 2 * (values % unit)
    rounded: Integers = below + ((twice_rest > unit) | ((twice_rest == unit) & (below % 2 == 1)))
    return rounded


def numbers(batch: Batch, field: int, *, may_be_infinite: bool = False) -> Numbers:
    values, places = batch.values[field], batch.places[field]
    infinite = places == INFINITE if may_be_infinite else np.zeros(len(places), bool)
    if places.min() < 0:
        rare = np.flatnonzero((places < 0) & ~infinite)
        places = np.maximum(places, 0)
        if rare.size:
            values = values.astype(object)
            for row in rare.tolist():
                values[row], places[row] = _long_number(batch, field, row)
    return Numbers(batch.line, batch.names[field], values, places, infinite)


def constant(place: Callable[[int], Place], rows: int, value: int) -> Numbers:
    """Stands in for a field that the rows do not have."""
    zeros = np.zeros(rows, np.int16), np.zeros(rows, bool)
    return Numbers(place, "", np.full(rows, value), *zeros)


def node_ids(batch: Batch, field: int) -> Integers:
    ids = numbers(batch, field)
    if ids.places.any() or ids.values.min() < 0:
        row = ((ids.places > 0) | (ids.values < 0)).argmax()
        raise batch.line(row).refusal(f"a whole number of 0 or more for {ids.name}")
    return narrowed(ids.values)


def narrowed(values: Integers) -> Integers:
    """A copy to keep, in a small type that holds it."""
    largest = magnitude(values)
    fitting = (kind for kind, most in _SMALL_TYPES if largest <= most)
    return values.astype(next(fitting, values.dtype))


def parse(word: bytes) -> tuple[int, int]:
    """(value, places) for a number of any size. A ValueError says what was expected instead."""
    match = _NUMBER.fullmatch(word[: 3 * MOST_DIGITS])
    if not match:
        raise ValueError("a number")
    too_long = ValueError(f"a number of at most {MOST_DIGITS} digits")
    if len(word) > match.end():
        raise too_long
    sign, whole, fraction, exponent = match.groups(b"")
    digits = (whole + fraction).rstrip(b"0")
    if not digits:
        return 0, 0
    places = len(digits) - len(whole) - int(exponent or 0)
    if max(places, len(digits.lstrip(b"0")) - places) > MOST_DIGITS:
        raise too_long
    return int(sign + digits) * 10 ** max(-places, 0), max(places, 0)


def _long_number(batch: Batch, field: int, row: int) -> tuple[int, int]:
    """A number that the scanner left, or the reason why it is none."""
    if batch.places[field, row] == MISSING:
        raise batch.line(row).refusal(f"'{batch.pattern()}'", f"{batch.names[field]} is missing")
    word = batch.word(field, row)
    try:
        return parse(word)
    except ValueError as expected:
        raise _not_a_number(batch, field, row, str(expected)) from None


def _not_a_number(batch: Batch, field: int, row: int, expected: str) -> InputError:
    word, advice = batch.word(field, row), ""
    if b"," in word:
        advice = "write decimals with a point, and no commas in or between numbers"
    elif batch.places[field, row] == INFINITE:
        advice = "only a capacity can be infinite"
    elif not word.isascii():
        advice = "numbers and the blanks between them must be ASCII"
    elif batch.names[field] in ("NODE", "TAIL", "HEAD") and word[:1].isalpha():
        advice = "nodes are numbered here, and only a CSV or LEMON file can name them"
    return batch.line(row).refusal(f"{expected} for {batch.names[field]}", advice)
