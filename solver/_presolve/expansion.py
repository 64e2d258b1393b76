"""Two-way arcs and split nodes at once, for the searches that are made outside a solve."""

from typing import Any

import numpy as np

from mcfbench.solver._core import Answer, Integers, Problem, Start
from mcfbench.solver._engines import Monitor
from mcfbench.solver._presolve.node_splitting import NodeSplitting
from mcfbench.solver._presolve.reduction import Reduction
from mcfbench.solver._presolve.two_way_arcs import TwoWayArcs


class Expansion:
    """A problem with one-way arcs and no terms at nodes. A plain problem stays as it is.

    An arc's forward direction keeps its position, and a node's entrance its number.

    Attributes:
        reduced: The problem.
        backward_arc: For each given arc, the position of its backward direction, or −1.
        node_arc: For each given node, the position of the arc through it, or −1.
        exit: For each given node, the node that its arcs leave from.
        arc_of: For each arc of `reduced`, the given arc that it is a direction of, or −1.
        node_of: For each node of `reduced`, the given node that it is, or is the exit of.
    """

    def __init__(self, problem: Problem) -> None:
        n, m, monitor = problem.network.n, problem.network.m, Monitor()
        self._applied: list[Reduction[Any, Any]] = []
        self.backward_arc: Integers = np.full(m, -1)
        self.node_arc: Integers = np.full(n, -1)
        self.exit: Integers = np.arange(n)
        self.arc_of: Integers = np.arange(m)
        self.node_of: Integers = np.arange(n)
        if two_way := TwoWayArcs.apply(problem, None, monitor):
            self.backward_arc[two_way.arcs] = m + np.arange(len(two_way.arcs))
            self.arc_of = np.concatenate([self.arc_of, two_way.arcs])
            self._applied.append(two_way)
            problem = two_way.reduced
        if split := NodeSplitting.apply(problem, None, monitor):
            self.node_arc[split.nodes] = problem.network.m + np.arange(len(split.nodes))
            self.arc_of = np.concatenate([self.arc_of, np.full(len(split.nodes), -1)])
            self.exit, self.node_of = split.exit, np.concatenate([self.node_of, split.nodes])
            self._applied.append(split)
            problem = split.reduced
        self.reduced = problem

    def forward(self, start: Start) -> Start:
        """Gives the same flow and prices in the expansion, where they prove just as much."""
        for reduction in self._applied:
            start = reduction.forward(start) or start
        return start

    def back(self, answer: Answer) -> Answer:
        for reduction in reversed(self._applied):
            found = reduction.back(answer)
            assert isinstance(found, Answer)
            answer = found
        return answer
