"""What `assign` and `transport` return."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import Integers, Rounding, Status, pickled_by_name


class _Remembering:
    """Holds the potentials for a warm start, as doubles, outside `vars` and pickles."""

    __slots__ = ("_potential",)
    _potential: bytes

    def __getstate__(self) -> dict[str, Any]:
        return vars(self)


@pickled_by_name
@dataclass(frozen=True, eq=False, kw_only=True)
class Assignment(_Remembering):
    """What `assign` found. Unless the status is `optimal`, there are no pairs and no cost.

    Attributes:
        status: `optimal`, `infeasible` or `time-limit`.
        cost: The sum of the matched entries and of the prices of unmatched rows. It is a float if
            floats were given, and otherwise exact.
        rows: The positions of the matched rows, in order.
        columns: The position of the column of each of those rows.
        reason: Why no assignment exists, in words.
        rounding: None if the answer is proven for the entries as given. Otherwise, by how much they
            may differ from those for which it is.
        row_names: The labels of all rows, if the matrix had labels; likewise `column_names`.

    >>> found = assign({"ann": {"mon": 1, "tue": 5}, "bob": {"mon": 2}})
    >>> found.cost, found.columns.tolist(), found.pairs
    (7, [1, 0], [('ann', 'tue'), ('bob', 'mon')])
    """

    status: Status
    cost: int | float | Decimal | None = None
    rows: Integers = field(default_factory=lambda: np.zeros(0, np.int64))
    columns: Integers = field(default_factory=lambda: np.zeros(0, np.int64))
    reason: str | None = None
    rounding: Rounding | None = None
    row_names: tuple[Any, ...] | None = None
    column_names: tuple[Any, ...] | None = None

    @property
    def pairs(self) -> list[tuple[Any, Any]]:
        """Each matched row with its column, by label if the matrix had labels."""
        return _named(self, self.rows, self.columns)


@pickled_by_name
@dataclass(frozen=True, eq=False, kw_only=True)
class TransportPlan:
    """What `transport` found. A field that does not apply to the status is None.

    Attributes:
        status: `optimal`, `infeasible` or `time-limit`.
        cost: The total. It is a float if floats were given, and otherwise exact.
        plan: How much each row sends to each column: integers if the amounts were given as such,
            and otherwise floats. It is a SciPy `coo_array` if the matrix was sparse.
        row_duals: With `column_duals`, the proof, as closely as floats hold it. No entry is below
            the sum of its row's and its column's, and each entry that the plan uses equals it.
        reason: Why no plan exists, in words.
        rounding: None if the answer is proven for the values as given. Otherwise, by how much they
            may differ from those for which it is.
        row_names: The labels of all rows, if the matrix had labels; likewise `column_names`.

    >>> found = transport([5, 2], [3, 4], [[4, 6], [3, 9]])
    >>> found.cost, found.plan.tolist(), found.shipments
    (34, [[1, 4], [2, 0]], [(0, 0, 1), (0, 1, 4), (1, 0, 2)])
    """

    status: Status
    cost: int | float | Decimal | None = None
    plan: Any = None
    row_duals: NDArray[np.float64] | None = None
    column_duals: NDArray[np.float64] | None = None
    reason: str | None = None
    rounding: Rounding | None = None
    row_names: tuple[Any, ...] | None = None
    column_names: tuple[Any, ...] | None = None

    @property
    def shipments(self) -> list[tuple[Any, Any, int | float]]:
        """The row, column and amount of each entry that is used, by label if there are labels."""
        if self.plan is None:
            return []
        rows, columns = self.plan.nonzero()
        is_dense = isinstance(self.plan, np.ndarray)
        amounts = self.plan[rows, columns] if is_dense else self.plan.data[self.plan.data != 0]
        order = np.lexsort((columns, rows))
        pairs = _named(self, rows[order], columns[order])
        return [(*pair, each) for pair, each in zip(pairs, amounts[order].tolist(), strict=True)]


def _named(
    found: Assignment | TransportPlan, rows: Integers | None, columns: Integers | None
) -> list[tuple[Any, Any]]:
    if rows is None or columns is None:
        return []
    sides = (
        [names[line] for line in lines.tolist()] if names else lines.tolist()
        for names, lines in ((found.row_names, rows), (found.column_names, columns))
    )
    return list(zip(*sides, strict=True))
