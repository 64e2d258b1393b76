"""`StandardForm` and `TerminalArcs` in one pass, for the usual maximum flow between terminals.

The cut of an image takes so few looks at each arc that those two would be most of its time.
"""

from typing import Self

import numpy as np

from mcfbench.solver._core import Answer, Network, Problem, Start
from mcfbench.solver._engines import NARROW, Form, Monitor
from mcfbench.solver._presolve.kernels import fold_terminal_arcs, unfold_terminal_arcs
from mcfbench.solver._presolve.reduction import Reduction
from mcfbench.solver._presolve.terminal_arcs import TerminalArcs


class CutForm(Reduction[Problem, Form]):
    """Loops and the arcs at the terminals stay in the form, with no room."""

    name, why = TerminalArcs.name, TerminalArcs.why

    def __init__(self, network: Network, form: Form) -> None:
        self._network, self.reduced = network, form

    @classmethod
    def apply(cls, problem: Problem, start: Start | None, monitor: Monitor) -> Self | None:
        """For a maximum flow with no lower bounds."""
        network = problem.network
        if not (folded := network.terminals and fold_terminal_arcs(network)):
            return None
        (room, supply), free = folded, np.zeros(network.m, np.int32)
        return cls(
            network, Form(NARROW, network.tail, network.head, room, free, supply, goal="max_flow")
        )

    def back(self, answer: Answer) -> Answer:
        assert self._network.terminals
        (flow, potential), (source, sink) = answer.optimum, self._network.terminals
        unfold_terminal_arcs(self._network, self.reduced.supply, flow)
        potential[source], potential[sink] = -1, 0
        return answer
