"""Matches the rows of a matrix to its columns."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mcfbench.solver._adapters.matrices.column_generation import Blocked, solve_exactly
from mcfbench.solver._adapters.matrices.costs import Costs
from mcfbench.solver._adapters.matrices.problem import MatrixProblem, row_prices
from mcfbench.solver._adapters.matrices.wording import lines, stuck, total_cost
from mcfbench.solver._core import Decimals, Integers, Rounding, Status, pickled_by_name
from mcfbench.solver._engines import Monitor


@pickled_by_name
@dataclass(frozen=True, eq=False, kw_only=True)
class Assignment:
    """What `assign` found. A field that does not apply to the status is None.

    Attributes:
        status: `optimal` or `infeasible`.
        cost: The sum of the matched entries and of the prices of unmatched rows. It is a float if
            floats were given, and otherwise exact.
        rows: The matched rows, in order.
        columns: The column of each of those rows.
        reason: Why no assignment exists, in words.
        rounding: None if the answer is proven for the entries as given. Otherwise, by how much they
            may differ from those for which it is.
    """

    status: Status
    cost: int | float | Decimal | None = None
    rows: Integers | None = None
    columns: Integers | None = None
    reason: str | None = None
    rounding: Rounding | None = None


def assign(matrix: Any, maximize: bool = False, unmatched: ArrayLike | None = None) -> Assignment:
    """Gives each row its own column at the least total cost, and checks the proof.

    If there are more rows than columns, each column gets its own row.

    Args:
        matrix: Dense, masked or SciPy sparse. A pair is forbidden by `inf`, NaN, a masked entry, or
            one that a sparse matrix does not store. A stored zero is a cost.
        maximize: Seek the greatest total. Then `-inf` forbids a pair too.
        unmatched: What a row adds to the total if it is left out: one price, or one for each row.
            Any row may then be left out, and any column for nothing.

    Raises:
        InputError: The matrix has the wrong shape, or an entry is not a cost.
    """
    costs = Costs(matrix, maximize)
    height, width = costs.shape
    prices = None if unmatched is None else row_prices(unmatched, height)
    problem = MatrixProblem(
        costs,
        supply=np.repeat([1, -1], costs.shape),
        keeping=prices or (Decimals.scaled(np.zeros(height, int)) if height > width else None),
        may_lack=prices is not None or height < width,
    )
    found = solve_exactly(problem, Monitor())
    if isinstance(found, Blocked):
        return Assignment(status=Status.INFEASIBLE, reason=_reason(problem, found))
    order = np.argsort(found.used.rows)
    return Assignment(
        status=Status.OPTIMAL,
        cost=total_cost(found, costs, [prices]),
        rows=found.used.rows[order].astype(np.int64),
        columns=found.used.columns[order].astype(np.int64),
        rounding=Rounding(cost=found.change) if found.change else None,
    )


def _reason(problem: MatrixProblem, blocked: Blocked) -> str:
    nodes, partners = stuck(problem, blocked)
    if not partners.size:
        return f"every pair is forbidden in {lines(problem, nodes)}"
    return f"{lines(problem, nodes)} can only be matched to {lines(problem, partners)}"
