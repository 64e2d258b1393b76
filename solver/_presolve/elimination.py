"""Takes out the nodes whose flows follow from those of their neighbours.

The arcs between two nodes are one convex cost. So the flow of a leaf is forced, and the two costs
at a node with two neighbours add up to one between those. A dead node has no flow at all. Step by
step this takes out whole trees and chains, and solves a series-parallel network outright.
"""

from typing import Self

from mcfbench.solver._core import Answer, Start, magnitude
from mcfbench.solver._engines import WIDE, Form, Monitor, call
from mcfbench.solver._presolve.kernels import Eliminator, eliminate
from mcfbench.solver._presolve.reduction import Reduction

_LEAST_SHARE = 0.1  # of the nodes and arcs, which must go to pay for the copy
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
    def apply(cls, problem: Form, start: Start | None, monitor: Monitor) -> Self | None:
        if start or problem.goal != "balance":
            return None
        if problem.width is WIDE and magnitude(WIDE.unpack(problem.capacity)) > _WIDEST:
            return None
        eliminator = call(eliminate, problem, monitor)
        gone = eliminator.removed + problem.m - eliminator.arcs_left
        return cls(problem, eliminator) if gone >= _LEAST_SHARE * (problem.n + problem.m) else None

    def back(self, answer: Answer) -> Answer:
        if answer.cut is not None:
            return Answer(cut=self._eliminator.cut(answer.cut))
        width, (flow, potential) = self.reduced.width, answer.optimum
        packed = width.pack(flow, width.arc_type), width.pack(potential, width.node_type)
        return Answer(*self._eliminator.optimum(*packed))
