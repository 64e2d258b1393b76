"""Ships the supplies of a matrix's rows to the demands of its columns."""

import warnings
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mcfbench.solver._adapters.matrices.column_generation import Blocked, Solved, solve_exactly
from mcfbench.solver._adapters.matrices.costs import Costs, Entries, Floats
from mcfbench.solver._adapters.matrices.problem import MatrixProblem, row_prices
from mcfbench.solver._adapters.matrices.wording import lines, stuck, total_cost
from mcfbench.solver._core import (
    Decimals,
    InputError,
    Integers,
    Rounding,
    Status,
    as_floats,
    compact,
    numbers,
    pickled_by_name,
    plain,
    scale_supplies,
    total,
    unscale,
)
from mcfbench.solver._engines import Monitor
from mcfbench.solver._pipeline import solve
from mcfbench.solver._proof import net_outflow


@pickled_by_name
@dataclass(frozen=True, eq=False, kw_only=True)
class TransportPlan:
    """What `transport` found. A field that does not apply to the status is None.

    Attributes:
        status: `optimal` or `infeasible`.
        cost: The total. It is a float if floats were given, and otherwise exact.
        plan: How much each row sends to each column: integers if the amounts were given as such,
            and otherwise floats. It is a SciPy `coo_array` if the matrix was sparse.
        row_duals: With `column_duals`, the proof, to the nearest float. No entry is below the sum
            of its row's and its column's, and each entry that the plan uses equals it.
        reason: Why no plan exists, in words.
        rounding: None if the answer is proven for the values as given. Otherwise, by how much they
            may differ from those for which it is.
    """

    status: Status
    cost: int | float | Decimal | None = None
    plan: Any = None
    row_duals: Floats | None = None
    column_duals: Floats | None = None
    reason: str | None = None
    rounding: Rounding | None = None


def transport(
    supply: ArrayLike, demand: ArrayLike, matrix: Any, *, unmatched: ArrayLike | None = None
) -> TransportPlan:
    """Finds the cheapest plan that ships the supplies to the demands, and checks the proof.

    Args:
        supply: What each row sends.
        demand: What each column takes. The two must have one sum, up to the rounding of floats.
        matrix: The cost of a unit from each row to each column, in any form that `assign` takes.
        unmatched: The price of a unit of supply that stays unshipped: one, or one for each row. The
            demands are then only the most that the columns take, and the sums may differ.

    Raises:
        InputError: The shapes do not agree, an amount is negative, or an entry is not a cost.
    """
    costs = Costs(matrix)
    amounts = _signed_amounts(supply, demand, costs)
    scaled, digits, change = scale_supplies(amounts)
    prices = None if unmatched is None else row_prices(unmatched, costs.shape[0])
    problem = MatrixProblem(costs, scaled, digits, prices, may_lack=prices is not None)
    if prices is None and total(scaled):
        return TransportPlan(status=Status.INFEASIBLE, reason=_unequal_sums(problem))

    found = solve_exactly(problem, Monitor())
    # Forbidden pairs can split a problem into parts, each of which misses its own sum of 0.
    if isinstance(found, Blocked) and found.shortfall <= 2 * amounts.leeway(scaled, digits):
        problem = _trimmed(problem)
        change += abs(as_floats(problem.supply - scaled, digits)).max()
        found = solve_exactly(problem, Monitor())
    if isinstance(found, Blocked):
        return TransportPlan(status=Status.INFEASIBLE, reason=_shortage(problem, found))
    _warn_of_lost_amounts(problem, found, amounts)

    rounding = Rounding(cost=found.change, supply=float(change))
    potential = found.potential.astype(object)
    duals = as_floats(potential - (potential[-1] if prices else 0), found.cost_digits)
    return TransportPlan(
        status=Status.OPTIMAL,
        cost=total_cost(found, costs, [prices, amounts], is_rounded=change > 0),
        plan=_plan(problem, found, is_whole=not (digits or amounts.has_floats)),
        row_duals=0 - duals[: problem.height],
        column_duals=duals[problem.height : -2],
        rounding=None if rounding == Rounding() else rounding,
    )


def _signed_amounts(supply: ArrayLike, demand: ArrayLike, costs: Costs) -> Decimals:
    sides = numbers("supply", supply), numbers("demand", demand)
    if tuple(len(side.values) for side in sides) != costs.shape:
        raise InputError(
            f"there are {len(sides[0].values)} supplies and {len(sides[1].values)} demands, "
            f"but the matrix has {costs.shape[0]} rows and {costs.shape[1]} columns"
        )
    for name, side in zip(("supply", "demand"), sides, strict=True):
        if (side.values < 0).any():
            raise InputError(f"{name}[{(side.values < 0).argmax()}] is negative")
    return Decimals.joined(sides[0], -sides[1])


def _trimmed(problem: MatrixProblem) -> MatrixProblem:
    """The problem whose amounts are the most that can be shipped."""
    costs = problem.costs
    rows, columns, _ = costs.allowed or costs.at(np.flatnonzero(costs.floats < np.inf))
    network, _ = problem.network(Entries(rows, columns, np.zeros(len(rows), int)))
    flow = solve(network, max_flow=True).flow
    assert flow is not None
    return replace(problem, supply=compact(net_outflow(network, flow)[:-1]))


def _warn_of_lost_amounts(problem: MatrixProblem, found: Solved, amounts: Decimals) -> None:
    """An amount that lost its digits matters only if it would be very dear to ship."""
    lost = amounts.spoiled(problem.flow_digits)
    if not lost.size:
        return
    costs = problem.costs
    values = costs.allowed.values if costs.allowed else costs.floats[costs.floats < np.inf]
    dearest = float(abs(values).max(initial=0))
    change = float((10.0 ** np.minimum(amounts.sizes[lost], -problem.flow_digits)).sum())
    if change * dearest > 1e-9 * abs(float(Decimal(found.cost))):
        side = lost[lost < problem.height] if lost[0] < problem.height else lost
        warnings.warn(
            f"the amount of {lines(problem, side)} is too small beside the others to keep its "
            "digits, which may change the cost",
            stacklevel=3,
        )


def _plan(problem: MatrixProblem, found: Solved, is_whole: bool) -> Any:
    rows, columns, amounts = found.used
    amounts = amounts if is_whole else as_floats(amounts, problem.flow_digits)
    if problem.costs.is_sparse:
        from scipy.sparse import coo_array

        return coo_array((amounts, (rows, columns)), shape=problem.costs.shape)
    plan = np.zeros(problem.costs.shape, amounts.dtype)
    plan[rows, columns] = amounts
    return plan


def _sum_text(problem: MatrixProblem, nodes: Integers | slice) -> str:
    return plain(unscale(abs(total(problem.supply[nodes])), problem.flow_digits))


def _unequal_sums(problem: MatrixProblem) -> str:
    rows, columns = slice(problem.height), slice(problem.height, None)
    return (
        f"the supplies sum to {_sum_text(problem, rows)} and the demands to "
        f"{_sum_text(problem, columns)}; with `unmatched` they may differ"
    )


def _shortage(problem: MatrixProblem, blocked: Blocked) -> str:
    nodes, partners = stuck(problem, blocked)
    own, other = ("send", "take") if nodes[0] < problem.height else ("take", "send")
    text = f"{lines(problem, nodes)} must {own} {_sum_text(problem, nodes)}, but "
    if not partners.size:
        return f"{text}every pair is forbidden"
    return (
        f"{text}can only be paired with {lines(problem, partners)}, "
        f"which can {other} {_sum_text(problem, partners)}"
    )
