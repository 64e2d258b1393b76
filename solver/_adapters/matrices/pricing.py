"""Finds the entries of a dense matrix that exact potentials do not hold for, mostly in floats.

An entry's reduced cost is its cost less the duals of its row and column. Where that is near 0, the
cost is no larger than the duals together. So a margin of a few roundings of each dual covers every
error: outside it, the sign that floats give is the exact one.
"""

import math

import numpy as np

from mcfbench.solver._adapters.matrices.costs import Costs, Floats
from mcfbench.solver._adapters.matrices.passes import below, cheapest
from mcfbench.solver._core import Decimals, Integers, as_floats

_ARITHMETIC = 4 * 2.0**-52
_LARGEST = np.finfo(float).max


class Pricing:
    """Gives entries by their places, counted row by row.

    Attributes:
        doubt: If none is surely negative, no reduced cost is below 0 by more than this.
    """

    @np.errstate(over="ignore")
    def __init__(self, costs: Costs, potential: Integers, digits: int) -> None:
        self._costs, self._potential, self._digits = costs, potential, digits
        self._height, width = costs.shape
        potential = potential[: self._height + width]
        duals = as_floats(potential, digits) * np.repeat([-1, 1], costs.shape)
        own = np.finfo(costs.dtype if costs.dtype.kind == "f" else float)
        margin = (float(own.eps) + _ARITHMETIC) * np.minimum(abs(duals), _LARGEST)
        margin += float(own.smallest_subnormal) * (potential != 0)
        self._low = self._sides(np.minimum(duals, _LARGEST) - margin)
        self._high = self._sides(np.maximum(duals + margin, -_LARGEST))
        self.doubt = 2 * sum(float(side.max()) for side in self._sides(margin))
        self.largest_dual = float(abs(duals).max())

    def doubtful(self) -> Integers:
        """All entries that are not sure to have a reduced cost of 0 or more."""
        return below(self._costs.floats, *self._high)

    def surely_negative(self, count: int) -> Integers:
        """The worst few in each row and column."""
        return cheapest(self._costs.floats, *self._low, count, 0)

    def exactly_negative(self, places: Integers, count: int) -> Integers:
        """Likewise among these entries, in Python integers. Each distinct cost is read once."""
        rows, columns, values = self._costs.at(places)
        distinct, kind = np.unique(values, return_inverse=True)
        exact = Decimals.of("matrix", distinct)
        digits = max(exact.digits, self._digits)
        cost = self._costs.sign * exact.at(digits)[0].astype(object)
        potential = self._potential.astype(object) * 10 ** (digits - self._digits)
        reduced = cost[kind] + potential[rows] - potential[self._height :][columns]
        negative = np.flatnonzero(reduced < 0)
        matrix = np.zeros(self._costs.shape)
        matrix.flat[places[negative]] = as_floats(reduced[negative], 0)
        return cheapest(matrix, np.zeros(len(matrix)), np.zeros(matrix.shape[1]), count, 0)

    def _sides(self, values: Floats) -> tuple[Floats, Floats]:
        return values[: self._height], values[self._height :]


def across(costs: Costs, cut: Integers, count: int) -> Integers:
    """The cheapest few entries from each row of a cut, and into each column outside it."""
    height, width = costs.shape
    inside = np.isin(np.arange(height + width), cut)
    rows, columns = np.where(inside[:height], 0, -math.inf), np.where(inside[height:], -math.inf, 0)
    return cheapest(costs.floats, rows, columns, count, math.inf)
