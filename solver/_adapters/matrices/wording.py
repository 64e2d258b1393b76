"""What `assign` and `transport` both say of their results."""

from collections.abc import Iterable
from decimal import Decimal

import numpy as np

from mcfbench.solver._adapters.matrices.column_generation import Blocked, Solved
from mcfbench.solver._adapters.matrices.costs import Costs
from mcfbench.solver._adapters.matrices.problem import MatrixProblem
from mcfbench.solver._core import Decimals, Integers, plain, total, unscale
from mcfbench.solver._proof import listed


def total_cost(
    solved: Solved, costs: Costs, others: Iterable[Decimals | None], is_rounded: bool = False
) -> int | float | Decimal:
    """Gives a float if any was given, or if anything was rounded. Otherwise it is exact."""
    has_floats = costs.dtype.kind == "f" or any(each and each.has_floats for each in others)
    if costs.dtype == object and costs.allowed:
        has_floats |= any(isinstance(each, float | np.floating) for each in costs.allowed.values)
    return float(Decimal(solved.cost)) if has_floats or is_rounded or solved.change else solved.cost


def stuck(problem: MatrixProblem, blocked: Blocked) -> tuple[Integers, Integers]:
    """Gives the nodes of some rows and of all columns open to them, or the other way round."""
    inside = np.isin(np.arange(problem.slack + 1), blocked.cut)
    is_rows = not inside[problem.slack] and (
        problem.may_lack or 2 * inside.sum() <= problem.slack + 1
    )
    nodes = np.flatnonzero((inside if is_rows else ~inside)[: problem.slack])
    rows, columns = nodes[nodes < problem.height], nodes[nodes >= problem.height]
    return (rows, columns) if is_rows else (columns, rows)


def lines(problem: MatrixProblem, nodes: Integers) -> str:
    """Gives `rows 0 and 2`, or `column 1`, with labels in place of positions if there are any."""
    table = problem.costs.table
    noun, names, places = "row", table.row_names, nodes
    if nodes[0] >= problem.height:
        noun, names, places = "column", table.column_names, nodes - problem.height
    return listed(noun, places, lambda place: str(names[place] if names else place))


def unequal_sums(problem: MatrixProblem) -> str | None:
    """Gives the reason, if the sums alone show that there is no plan."""
    rows, columns = slice(problem.height), slice(problem.height, None)
    excess, amount = total(problem.supply), problem.amount
    if amount is not None:
        noun, side = ("demands", columns) if excess > 0 else ("supplies", rows)
        if amount <= abs(total(problem.supply[side])):
            return None
        return f"the {noun} sum to {_sum_text(problem, side)}, which is less than the amount"
    if not excess or problem.may_lack or (problem.keeping and excess > 0):
        return None
    advice = "`surplus=True` meets the demands and leaves the rest"
    if excess < 0:
        advice = f"`amount={_sum_text(problem, rows)}` ships all of the supplies"
    return (
        f"the supplies sum to {_sum_text(problem, rows)} and the demands to "
        f"{_sum_text(problem, columns)}; {advice}"
    )


def shortage(problem: MatrixProblem, blocked: Blocked) -> str:
    """Gives the reason why forbidden pairs leave no plan."""
    if problem.amount is not None:
        most = plain(unscale(problem.amount - blocked.shortfall, problem.flow_digits))
        return f"the pairs that are allowed can ship no more than {most}"
    nodes, partners = stuck(problem, blocked)
    own, other = ("send", "take") if nodes[0] < problem.height else ("take", "send")
    text = f"{lines(problem, nodes)} must {own} {_sum_text(problem, nodes)}, but "
    if not partners.size:
        return f"{text}every pair is forbidden"
    return (
        f"{text}can only be paired with {lines(problem, partners)}, "
        f"which can {other} {_sum_text(problem, partners)}"
    )


def _sum_text(problem: MatrixProblem, nodes: Integers | slice) -> str:
    return plain(unscale(abs(total(problem.supply[nodes])), problem.flow_digits))
