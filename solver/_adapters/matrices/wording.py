"""What `assign` and `transport` both say of their results."""

from collections.abc import Iterable
from decimal import Decimal

import numpy as np

from mcfbench.solver._adapters.matrices.column_generation import Blocked, Solved
from mcfbench.solver._adapters.matrices.costs import Costs
from mcfbench.solver._adapters.matrices.problem import MatrixProblem
from mcfbench.solver._core import Decimals, Integers
from mcfbench.solver._proof import listed


def total_cost(
    solved: Solved, costs: Costs, others: Iterable[Decimals | None], is_rounded: bool = False
) -> int | float | Decimal:
    """A float if any was given, or if anything was rounded. Otherwise it is exact."""
    has_floats = costs.dtype.kind == "f" or any(each and each.has_floats for each in others)
    if costs.dtype == object and costs.allowed:
        has_floats |= any(isinstance(each, float | np.floating) for each in costs.allowed.values)
    return float(Decimal(solved.cost)) if has_floats or is_rounded or solved.change else solved.cost


def stuck(problem: MatrixProblem, blocked: Blocked) -> tuple[Integers, Integers]:
    """The nodes of some rows and of all columns open to them, or the other way round."""
    inside = np.isin(np.arange(problem.slack + 1), blocked.cut)
    is_rows = not inside[problem.slack] and (
        problem.may_lack or 2 * inside.sum() <= problem.slack + 1
    )
    nodes = np.flatnonzero((inside if is_rows else ~inside)[: problem.slack])
    rows, columns = nodes[nodes < problem.height], nodes[nodes >= problem.height]
    return (rows, columns) if is_rows else (columns, rows)


def lines(problem: MatrixProblem, nodes: Integers) -> str:
    """`rows 0 and 2`, or `column 1`."""
    if nodes[0] < problem.height:
        return listed("row", nodes, str)
    return listed("column", nodes - problem.height, str)
