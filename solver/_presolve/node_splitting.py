"""A node with a limit or a cost, as an entrance and an exit, and an arc between that has them.

The entrance keeps the node's number and any supply; the exit takes any demand. So the new arc
carries the larger of what enters the node and what leaves it.
"""

from typing import Self

import numpy as np

from mcfbench.solver._core import (
    Answer,
    Integers,
    Problem,
    Start,
    compact,
    magnitude,
    node_terms,
    variant,
    with_room,
)
from mcfbench.solver._engines import Monitor
from mcfbench.solver._presolve.reduction import Reduction


class NodeSplitting(Reduction[Problem, Problem]):
    name = "node-splitting"

    def __init__(self, problem: Problem) -> None:
        (network, goal), terms = problem, node_terms(problem.network)
        self._n, self._m = network.n, network.m
        nodes = self.nodes = np.flatnonzero(~terms.unlimited | (terms.cost != 0)).astype(np.int32)
        exits = self.exit = np.arange(network.n, dtype=np.int32)
        exits[nodes] = network.n + np.arange(len(nodes))
        supply = np.concatenate([network.supply, np.minimum(network.supply[nodes], 0)])
        supply[nodes] = np.maximum(supply[nodes], 0)
        nothing = np.zeros(len(nodes), np.int64)
        columns: dict[str, tuple[Integers, Integers]] = {
            "tail": (exits[network.tail], nodes),
            "head": (network.head, exits[nodes]),
            "lower": (network.lower, nothing),
            "capacity": (network.capacity, terms.capacity[nodes]),
            "unlimited": (network.unlimited, terms.unlimited[nodes]),
            "cost": (network.cost, terms.cost[nodes]),
        }
        if network.quadratic is not None:
            columns["quadratic"] = network.quadratic, nothing
        fields = {name: np.concatenate(parts) for name, parts in columns.items()}
        ends = network.terminals and (network.terminals[0], int(exits[network.terminals[1]]))
        split = variant(network, supply=supply, terminals=ends, node_capacity=None, node_cost=None)
        self.reduced = Problem(variant(split, **fields), goal)
        self.why = f"made an arc of each node with a limit or a cost (nodes split: {len(nodes):,})"

    @classmethod
    def apply(cls, problem: Problem, start: Start | None, monitor: Monitor) -> Self | None:
        network = problem.network
        return None if network.node_capacity is network.node_cost is None else cls(problem)

    def forward(self, start: Start) -> Start:
        network, nodes = self.reduced.network, self.nodes
        flow = with_room(start.flow, magnitude(start.flow) * self._m)
        entering, leaving = np.zeros((2, network.n), flow.dtype)
        np.add.at(entering, network.head[: self._m], flow)
        np.add.at(leaving, network.tail[: self._m], flow)
        through = np.maximum(entering[nodes], leaving[self._n :])
        toll = network.cost[self._m :] if start.toll is None else start.toll[nodes]
        potential = with_room(start.potential, magnitude(start.potential) + magnitude(toll))
        potential = np.concatenate([potential, potential[nodes] + toll])
        return Start(compact(np.concatenate([flow, through])), compact(potential))

    def back(self, answer: Answer) -> Answer:
        n, found = self._n, Answer()
        if answer.flow is not None:
            found.flow = answer.flow[: self._m]
        if answer.potential is not None:
            potential = with_room(answer.potential, 2 * magnitude(answer.potential))
            found.potential = compact(potential[:n])
            found.toll = compact(potential[self.exit] - potential[:n])
        if answer.cut is not None:  # an exit without its entrance adds nothing to the proof
            found.cut = answer.cut[answer.cut < n]
            found.cut_nodes = found.cut[~np.isin(self.exit[found.cut], answer.cut)]
        if answer.cycle is not None:
            found.cycle = answer.cycle[answer.cycle < self._m]
        return found
