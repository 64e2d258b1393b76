"""An arc that carries flow either way, as two arcs: it keeps its place, and its reverse is added.

Going along an arc and straight back never pays, so the difference of the two flows is optimal too.
"""

from dataclasses import replace
from typing import Self

import numpy as np

from mcfbench.solver._core import (
    Answer,
    Integers,
    Problem,
    Start,
    backward_terms,
    compact,
    is_plain,
    magnitude,
    variant,
    with_room,
)
from mcfbench.solver._engines import Monitor
from mcfbench.solver._presolve.reduction import Reduction


class TwoWayArcs(Reduction[Problem, Problem]):
    name = "two-way-arcs"

    def __init__(self, problem: Problem, arcs: Integers) -> None:
        """`arcs` get a reverse. Of one with a negative lower bound, that takes the part below 0."""
        (network, goal), self._m, self.arcs = problem, problem.network.m, arcs
        backward = backward_terms(network)
        lower, capacity, cost = (
            with_room(values, magnitude(values))
            for values in (network.lower, network.capacity, network.cost)
        )
        added = {
            "tail": network.head[arcs],
            "head": network.tail[arcs],
            "lower": np.maximum(-capacity[arcs], 0),
            "capacity": np.where(lower[arcs] < 0, -lower[arcs], backward.capacity[arcs]),
            "unlimited": backward.unlimited[arcs],
            "cost": np.where(lower[arcs] < 0, -cost[arcs], backward.cost[arcs]),
        }
        if network.quadratic is not None:
            added["quadratic"] = network.quadratic[arcs]
        fields = {name: np.concatenate([getattr(network, name), added[name]]) for name in added}
        for name in "lower", "capacity":
            fields[name][arcs] = np.maximum(fields[name][arcs], 0)
        one_way = variant(network, undirected=None, reverse_cost=None, reverse_capacity=None)
        self.reduced = Problem(variant(one_way, **fields), goal)
        self.why = f"gave each direction an arc of its own (arcs added: {len(arcs):,})"

    @classmethod
    def apply(cls, problem: Problem, start: Start | None, monitor: Monitor) -> Self | None:
        network = problem.network
        if is_plain(network):
            return None
        two_way = backward_terms(network).capacity > 0
        if not (network.node_capacity is network.node_cost is None):
            two_way |= network.lower < 0  # a flow below 0 leaves the head, and enters the tail
        if network.undirected is network.reverse_capacity is None and not two_way.any():
            return None
        return cls(problem, np.flatnonzero(two_way))

    def forward(self, start: Start) -> Start:
        flow = with_room(start.flow, magnitude(start.flow))
        flow = np.concatenate([flow, np.maximum(-flow[self.arcs], 0)])
        flow[self.arcs] = np.maximum(flow[self.arcs], 0)
        return start._replace(flow=flow)

    def back(self, answer: Answer) -> Answer:
        flow, cycle = answer.flow, answer.cycle
        if flow is not None:
            flow, backward = flow[: self._m].copy(), flow[self._m :]
            flow[self.arcs] -= backward
            flow = compact(flow)
        if cycle is not None:
            cycle = np.concatenate([np.arange(self._m), self.arcs])[cycle]
        return replace(answer, flow=flow, cycle=cycle)
