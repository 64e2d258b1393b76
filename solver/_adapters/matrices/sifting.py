"""Solves a problem on a growing choice of its entries, until no other entry could help."""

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
from mcfbench.solver._core import Decimals, Integers, Network, as_floats, compact, total, unscale
from mcfbench.solver._proof import check_optimal

_PICKS = 2  # from each row and each column
_MANY = 8  # entries for each row and column
_SLIGHT = 1e4  # times the usual cost paid: duals up to this leave a doubt in its last digits only


@dataclass(frozen=True, eq=False)
class Blocked:
    """No entry of the whole matrix leaves the cut, which has `shortfall` to send."""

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


def sift(problem: MatrixProblem) -> Solved | Blocked:
    entries = problem.costs.allowed
    if entries is None:
        return _sift_dense(problem)
    network, change = problem.network(entries)
    found = solve_precisely(network, np.zeros(network.n, np.int64), None)
    if isinstance(found, Optimum):
        return _proven(problem, entries, network, found, change)
    return Blocked(found, total(network.supply[found]))


def _sift_dense(problem: MatrixProblem) -> Solved | Blocked:
    costs, picks, flow = problem.costs, _PICKS, None
    chosen, prices = _first_choice(problem)
    while True:
        entries = costs.at(chosen)
        network, change = problem.network(entries)
        start = None if flow is None else np.append(flow, np.zeros(network.m - len(flow), int))
        found = solve_precisely(network, prices.at(network.cost_digits)[0], start)
        if isinstance(found, Optimum):
            found = _centred(problem, found)
            flow, prices = found.flow, Decimals.scaled(found.potential, network.cost_digits)
            more, doubt = _improving(costs, chosen, network, found, picks)
            if not more.size:
                return _proven(problem, entries, network, found, max(change, doubt))
        else:
            picks *= 2
            more = np.unique(across(costs, found, picks))
            if not more.size:
                return Blocked(found, total(network.supply[found]))
        chosen = np.append(chosen, more)


def _first_choice(problem: MatrixProblem) -> tuple[Integers, Decimals]:
    """The entries that the estimate uses or nearly does, and its potentials."""
    used, rows, columns = estimate(problem)
    near = cheapest(problem.costs.floats, rows, columns, _PICKS, math.inf)
    return np.union1d(used, near), Decimals.of("duals", np.concatenate([-rows, columns, [0]]))


def _centred(problem: MatrixProblem, found: Optimum) -> Optimum:
    """Floats hold the duals best if they are near 0."""
    potential = found.potential.astype(object)
    columns = np.sort(found.potential[problem.height : problem.store])
    return Optimum(found.flow, compact(potential - int(columns[len(columns) // 2])))


def _improving(
    costs: Costs, chosen: Integers, network: Network, found: Optimum, picks: int
) -> tuple[Integers, float]:
    """Entries to add. If there are none: by how much any cost may be too low for the proof."""
    pricing = Pricing(costs, found.potential, network.cost_digits)
    nothing, doubtful = chosen[:0], pricing.doubtful()
    if len(doubtful) <= _MANY * network.n:
        return np.setdiff1d(doubtful, chosen, assume_unique=True), 0
    if (negative := pricing.surely_negative(picks)).size:
        return np.unique(negative), 0

    # Very many entries are ties, as far as floats can tell.
    if pricing.doubt < 1 and network.cost_digits == 0:
        tied = costs.floats.ravel()[doubtful]
        if (tied == np.floor(tied)).all():
            return nothing, 0
    paid = abs(as_floats(network.cost[found.flow > 0], network.cost_digits))
    usual = np.quantile(paid[paid > 0], 0.5, method="lower") if paid.any() else 0
    if costs.dtype.kind == "f" and pricing.largest_dual / _SLIGHT <= usual:
        return nothing, pricing.doubt
    return np.unique(pricing.exactly_negative(doubtful, picks)), 0


def _proven(
    problem: MatrixProblem, entries: Entries, network: Network, found: Optimum, change: float
) -> Solved:
    cost = problem.costs.sign * check_optimal(network, *found)
    amounts = found.flow[len(problem.store_arcs[0]) :]
    used = np.flatnonzero(amounts)
    return Solved(
        used=Entries(entries.rows[used], entries.columns[used], amounts[used]),
        cost=unscale(cost, network.cost_digits + network.flow_digits),
        potential=found.potential,
        cost_digits=network.cost_digits,
        change=change,
    )
