"""Costs with any number of digits, solved a few digits at a time.

Floats can differ in size by far more than the kernels' 128 bits. Each round solves for the leading
bits of the reduced costs, and so leaves the flow ε-optimal for a far smaller ε. An arc whose
reduced cost is beyond nε then has the same flow in every optimum, so that cost can be cut down.
"""

from typing import Self

import numpy as np

from mcfbench.solver._core import (
    Answer,
    Integers,
    Network,
    Problem,
    Start,
    compact,
    cost_limit,
    magnitude,
    reduced_costs,
    variant,
)
from mcfbench.solver._engines import Monitor
from mcfbench.solver._presolve.reduction import Reduction


class LeadingDigits(Reduction[Problem, Problem]):
    name = "leading-digits"

    def __init__(self, network: Network, potential: Integers, reduced: Integers) -> None:
        """`reduced` are the reduced costs under the potentials, or some with the same optima."""
        self._potential, self._unit = potential, magnitude(reduced) // cost_limit(network.n) + 1
        # Rounding up makes no cycle negative that was not.
        leading = reduced if self._unit == 1 else -(-reduced // self._unit)
        self.reduced = Problem(variant(network, cost=compact(leading)))
        dropped = self._unit.bit_length() - 1
        self.why = f"the costs are too wide for 128 bits; this round leaves out {dropped} bits"

    @classmethod
    def apply(cls, problem: Problem, start: Start | None, monitor: Monitor) -> Self | Answer | None:
        network = problem.network
        if not (network.cost.dtype.hasobject and magnitude(network.cost) > cost_limit(network.n)):
            return None
        if start and start.is_feasible:
            return cls.after(network, start)
        return cls(network, np.zeros(network.n, np.int64), network.cost)

    @classmethod
    def after(cls, network: Network, last: Start) -> Self | Answer:
        """Gives the next round, or the answer if the last round's flow is optimal."""
        reduced = reduced_costs(network, last.potential).astype(object)
        bound = 2 * network.n * _epsilon(network, last.flow, reduced)
        if not bound:
            return Answer(last.flow, last.potential)
        return cls(network, last.potential, np.minimum(np.maximum(reduced, -bound), bound))

    def forward(self, start: Start) -> Start:
        return Start(start.flow, np.zeros(len(self._potential), np.int64))

    def back(self, answer: Answer) -> Answer | Start:
        if answer.flow is None or answer.potential is None:
            return answer
        potential = compact(self._potential + self._unit * answer.potential.astype(object))
        if self._unit == 1:
            return Answer(answer.flow, potential)
        return Start(answer.flow, potential, is_feasible=True)


def _epsilon(network: Network, flow: Integers, reduced: Integers) -> int:
    rising, falling = (flow < network.capacity) | network.unlimited, flow > network.lower
    return int(max(-reduced[rising].min(initial=0), reduced[falling].max(initial=0)))
