"""A transportation problem, and the network of any choice of its entries."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._adapters.matrices.costs import Costs, Entries
from mcfbench.solver._adapters.matrices.labels import in_order
from mcfbench.solver._adapters.matrices.reading import Table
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
from mcfbench.solver._proof import MatrixQuestion


@dataclass(frozen=True, eq=False)
class MatrixProblem:
    """The nodes are the rows, the columns, and last the slack nodes, which may have no arcs.

    What a row keeps goes to a slack node, and what a column lacks comes from one. That is the same
    node, unless the amount to ship is fixed.

    Attributes:
        supply: Of the rows and columns, in units of 10**-flow_digits. A column's is negative.
        keeping: What each row pays for a unit that it keeps, if it may.
        may_lack: Whether a column may get less than its demand, for nothing.
        amount: What must be shipped in all, if that is fixed.
    """

    costs: Costs
    supply: Integers
    flow_digits: int = 0
    keeping: Decimals | None = None
    may_lack: bool = False
    amount: int | None = None

    @property
    def height(self) -> int:
        return self.costs.shape[0]

    @property
    def slack(self) -> int:
        """The first slack node."""
        return len(self.supply)

    @property
    def is_optional(self) -> bool:
        """Whether shipping nothing would do."""
        return self.keeping is not None and self.may_lack and self.amount is None

    @property
    def question(self) -> MatrixQuestion:
        """The problem as the checker reads it."""
        supply, demand = self.supply[: self.height], -self.supply[self.height :]
        terms = self.flow_digits, self.keeping, self.may_lack, self.amount
        return MatrixQuestion(self.costs.given, self.costs.sign, supply, demand, *terms)

    @cached_property
    def slack_supply(self) -> list[int]:
        if self.amount is None:
            return [-total(self.supply)]
        rows, columns = self.supply[: self.height], self.supply[self.height :]
        return [self.amount - total(rows), -total(columns) - self.amount]

    @cached_property
    def slack_arcs(self) -> tuple[Integers, Integers]:
        """Their tails and heads. They come first in every network."""
        rows = np.arange(self.height if self.keeping else 0)
        columns = np.arange(self.height, self.slack if self.may_lack else 0)
        tail = np.append(rows, np.full_like(columns, self.slack + len(self.slack_supply) - 1))
        return tail, np.append(np.full_like(rows, self.slack), columns)

    def network(self, entries: Entries) -> tuple[Network, float]:
        """Gives the network of these entries, and the most that it changes an endless fraction."""
        tail, head = self.slack_arcs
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
            supply=compact(np.append(self.supply, compact(np.array(self.slack_supply, object)))),
            capacity=_constant(INT64_MAX, len(cost)),
            unlimited=_constant(True, len(cost)),
            lower=_constant(0, len(cost)),
            cost_digits=digits,
            flow_digits=self.flow_digits,
        )
        return network, max(price_change, change)


def row_prices(unmatched: Any, table: Table) -> Decimals | None:
    """Gives a price for each row, from one for all or one for each."""
    if unmatched is None:
        return None
    unmatched = in_order("unmatched", unmatched, "row", table.row_names)
    height = table.given.shape[0]
    if np.ndim(unmatched):
        return numbers("unmatched", unmatched, height)
    Decimals.check("unmatched", np.asarray(unmatched)[()])
    return numbers("unmatched", np.full(height, unmatched))


def _constant(value: int, length: int) -> NDArray[Any]:
    return np.broadcast_to(value, length)


_EMPTY = Network([], [], [], [], [])
