"""Gives costs one decimal point and amounts another, and keeps the account of what that changed.

Values get as many places as they need, or else as many as fit in 64 bits. Only if that would spoil
the small ones do they become Python integers: costs as wide as they need, and amounts as wide as
the kernels can take.
"""

import math
import warnings
from collections.abc import Sequence
from dataclasses import asdict, dataclass

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core.decimals import MAX_DIGITS, Decimals
from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import INT64_MAX, Integers, compact, magnitude, total
from mcfbench.solver._core.pickles import pickled_by_name
from mcfbench.solver._core.ratios import denominators

_FLOAT = 17  # the significant digits of a float
_FULL = 0.02  # a float has about all the digits of its type if they exceed this over its precision

Columns = dict[str, Decimals]
Scaled = tuple[dict[str, Integers], int, dict[str, float]]


@pickled_by_name
@dataclass(frozen=True, kw_only=True)
class Rounding:
    """The most that any value of each kind was changed, in the user's units.

    >>> print(Network([0, 0], [1, 1], [1, 1], [1 / 3, 12345.5], [2, -2]).rounding)
    rounded costs by at most 3.3e-15
    """

    cost: float = 0
    capacity: float = 0
    lower: float = 0
    supply: float = 0

    def __str__(self) -> str:
        words = {"cost": "costs", "capacity": "capacities", "lower": "lower bounds"}
        changes = [
            f"{words.get(name, 'supplies')} by at most {change:.2g}"
            for name, change in asdict(self).items()
            if change
        ]
        return f"rounded {', '.join(changes) or 'nothing'}"


def cost_limit(n: int) -> int:
    """Prices have 124 bits. They are sums of n costs, which cost scaling multiplies by n."""
    return 1 << (118 - 2 * n.bit_length())


def scale_costs(columns: Columns) -> Scaled:
    """Gives the integers of each column, the digits of them all, and each one's largest change."""
    costs = list(columns.values())
    digits = _narrow_digits(costs) if any(each.places.any() for each in costs) else 0
    if digits is None:
        smallest = min(float(each.sizes[each.places > 0].min(initial=0)) for each in costs)
        digits = min(_needed(costs), _FLOAT - min(math.floor(smallest), 0))
    return _parted({name: column.at(digits) for name, column in columns.items()}, digits)


def scale_amounts(columns: Columns) -> Scaled:
    """Likewise, for `supply`, `lower` and capacities. Bounds round outward, to shut out no flow."""
    widened = {name: _outward(name, column) for name, column in columns.items()}
    columns = {name: column for name, (column, _) in widened.items()}
    digits, scaled = _amount_digits(columns), {}
    for name, column in columns.items():
        if name == "supply":
            scaled[name] = _balanced(column, digits)
        else:
            scaled[name] = column.at(digits, "down" if name == "lower" else "up")
        if scaled[name][1] and (spoiled := column.spoiled(digits)).size:
            warnings.warn(
                f"{name}[{spoiled[0]}] is too small beside the other amounts, and keeps few of its "
                "digits or none",
                stacklevel=4,
            )
        scaled[name] = scaled[name][0], scaled[name][1] + widened[name][1]
    return _parted(scaled, digits)


def scale_supplies(supply: Decimals) -> tuple[Integers, int, float]:
    """Likewise, for a problem with no bounds."""
    none = Decimals.scaled(np.zeros(0, np.int64))
    digits = _amount_digits({"supply": supply, "lower": none, "capacity": none})
    values, change = _balanced(supply, digits)
    return values, digits, change


def _outward(name: str, column: Decimals) -> tuple[Decimals, float]:
    """Gives a bound that was the float of a simple fraction room for that fraction, and the change.

    The shortest decimal of 1/3 is a little less, so three such arcs could not carry 1.
    """
    if name == "supply" or not column.has_floats:
        return column, 0
    if magnitude(column.values) <= _FULL / float(np.max(column.noise)):
        return column, 0
    noise, way = np.broadcast_to(column.noise, len(column.values)), -1 if name == "lower" else 1
    floats = np.flatnonzero((noise > 0) & (column.places > 0))
    mantissas = abs(column.values[floats].astype(float))
    is_full = mantissas * noise[floats] > _FULL
    full, sizes = (
        floats[is_full],
        mantissas[is_full] / 10.0 ** np.minimum(column.places[floats[is_full]], 300),
    )
    bottoms = denominators(sizes, 2 * sizes * noise[full])
    full, bottoms = full[bottoms > 0], bottoms[bottoms > 0].astype(object)
    values, unit = column.values[full].astype(object), 10 ** column.places[full].astype(object)
    tops = (2 * values * bottoms + unit) // (2 * unit)
    gain = -(-100 * way * (tops * unit - values * bottoms) // bottoms)  # in two more places
    if not (short := gain > 0).any():
        return column, 0
    widened, places = column.values.astype(object), column.places.copy()
    widened[full[short]] = (100 * values + way * gain)[short]
    places[full[short]] += 2
    return Decimals(compact(widened), places, column.noise), float((gain / unit).max()) / 100


def _parted(scaled: dict[str, tuple[Integers, float]], digits: int) -> Scaled:
    changes = {name: change for name, (_, change) in scaled.items()}
    return {name: values for name, (values, _) in scaled.items()}, digits, changes


def _balanced(supply: Decimals, digits: int) -> tuple[Integers, float]:
    """Supplies that miss a sum of 0 only through rounding are trimmed on the heavier side."""
    values, change = supply.at(digits)
    excess = total(values) if digits or supply.has_floats else 0
    if not excess:
        return values, change
    largest = values.argmax() if excess > 0 else values.argmin()
    if abs(excess) > min(supply.leeway(values, digits), abs(int(values[largest]))):
        return values, change
    values = values.copy()
    values[largest] -= excess
    return compact(values), change + abs(excess) / 10**digits


def _amount_digits(named: Columns) -> int:
    columns, supply, lower = list(named.values()), named["supply"], named["lower"]
    if not any(each.places.any() or each.values.dtype == object for each in columns):
        return 0
    if (digits := _narrow_digits(columns)) is not None:
        return digits
    # A capacity far above all supplies may be of any size: the solver cuts it down.
    needed = float(np.append(supply.sizes, lower.sizes).max(initial=-math.inf))
    binding = needed + 9 if needed > -math.inf else math.inf
    sizes = {
        name: np.where(each.sizes < binding, each.sizes, -math.inf) for name, each in named.items()
    }
    limit = 1 << (118 - (len(supply.values) + len(lower.values)).bit_length())
    for name, each in sizes.items():
        if _fitting(each, limit) < 0:
            advice = "give inf for no limit" if "capacity" in name else "use larger units"
            raise InputError(
                f"{name}[{each.argmax()}] is about 1e{round(each.max())}, which is too large to "
                f"compute with exactly; {advice}"
            )
    return min(_needed(columns), *(_fitting(each, limit) for each in sizes.values()))


def _narrow_digits(columns: Sequence[Decimals]) -> int | None:
    """The places to keep in 64 bits, or None if a value would be spoiled or is too large."""
    digits = min(_needed(columns), *(_fitting(each.sizes, INT64_MAX) for each in columns))
    return None if digits < 0 or any(each.spoiled(digits).size for each in columns) else digits


def _needed(columns: Sequence[Decimals]) -> int:
    return min(max(column.digits for column in columns), MAX_DIGITS)


def _fitting(sizes: NDArray[np.float64], limit: int) -> int:
    return math.floor(math.log10(limit) - 1e-8 - float(sizes.max(initial=-MAX_DIGITS)))
