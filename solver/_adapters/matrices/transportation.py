"""Ships the supplies of a matrix's rows to the demands of its columns."""

import warnings
from dataclasses import replace
from decimal import Decimal
from typing import Any

import numpy as np

from mcfbench.solver._adapters.matrices import short_way
from mcfbench.solver._adapters.matrices.amounts import Amounts, read_amounts, trimmed_to_fit
from mcfbench.solver._adapters.matrices.column_generation import Blocked, solve_exactly
from mcfbench.solver._adapters.matrices.costs import Costs
from mcfbench.solver._adapters.matrices.problem import MatrixProblem, row_prices
from mcfbench.solver._adapters.matrices.questions import question_of, warm_start
from mcfbench.solver._adapters.matrices.reading import Table, read_matrix
from mcfbench.solver._adapters.matrices.results import TransportPlan
from mcfbench.solver._adapters.matrices.wording import lines, shortage, total_cost, unequal_sums
from mcfbench.solver._core import Decimals, InputError, Integers, Rounding, Status, as_floats
from mcfbench.solver._engines import Monitor, Stopped, watch

WarmStart = tuple[Integers, Integers, bytes]


def transport(
    supply: Any,
    demand: Any,
    matrix: Any,
    *,
    unmatched: Any = None,
    surplus: bool = False,
    amount: float | Decimal | None = None,
    time_limit: float | None = None,
    start: TransportPlan | None = None,
) -> TransportPlan:
    """Finds the cheapest plan that ships the supplies to the demands, and checks the proof.

    This is the transportation problem, or optimal transport. With distances as costs, the total is
    the earth mover's distance.

    Args:
        supply: What each row sends. A Series or a dict is joined to the rows by label.
        demand: What each column takes. The two must have one sum, up to the rounding of floats.
        matrix: The cost of a unit from each row to each column, in any form that `assign` takes.
        unmatched: The price of a unit of supply that stays unshipped: one, or one for each row.
            Unless `surplus` is given, the demands are then only the most that the columns take.
        surplus: Meet every demand, and leave the rest of the supplies where they are.
        amount: Ship just this much, with the supplies and the demands as upper limits.
        time_limit: In seconds. If it ends first, the status is `time-limit`.
        start: The answer for a similar problem of the same shape, as a warm start.

    Returns:
        A `TransportPlan`, whose `plan` has the amount for each entry.

    Raises:
        InputError: The shapes or labels do not agree, an amount is negative, or an entry is not a
            cost.

    >>> found = transport([0.25, 0.5, 0.25], [0.5, 0.5], [[0, 2], [1, 1], [2, 0]])
    >>> found.cost, found.plan.tolist()
    (0.5, [[0.25, 0.0], [0.25, 0.25], [0.0, 0.25]])
    >>> transport([5, 5], [3, 4], [[1, 2], [4, 3]], surplus=True).cost
    13
    """
    found, has_goal = None, unmatched is not None or surplus or amount is not None
    is_plain = not has_goal and time_limit is None and start is None
    if is_plain and (found := short_way.transport_plain(supply, demand, matrix)):
        return found
    if surplus and amount is not None:
        raise InputError("give either surplus, which meets every demand, or an amount, not both")
    monitor, table = watch(time_limit, None), read_matrix(matrix)
    prices, warm = row_prices(unmatched, table), _warm_start(start, table)
    if prices is None and (surplus or amount is not None):
        prices = Decimals.scaled(np.zeros(table.given.shape[0], np.int64))
    may_keep, may_lack = prices is not None, prices is not None and not surplus
    amounts = read_amounts(supply, demand, amount, table, may_keep=may_keep, may_lack=may_lack)
    problem = MatrixProblem(
        Costs(table), amounts.supply, amounts.digits, prices, may_lack, amounts.amount
    )
    try:
        if found is None:
            found = _in_doubles(problem, amounts, warm, monitor)
        found = found or _exactly(problem, amounts, monitor)
    except Stopped:
        found = TransportPlan(status=Status.TIME_LIMIT)
    if found.cost is not None:
        _warn_of_lost_amounts(problem, found.cost, amounts.given)
    return replace(found, row_names=table.row_names, column_names=table.column_names)


def _warm_start(start: TransportPlan | None, table: Table) -> WarmStart | None:
    if start is not None and not isinstance(start, TransportPlan):
        raise InputError(f"start must be a TransportPlan, not {type(start).__name__}")
    if start is None or start.row_duals is None or start.column_duals is None:
        return None
    potential = np.concatenate([-start.row_duals, start.column_duals, [0, 0]])
    potential[-1] = start.column_duals.max(initial=-np.inf)
    rows, columns = start.plan.nonzero()
    return warm_start(table.given.shape, rows, columns, potential)


def _in_doubles(
    problem: MatrixProblem, amounts: Amounts, warm: WarmStart | None, monitor: Monitor
) -> TransportPlan | None:
    if unequal_sums(problem) or (_is_whole(amounts) and problem.supply.dtype == object):
        return None
    if not (question := question_of(problem.costs, problem.keeping)):
        return None
    terms = problem.keeping is not None, problem.may_lack, problem.amount
    question.set_amounts(abs(problem.supply).tolist(), problem.flow_digits, *terms)
    question.has_floats |= amounts.given.has_floats or amounts.change > 0
    question.has_whole_amounts = _is_whole(amounts)
    if warm:
        question.set_start(*warm)
    found = short_way.transport_one(question, amounts.change, monitor)
    if found and isinstance(found.plan, tuple):
        return replace(found, plan=_plan(problem, *found.plan))
    return found


def _exactly(problem: MatrixProblem, amounts: Amounts, monitor: Monitor) -> TransportPlan:
    _ = problem.costs.allowed  # a bad entry is refused, whatever the sums
    if reason := unequal_sums(problem):
        return TransportPlan(status=Status.INFEASIBLE, reason=reason)
    found, change, digits = solve_exactly(problem, monitor), amounts.change, amounts.digits
    # Forbidden pairs can split a problem into parts, each of which misses its own sum of 0.
    if isinstance(found, Blocked) and found.shortfall <= 2 * amounts.leeway:
        fitted = trimmed_to_fit(problem)
        lost = (problem.amount or 0) - (fitted.amount or 0)
        lost = max(lost, int(abs(fitted.supply - problem.supply).max()))
        if lost <= 2 * amounts.leeway:
            problem, change = fitted, change + lost / 10**digits
            found = solve_exactly(problem, monitor)
    if isinstance(found, Blocked):
        return TransportPlan(status=Status.INFEASIBLE, reason=shortage(problem, found))

    rounding = Rounding(cost=found.change, supply=float(change))
    potential, (rows, columns, used) = found.potential.astype(object), found.used
    duals = as_floats(potential - (potential[-2] if problem.keeping else 0), found.cost_digits)
    return TransportPlan(
        status=Status.OPTIMAL,
        cost=total_cost(found, problem.costs, [problem.keeping, amounts.given], change > 0),
        plan=_plan(
            problem, used if _is_whole(amounts) else as_floats(used, digits), (rows, columns)
        ),
        row_duals=0 - duals[: problem.height],
        column_duals=duals[problem.height : -2],
        rounding=None if rounding == Rounding() else rounding,
    )


def _is_whole(amounts: Amounts) -> bool:
    return not (amounts.digits or amounts.given.has_floats)


def _plan(problem: MatrixProblem, amounts: Any, where: tuple[Integers, Integers]) -> Any:
    if problem.costs.table.is_sparse:
        from scipy.sparse import coo_array

        return coo_array((amounts, where), shape=problem.costs.shape)
    plan = np.zeros(problem.costs.shape, amounts.dtype)
    plan[where] = amounts
    return plan


def _warn_of_lost_amounts(problem: MatrixProblem, cost: float | Decimal, given: Decimals) -> None:
    """An amount that lost its digits matters only if it would be very dear to ship."""
    lost = given.spoiled(problem.flow_digits)
    if not (lost := lost[lost < problem.slack]).size:
        return
    costs = problem.costs
    values = costs.allowed.values if costs.allowed else costs.floats[costs.floats < np.inf]
    dearest = float(abs(values).max(initial=0))
    change = float((10.0 ** np.minimum(given.sizes[lost], -problem.flow_digits)).sum())
    if change * dearest > 1e-9 * abs(float(Decimal(cost))):
        side = lost[lost < problem.height] if lost[0] < problem.height else lost
        warnings.warn(
            f"the amount of {lines(problem, side)} is too small beside the others to keep its "
            "digits, which may change the cost",
            stacklevel=3,
        )
