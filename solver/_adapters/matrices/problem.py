"""A transport problem, and the network of any choice of its entries."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcfbench.solver._adapters.matrices.costs import Costs, Entries
from mcfbench.solver._core import (
    INT64_MAX,
    MAX_DIGITS,
    Decimals,
    Integers,
    Network,
    compact,
    magnitude,
    numbers,
    total,
    variant,
    with_room,
)


@dataclass(frozen=True, eq=False)
class MatrixProblem:
    """The nodes are the rows, the columns, and last a store, which is idle unless it has arcs.

    Attributes:
        supply: Of the rows and columns, in units of 10**-flow_digits. A column's is negative.
        keeping: What each row pays for a unit that it leaves in the store, if it may.
        may_lack: Whether the store meets the demands that the rows do not, for nothing.
    """

    costs: Costs
    supply: Integers
    flow_digits: int = 0
    keeping: Decimals | None = None
    may_lack: bool = False

    @property
    def height(self) -> int:
        return self.costs.shape[0]

    @property
    def store(self) -> int:
        return len(self.supply)

    @cached_property
    def store_arcs(self) -> tuple[Integers, Integers]:
        """Their tails and heads. They come first in every network."""
        rows = np.arange(self.height if self.keeping else 0)
        columns = np.arange(self.height, self.store if self.may_lack else 0)
        tail = np.append(rows, np.full_like(columns, self.store))
        return tail, np.append(np.full_like(rows, self.store), columns)

    def network(self, entries: Entries) -> tuple[Network, float]:
        """Its costs have all their digits, but for endless fractions. Also gives their change."""
        tail, head = self.store_arcs
        prices = self.keeping or Decimals.scaled(np.zeros(0, np.int64))
        values = Decimals.of("matrix", entries.values)
        digits = min(max(prices.digits, values.digits), MAX_DIGITS)
        (price, price_change), (value, change) = prices.at(digits), values.at(digits)
        cost = np.concatenate([price, np.zeros(len(tail) - len(price), np.int64), value])
        network = variant(
            _EMPTY,
            tail=np.concatenate([tail, entries.rows], dtype=np.int32),
            head=np.concatenate([head, entries.columns + self.height], dtype=np.int32),
            cost=cost if self.costs.sign > 0 else -with_room(cost, magnitude(cost)),
            supply=compact(np.append(self.supply, np.array(-total(self.supply), object))),
            capacity=_constant(INT64_MAX, len(cost)),
            unlimited=_constant(True, len(cost)),
            lower=_constant(0, len(cost)),
            cost_digits=digits,
            flow_digits=self.flow_digits,
        )
        return network, max(price_change, change)


def row_prices(unmatched: ArrayLike, height: int) -> Decimals:
    """One price for all rows, or one for each."""
    if np.ndim(unmatched):
        return numbers("unmatched", unmatched, height)
    Decimals.check("unmatched", np.asarray(unmatched)[()])
    return numbers("unmatched", np.full(height, unmatched))


def _constant(value: int, length: int) -> NDArray[Any]:
    return np.broadcast_to(value, length)


_EMPTY = Network([], [], [], [], [])
