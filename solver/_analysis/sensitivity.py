"""The sensitivity tables: what each capacity is worth, and how far each cost can move."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from mcfbench.solver._analysis.plain_problem import Listener, Solved
from mcfbench.solver._analysis.ranging import Ranges
from mcfbench.solver._analysis.table import Column, Table, ends_of, row_labels
from mcfbench.solver._analysis.two_way import arc_ranges, node_ranges
from mcfbench.solver._core import (
    InputError,
    Integers,
    Network,
    Solution,
    node_labels,
    node_named,
    node_terms,
    throughput,
)
from mcfbench.solver._engines import Monitor


def arc_sensitivity(solution: Solution, arcs: Any, progress: Listener) -> Table:
    """Gives a row for each of the arcs at these positions, or for all."""
    monitor = Monitor(progress=progress)
    solved = Solved.of(solution, "sensitivity", monitor)
    network, chosen = solved.problem.network, _positions(arcs, solved.problem.network.m)
    assert solution.flow is not None
    columns = {
        "flow": Column(solution.flow[chosen], network.flow_digits),
        "capacity": Column(
            network.capacity[chosen], network.flow_digits, network.unlimited[chosen]
        ),
        "cost": Column(network.cost[chosen], network.cost_digits),
    }
    forward, backward = arc_ranges(solved, chosen, monitor)
    columns |= _worth(solved, forward) | _cost_range(network, forward)
    if backward and network.reverse_capacity is not None:
        columns |= _worth(solved, backward, "reverse_")
    if backward and network.reverse_cost is not None:
        columns |= _cost_range(network, backward, "reverse_")
    return Table(row_labels(network, chosen), ends_of(network, chosen), columns)


def node_sensitivity(
    solution: Solution, nodes: Iterable[Hashable] | None, progress: Listener
) -> Table:
    """Gives a row for each of these nodes, or for all that have a limit or a cost."""
    monitor = Monitor(progress=progress)
    solved = Solved.of(solution, "node_sensitivity", monitor)
    network, node_arc = solved.problem.network, solved.expansion.node_arc
    chosen = np.flatnonzero(node_arc >= 0)
    if nodes is not None:
        names = [nodes] if isinstance(nodes, str) or not isinstance(nodes, Iterable) else nodes
        chosen = np.array([node_named(network, name) for name in names], np.int64)
    if (node_arc[chosen] < 0).any():
        (name,) = node_labels(network, chosen[node_arc[chosen] < 0][:1])
        raise InputError(f"node {name} has no limit and no cost to ask about")
    assert solution.flow is not None
    terms, digits = node_terms(network), network.flow_digits
    ranges = node_ranges(solved, chosen, monitor)
    columns = {
        "flow": Column(throughput(network, solution.flow)[chosen], digits),
        "capacity": Column(terms.capacity[chosen], digits, terms.unlimited[chosen]),
        "cost": Column(terms.cost[chosen], network.cost_digits),
    }
    columns |= _worth(solved, ranges) | _cost_range(network, ranges)
    return Table(chosen, {"node": node_labels(network, chosen)}, columns)


def _positions(arcs: Any, m: int) -> Integers:
    if arcs is None:
        return np.arange(m)
    is_listed = isinstance(arcs, Iterable) and not isinstance(arcs, str)
    given = np.array(list(arcs) if is_listed else [arcs], object)
    if len(given) == m and all(isinstance(each, bool | np.bool_) for each in given):
        return np.flatnonzero(given)
    for each in given:
        if isinstance(each, bool) or not isinstance(each, int | np.integer) or not 0 <= each < m:
            raise InputError(
                f"arcs are positions from 0 to {m - 1}, or True or False for each arc; not {each!r}"
            )
    return given.astype(np.int64)


def _worth(solved: Solved, ranges: Ranges, prefix: str = "") -> dict[str, Column]:
    network, is_infeasible = solved.problem.network, -(~ranges.one_less.exists).astype(np.int8)
    never = np.zeros_like(is_infeasible)
    flow = Column(ranges.flow_more, 0, never), Column(ranges.flow_less, 0, is_infeasible)
    cost = (
        Column(ranges.one_more, network.cost_digits, never),
        Column(ranges.one_less.value, network.cost_digits, -is_infeasible),
    )
    columns = dict(zip(["one_more", "one_less"], flow if network.terminals else cost, strict=True))
    if solved.problem.goal == "max_flow":
        columns |= {"flow_more": flow[0], "flow_less": flow[1]}
    return {prefix + name: column for name, column in columns.items()}


def _cost_range(network: Network, ranges: Ranges, prefix: str = "") -> dict[str, Column]:
    if network.terminals:  # which has no costs
        return {}
    ends = {"cost_low": (ranges.cost_low, -1), "cost_high": (ranges.cost_high, 1)}
    return {
        prefix + name: Column(end.value, network.cost_digits, sign * ~end.exists)
        for name, (end, sign) in ends.items()
    }
