"""Gives costs one decimal point and amounts another, and keeps the account of what that changed.

Values get as many places as they need, or else as many as fit in 64 bits. Only if that would spoil
the small ones do they become Python integers, as wide as the kernels can take.
"""

import math
import warnings
from collections.abc import Sequence
from dataclasses import asdict, dataclass

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._model.decimals import MAX_DIGITS, Decimals
from mcfbench.solver._model.errors import InputError
from mcfbench.solver._model.exact import INT64_MAX, Integers, compact, total

_KEPT = 10  # significant digits; a value that is rounded to fewer is spoiled
# Python integers are slow, so a long column may have a few spoiled values. `solve` then checks that
# they did not matter.
_LONG, _FEW = 10_000, 0.02


@dataclass(frozen=True, kw_only=True)
class Rounding:
    """The most that any value of each kind was changed, in the user's units."""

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


def scale_costs(cost: Decimals, n: int) -> tuple[Integers, int, float]:
    """The integers, their digits, and the largest change."""
    limit = cost_limit(n)
    digits = _digits([cost], cost.sizes, limit) if cost.places.any() else 0
    if digits < 0 or (cost.values.dtype == object and cost.sizes.max() > math.log10(limit)):
        raise _too_large("cost", cost, "leave out an arc that must never be used")
    values, change = cost.at(digits)
    return values, digits, change


def scale_amounts(
    supply: Decimals, lower: Decimals, capacity: Decimals
) -> tuple[dict[str, Integers], int, dict[str, float]]:
    """Likewise, by name. Bounds are rounded outward, so that they shut out no flow."""
    columns, digits = [supply, lower, capacity], 0
    if any(each.places.any() or each.values.dtype == object for each in columns):
        limit = 2 ** (118 - (len(supply.values) + len(capacity.values)).bit_length())
        needed = np.concatenate([supply.sizes, lower.sizes])
        # A capacity far above all supplies may be of any size: the solver cuts it down.
        ample = needed.max() + 9 if np.isfinite(needed).any() else math.inf
        digits = _digits(columns, np.append(needed, capacity.sizes[capacity.sizes < ample]), limit)
    if digits < 0:
        named = {"supply": supply, "lower": lower} | (
            {"capacity": capacity} if ample == math.inf else {}
        )
        name = max(named, key=lambda name: named[name].sizes.max(initial=0))
        raise _too_large(name, named[name], "give inf as the capacity of an arc with no limit")
    scaled = {
        "supply": balanced(supply, digits),
        "lower": lower.at(digits, "down"),
        "capacity": capacity.at(digits, "up"),
    }
    if scaled["supply"][1] and (lost := (scaled["supply"][0] == 0) & (supply.values != 0)).any():
        warnings.warn(
            f"supply[{lost.argmax()}] is too small beside the other amounts, and is taken as 0",
            stacklevel=5,
        )
    changes = {name: change for name, (_, change) in scaled.items()}
    return {name: values for name, (values, _) in scaled.items()}, digits, changes


def scale_supplies(supply: Decimals) -> tuple[Integers, int, float]:
    """Likewise, for a problem with no bounds."""
    digits = _digits([supply], supply.sizes, 2 ** (118 - len(supply.values).bit_length()))
    if digits < 0:
        raise InputError("the amounts are too large to compute with exactly; use larger units")
    values, change = balanced(supply, digits)
    return values, digits, change


def balanced(supply: Decimals, digits: int) -> tuple[Integers, float]:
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


def spoiled(column: Decimals, digits: int) -> Integers:
    """The entries that keep too few of their digits."""
    return np.flatnonzero((column.places > digits) & (column.sizes + digits < _KEPT))


def _digits(columns: Sequence[Decimals], binding: NDArray[np.float64], limit: int) -> int:
    """The places to keep, or less than 0 if a value is too large. `binding` must fit `limit`."""
    needed = min(max(column.digits for column in columns), MAX_DIGITS)
    sizes = np.concatenate([column.sizes for column in columns])
    digits = min(needed, _fitting(sizes, INT64_MAX))
    if digits == needed:
        return digits
    if digits >= 0 and not any(_is_spoiled(column, digits) for column in columns):
        return digits
    return min(needed, _fitting(binding, limit))


def _is_spoiled(column: Decimals, digits: int) -> bool:
    count = int(np.count_nonzero(column.values))
    return len(spoiled(column, digits)) > (_FEW * count if count > _LONG else 0)


def _fitting(sizes: NDArray[np.float64], limit: int) -> int:
    return math.floor(math.log10(limit) - 1e-8 - float(sizes.max(initial=-MAX_DIGITS)))


def _too_large(name: str, column: Decimals, advice: str) -> InputError:
    index = int(column.sizes.argmax())
    return InputError(
        f"{name}[{index}] is about 1e{round(column.sizes[index])}, which is too large to compute "
        f"with exactly; use larger units, or {advice}"
    )
