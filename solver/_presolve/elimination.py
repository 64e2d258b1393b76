"""Takes out the nodes whose flows follow from those of their neighbours.

The arcs between two nodes are one convex cost. So the flow of a leaf is forced, and the two costs
at a node with two neighbours add up to one between those. A dead node has no flow at all. Step by
step this takes out whole trees and chains, and solves a series-parallel network outright.
"""

from typing import Self

import numpy as np

from mcfbench.solver._core import Answer, Start, magnitude
from mcfbench.solver._engines import WIDE, Form, Infeasible, Monitor, blocked_nodes, call
from mcfbench.solver._presolve.kernels import Eliminator, eliminate
from mcfbench.solver._presolve.reduction import Reduction

_LEAST_ARCS = 1_000  # with fewer, the simplex takes no longer than this would
_MOST_DEGREE = 16  # arcs a node; with more, the nodes that could go have few of them
_LEAST_SHARE = 0.1  # of the nodes, which must go to pay for the copy
_WIDEST = 2**90  # so that sums of capacities fit


class Elimination(Reduction[Form, Form]):
    name = "elimination"

    def __init__(self, form: Form, eliminator: Eliminator) -> None:
        self._eliminator, self.reduced = eliminator, Form(form.width, *eliminator.rest())
        self.why = (
            "took out dead nodes, leaves and nodes with two neighbours, which leaves "
            f"{self.reduced.n:,} of {form.n:,} nodes and {self.reduced.m:,} arcs"
        )

    @classmethod
    def apply(cls, problem: Form, start: Start | None, monitor: Monitor) -> Self | Answer | None:
        if start or not _may_pay(problem):
            return None
        try:
            eliminator = call(eliminate, problem, monitor)
        except Infeasible:
            monitor.note(cls.name, "found a node whose arcs cannot carry its supply")
            return Answer(cut=blocked_nodes(problem, monitor))
        return cls(problem, eliminator) if eliminator.removed >= _LEAST_SHARE * problem.n else None

    def back(self, answer: Answer) -> Answer:
        if answer.cut is not None:
            return Answer(cut=self._eliminator.cut(answer.cut))
        width, (flow, potential) = self.reduced.width, answer.optimum
        packed = width.pack(flow, width.arc_type), width.pack(potential, width.node_type)
        return Answer(*self._eliminator.optimum(*packed))


def _may_pay(form: Form) -> bool:
    """A maximum flow, which has at most one arc with a cost, is left to its own engine."""
    if not _LEAST_ARCS <= form.m <= _MOST_DEGREE * form.n:
        return False
    if form.width is WIDE:
        return magnitude(WIDE.unpack(form.capacity)) < _WIDEST and np.count_nonzero(WIDE.unpack(form.cost)) > 1
    return np.count_nonzero(form.cost) > 1
