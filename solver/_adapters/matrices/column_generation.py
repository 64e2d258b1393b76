"""Column generation: solves exactly on candidate entries, and adds more until none could help."""

import math
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from mcfbench.solver._adapters.matrices.costs import Costs, Entries
from mcfbench.solver._adapters.matrices.estimate import estimate
from mcfbench.solver._adapters.matrices.passes import cheapest
from mcfbench.solver._adapters.matrices.precise import Optimum, solve_precisely
from mcfbench.solver._adapters.matrices.pricing import Pricing, across
from mcfbench.solver._adapters.matrices.problem import MatrixProblem
from mcfbench.solver._core import Decimals, Integers, Network, as_floats, compact
from mcfbench.solver._engines import Monitor
from mcfbench.solver._proof import MatrixOptimum, check_matrix_cut, check_matrix_optimum

_PICKS = 2  # from each row and each column
_MOST_PICKS = 64  # for a cut; where those do not join its sides, every entry becomes a candidate
_MANY = 8  # entries for each row and column
_SLIGHT = 1e4  # times the usual cost paid: duals up to this leave a doubt in its last digits only


@dataclass(frozen=True, eq=False)
class Blocked:
    """No entry of the whole matrix leaves the cut, which has `shortfall` to send.

    The cut and the potentials of `Solved` count two slack nodes, as the checker does.
    """

    cut: Integers
    shortfall: int


@dataclass(frozen=True, eq=False)
class Solved:
    """Optimal for the whole matrix, once some of its costs are changed by at most `change`."""

    used: Entries  # with the amounts as values
    cost: int | Decimal
    potential: Integers
    cost_digits: int
    change: float


def solve_exactly(problem: MatrixProblem, monitor: Monitor) -> Solved | Blocked:
    """Gives an answer that has been checked on the whole matrix. It takes numbers of any size."""
    entries = problem.costs.allowed
    if entries is None:
        return _generate_columns(problem, monitor)
    network, change = problem.network(entries)
    found = solve_precisely(network, np.zeros(network.n, np.int64), None, monitor)
    if isinstance(found, Optimum):
        return _proven(problem, entries, network, found, change)
    return _blocked(problem, found)


def _generate_columns(problem: MatrixProblem, monitor: Monitor) -> Solved | Blocked:
    costs, picks, flow = problem.costs, _PICKS, None
    candidates, prices = _first_candidates(problem, monitor)
    while True:
        monitor.poll()
        entries = costs.at(candidates)
        network, change = problem.network(entries)
        start = None if flow is None else np.append(flow, np.zeros(network.m - len(flow), int))
        found = solve_precisely(network, prices.at(network.cost_digits)[0], start, monitor)
        if isinstance(found, Optimum):
            found = _centred(problem, found)
            flow, prices = found.flow, Decimals.scaled(found.potential, network.cost_digits)
            more, doubt = _improving(costs, candidates, network, found, picks)
            if not (more := np.setdiff1d(more, candidates)).size:
                return _proven(problem, entries, network, found, max(change, doubt))
        else:
            picks = min(2 * picks, _MOST_PICKS)
            more = across(costs, found, picks)
            if more.size and picks == _MOST_PICKS:
                more = np.flatnonzero(costs.floats < math.inf)
            if not (more := np.setdiff1d(more, candidates)).size:
                return _blocked(problem, found)
        candidates = np.append(candidates, more)


def _first_candidates(problem: MatrixProblem, monitor: Monitor) -> tuple[Integers, Decimals]:
    """Gives the entries that the estimate uses or nearly does, and its potentials."""
    used, rows, columns = estimate(problem, monitor)
    near = cheapest(problem.costs.floats, rows, columns, _PICKS, math.inf)
    potential = np.concatenate([-rows, columns, np.zeros(len(problem.slack_supply))])
    return np.union1d(used, near), Decimals.of("duals", potential)


def _centred(problem: MatrixProblem, found: Optimum) -> Optimum:
    """Shifts the potentials to lie round 0, where floats hold them best."""
    potential = found.potential.astype(object)
    columns = np.sort(found.potential[problem.height : problem.slack])
    return Optimum(found.flow, compact(potential - int(columns[len(columns) // 2])))


def _improving(
    costs: Costs, candidates: Integers, network: Network, found: Optimum, picks: int
) -> tuple[Integers, float]:
    """Gives entries to add; or if there are none, by how much a cost may be below its duals."""
    pricing = Pricing(costs, found.potential, network.cost_digits)
    nothing, doubtful = candidates[:0], pricing.doubtful()
    if len(doubtful) <= _MANY * network.n:
        return doubtful, 0
    if (negative := pricing.surely_negative(picks)).size:
        return negative, 0

    # Very many entries are ties, as far as floats can tell.
    if pricing.doubt < 1 and network.cost_digits == 0:
        tied = costs.floats.ravel()[doubtful]
        if (tied == np.floor(tied)).all():
            return nothing, 0
    paid = abs(as_floats(network.cost[found.flow > 0], network.cost_digits))
    usual = np.quantile(paid[paid > 0], 0.5, method="lower") if paid.any() else 0
    if costs.dtype.kind == "f" and pricing.largest_dual / _SLIGHT <= usual:
        return nothing, pricing.doubt
    return pricing.exactly_negative(doubtful, picks), 0


def _proven(
    problem: MatrixProblem, entries: Entries, network: Network, found: Optimum, change: float
) -> Solved:
    amounts = found.flow[len(problem.slack_arcs[0]) :]
    chosen = np.flatnonzero(amounts)
    used = Entries(entries.rows[chosen], entries.columns[chosen], amounts[chosen])
    potential = np.append(found.potential[: problem.slack + 1], found.potential[-1:])
    claim = MatrixOptimum(*used, potential, network.cost_digits, change)
    cost = check_matrix_optimum(problem.question, claim)
    return Solved(used, cost, potential, network.cost_digits, change)


def _blocked(problem: MatrixProblem, cut: Integers) -> Blocked:
    if problem.amount is None and problem.slack in cut:
        cut = np.append(cut, problem.slack + 1)
    return Blocked(cut, check_matrix_cut(problem.question, cut))
