"""NetworkX computes in whatever type it is given, so results go back in that type."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import Decimals, Integers, as_floats, numbers, unscale

_WIDER_FIRST = (float, Fraction, Decimal)


@dataclass(frozen=True)
class Units:
    """The type of some values, and what they are multiplied by to clear their fractions."""

    kind: type
    factor: int = 1

    @classmethod
    def of(cls, *columns: NDArray[Any]) -> Self:
        odd = [each for column in columns if column.dtype == object for each in column]
        types = {*map(type, odd), *(column.dtype.type for column in columns)}
        if any(issubclass(each, float | np.floating) for each in types):
            return cls(float)
        if Fraction in types:
            bottoms = {each.denominator for each in odd if isinstance(each, Fraction)}
            return cls(Fraction, math.lcm(*bottoms))
        return cls(Decimal if Decimal in types else int)

    def times(self, other: Self) -> Self:
        kind = next((each for each in _WIDER_FIRST if each in (self.kind, other.kind)), int)
        return type(self)(kind, self.factor * other.factor)

    def column(self, name: str, values: NDArray[Any]) -> Decimals:
        cleared = values if self.factor == 1 else values.astype(object) * self.factor
        return numbers(name, cleared, any_size=True)

    def restored(self, values: Integers, digits: int) -> list[Any]:
        if self.kind is int:
            unit = self.factor * 10**digits
            return list((values if unit == 1 else values.astype(object) // unit).tolist())
        if self.kind is float and self.factor == 1:
            return list(as_floats(values, digits).tolist())
        if self.kind is Decimal:
            return [Decimal(unscale(each, digits)) for each in values.tolist()]
        return [self.kind(Fraction(each, self.factor * 10**digits)) for each in values.tolist()]
