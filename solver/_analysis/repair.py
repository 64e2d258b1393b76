"""The least extra capacity that makes a problem feasible, as a minimum-cost flow of its own.

Every arc becomes free of cost, and gets an uncapacitated twin that costs 1 a unit.
"""

from decimal import Decimal
from typing import NamedTuple

import numpy as np

from mcfbench.solver import _pipeline
from mcfbench.solver._analysis.plain_problem import (
    Listener,
    bare,
    expanded,
    may_be_widened,
    problem_asked,
    shares_capacity,
)
from mcfbench.solver._analysis.table import Column, Table, ends_of, row_labels
from mcfbench.solver._core import (
    INT64_MAX,
    InputError,
    Integers,
    Network,
    Problem,
    Solution,
    Status,
    compact,
    node_labels,
    node_terms,
    step_of,
    total,
    unscale,
    variant,
)
from mcfbench.solver._engines import Monitor
from mcfbench.solver._presolve import Balancing


class Repair(NamedTuple):
    """The extra capacity of each arc, of each reverse with its own, and of each node."""

    network: Network
    arcs: Integers
    reverses: Integers
    nodes: Integers

    @property
    def total(self) -> int | Decimal:
        """In the user's units."""
        extra = total(self.arcs) + total(self.reverses) + total(self.nodes)
        return unscale(extra, self.network.flow_digits)

    def table(self) -> Table:
        """Gives a row for each arc, and then one for each node whose limit must rise."""
        network, digits = self.network, self.network.flow_digits
        arcs, nodes = np.arange(network.m), np.flatnonzero(self.nodes)
        names, index = ends_of(network, arcs), row_labels(network, arcs)
        if network.node_capacity is not None:
            labels = node_labels(network, nodes)
            names = {heading: [*ends, *[None] * len(nodes)] for heading, ends in names.items()}
            names["node"] = [*[None] * network.m, *labels]
            index = [*index, *(f"node {label}" for label in labels)] if labels else index
        capacity = np.concatenate([network.capacity, node_terms(network).capacity[nodes]])
        unlimited = np.concatenate([network.unlimited, np.zeros(len(nodes), bool)])
        columns = {
            "capacity": Column(capacity, digits, unlimited),
            "extra": Column(np.concatenate([self.arcs, self.nodes[nodes]]), digits),
        }
        if network.reverse_capacity is not None:
            columns["reverse_extra"] = Column(np.concatenate([self.reverses, 0 * nodes]), digits)
        return Table(index, names, columns)


def repair(solution: Solution, progress: Listener) -> Repair:
    """Gives a repair of least total. Raises InputError if no capacity would be enough."""
    network, goal = problem_asked(solution)
    if solution.status != Status.INFEASIBLE:
        nothing = np.zeros(network.m, np.int64)
        return Repair(network, nothing, nothing, np.zeros(network.n, np.int64))
    if (step_of(network) or 1) > 1:
        raise InputError("repair cannot keep the flows to multiples of a step; solve without it")
    free = Problem(_without_costs(network), goal)
    expansion, plain = expanded(free, shares_capacity(network))
    signed = expansion.backward_arc[network.lower < 0]
    shut = np.flatnonzero(~may_be_widened(network))
    found = _least_extra(Problem(plain, goal), signed[signed >= 0], shut, progress)
    if found is None:
        raise InputError(f"no extra capacity would help, {_what_is_missing(free)}")
    extra = np.append(found, 0)  # for the position −1
    arcs, backward = extra[: network.m], extra[expansion.backward_arc]
    own = (network.reverse_capacity is not None) & (network.lower == 0)
    return Repair(network, arcs + backward * ~own, backward * own, extra[expansion.node_arc])


def _without_costs(network: Network) -> Network:
    nothing = np.zeros(network.m, np.int64)
    return variant(network, cost=nothing, reverse_cost=None, node_cost=None, quadratic=None)


def _least_extra(
    problem: Problem, signed: Integers, shut: Integers, progress: Listener
) -> Integers | None:
    """Gives the extra for each arc of a plain network, but the `shut`; None if none will do.

    A `signed` arc is the part below 0 of the user's. Its capacity is the user's lower bound, which
    stays; its lower bound is the user's negative capacity, which a twin that runs back can lift.
    """
    plain = network = problem.network
    if problem.goal != "balance":
        network = Balancing(problem, Monitor()).reduced.network
    if plain.terminals:  # the return arc had room only for the old capacities
        network = variant(network, unlimited=np.append(plain.unlimited, True))
    wider = np.setdiff1d(np.flatnonzero(~plain.unlimited), np.concatenate([signed, shut]))
    lifted = signed[plain.lower[signed] > 0]
    twins = np.concatenate([wider, lifted])
    added = {
        "tail": np.concatenate([plain.tail[wider], plain.head[lifted]]),
        "head": np.concatenate([plain.head[wider], plain.tail[lifted]]),
        "lower": np.zeros(len(twins), np.int64),
        "capacity": np.concatenate([np.full(len(wider), INT64_MAX), plain.lower[lifted]]),
        "unlimited": np.arange(len(twins)) < len(wider),
    }
    fields = {name: np.concatenate([getattr(network, name), added[name]]) for name in added}
    cost = np.repeat([0, 1], [network.m, len(twins)])
    found = _pipeline.solve(bare(network, cost=cost, **fields), progress=progress)
    if found.flow is None:
        return None
    extra = np.zeros(plain.m, found.flow.dtype)
    extra[twins] = found.flow[network.m :]
    return compact(extra)


def _what_is_missing(problem: Problem) -> str:
    """Says why the problem is infeasible even with no limits."""
    network, goal = problem
    reverse, is_open = network.reverse_capacity, may_be_widened(network)
    boundless = variant(
        network,
        capacity=np.where(is_open, INT64_MAX, 0),
        unlimited=is_open,
        reverse_capacity=None if reverse is None else np.where(reverse > 0, INT64_MAX, 0),
        node_capacity=None,
    )
    reason = _pipeline.solve(
        boundless, max_flow=goal == "max_flow", surplus=goal == "surplus"
    ).reason
    excess, missing = total(network.supply), "a route"
    if goal != "max_flow" and (excess < 0 or (excess > 0 and goal == "balance")):
        missing = "supply" if excess < 0 else "demand"
    return f"since {missing} is missing: {reason}"
