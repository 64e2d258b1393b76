"""A maximum flow that its user wrote with costs: one arc pays, from the sink back to the source."""

from dataclasses import replace
from typing import Self

import numpy as np

from mcfbench.solver._core import Answer, Start, compact, total, with_room
from mcfbench.solver._engines import WIDE, Form, Monitor
from mcfbench.solver._presolve.reduction import Reduction


class ReturnArc(Reduction[Form, Form]):
    """The arc stays in the form, where it is ignored like any other that enters the source."""

    name = "return-arc"
    why = "the one arc with a cost pays for all that gets from its head to its tail"

    def __init__(self, form: Form, arc: int, cost: int) -> None:
        self._arc, self._cost = arc, cost
        terminals = int(form.head[arc]), int(form.tail[arc])
        self.reduced = replace(form, goal="max_flow", terminals=terminals)

    @classmethod
    def apply(cls, problem: Form, start: Start | None, monitor: Monitor) -> Self | None:
        """The arc must have room for all that can leave the source, or can enter the sink."""
        unpack = problem.width.unpack
        cost = unpack(problem.cost) if problem.width is WIDE else problem.cost
        costly = np.flatnonzero(cost)
        if len(costly) != 1 or cost[costly[0]] > 0 or unpack(problem.supply).any():
            return None
        arc = int(costly[0])
        sides = problem.tail == problem.head[arc], problem.head == problem.tail[arc]
        most = min(total(unpack(problem.capacity[side])) for side in sides)
        return (
            cls(problem, arc, int(cost[arc]))
            if unpack(problem.capacity[[arc]])[0] >= most
            else None
        )

    def back(self, answer: Answer) -> Answer:
        form, (flow, potential) = self.reduced, answer.optimum
        value = total(flow[form.tail == form.head[self._arc]])
        flow = with_room(flow, value) if flow.dtype != object else flow
        flow[self._arc] = value
        potential = with_room(potential, -self._cost) * -self._cost
        return replace(answer, flow=flow, potential=compact(potential))
