"""Between a user's exact times, rates and amounts, and the integers of a network."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Rational

import numpy as np

from mcfbench.solver._core import MAX_DIGITS, InputError, Network, plain, unscale

Number = int | Fraction | Decimal | float

TOLERANCE = Fraction(1, 10**9)
"""The largest gap without a step, as a share of the horizon or of the supplies."""


@dataclass(frozen=True, eq=False)
class Units:
    """A network whose costs are transit times, and whose capacities are rates."""

    network: Network

    @property
    def time_unit(self) -> Fraction:
        """The time that a cost of 1 stands for."""
        return Fraction(1, 10**self.network.cost_digits)

    @property
    def rate_unit(self) -> Fraction:
        """The rate that a capacity of 1 stands for."""
        return Fraction(1, 10**self.network.flow_digits)


def exact_number(name: str, given: object) -> Fraction:
    """An argument that may not be negative. A float stands for its shortest decimal."""
    too_long = InputError(f"the {name} may have {MAX_DIGITS} digits on each side of the point")
    number = Decimal(str(given)) if isinstance(given, float | np.floating) else given
    if isinstance(number, Decimal) and number.is_finite():
        if number and abs(number.adjusted()) > MAX_DIGITS:  # before 1e999999999 is written out
            raise too_long
        exact = Fraction(number)
    elif isinstance(number, Rational):
        exact = Fraction(int(number.numerator), int(number.denominator))
    else:
        raise InputError(f"the {name} must be an int, a Fraction or a Decimal, not {given!r}")
    if abs(exact) >= 10**MAX_DIGITS or exact.denominator > 10**MAX_DIGITS:
        raise too_long
    if exact < 0:
        raise InputError(f"the {name} is {given}, and it cannot be negative")
    return exact


def common_unit(amounts: list[Fraction]) -> Fraction:
    """The largest amount of which each is a whole multiple."""
    numerators, denominators = zip(*(each.as_integer_ratio() for each in amounts), strict=True)
    return Fraction(math.gcd(*numerators), math.lcm(*denominators))


def decimal_places(number: Fraction) -> int | None:
    """How many it takes to write the number, or None if they never end."""
    places, rest = 0, number.denominator
    while (factor := math.gcd(rest, 10)) > 1:
        places, rest = places + 1, rest // factor
    return places if rest == 1 else None


def as_decimal(number: Fraction) -> int | Decimal | None:
    places = decimal_places(number)
    return None if places is None else unscale(int(number * 10**places), places)


def number_text(number: Fraction) -> str:
    """As a decimal if it is one, and else as a fraction."""
    decimal = as_decimal(number)
    return str(number) if decimal is None else plain(decimal)
