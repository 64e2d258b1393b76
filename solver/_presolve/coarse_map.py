"""A coarser network for a grid or a map, in which neighbours have merged in pairs."""

from typing import Self

import numpy as np

from mcfbench.solver._core import Answer, Start, magnitude, total, with_room
from mcfbench.solver._engines import Form, Monitor, call
from mcfbench.solver._presolve.kernels import contract
from mcfbench.solver._presolve.reduction import Reduction

_MOST_NODES, _MOST_ARCS = 0.7, 0.8  # the shares that may be left, for the level to be worth it


class CoarseMap(Reduction[Form, Form]):
    """One level of a multiscale solve, for a form with no negative cost and few binding limits."""

    name = "coarse-map"

    def __init__(self, form: Form, monitor: Monitor) -> None:
        self._form = form
        self._pair, self._inward, self._outward, self._behind, cost = call(contract, form, monitor)
        supply = form.width.unpack(form.supply)
        self._excess = with_room(supply, 2 * total(supply[supply > 0]) + 1)
        merged = np.zeros(int(self._pair.max()) + 1, self._excess.dtype)
        np.add.at(merged, self._pair, self._excess)
        self.supply = total(merged[merged > 0])  # of the coarse form, in all
        capacity = np.full(len(cost), self.supply + 1, merged.dtype)
        tail, head = (self._pair[ends[self._behind]] for ends in (form.tail, form.head))
        self.reduced = Form.of(tail, head, capacity, cost, merged)
        self.why = f"merged neighbours in pairs, which leaves {len(merged):,} nodes"

    @classmethod
    def apply(cls, problem: Form, start: Start | None, monitor: Monitor) -> Self | None:
        level = cls(problem, monitor)
        nodes, arcs = level.reduced.n / problem.n, level.reduced.m / max(problem.m, 1)
        return level if nodes <= _MOST_NODES and arcs <= _MOST_ARCS else None

    def back(self, answer: Answer) -> Start:
        """Gives the coarse optimum, with the flows that it implies within each pair."""
        form, (coarse_flow, potential) = self._form, answer.optimum
        used = np.flatnonzero(coarse_flow)
        excess = self._excess.copy()
        arcs, amounts = self._behind[used], coarse_flow[used].astype(excess.dtype)
        flow = np.zeros(form.m, excess.dtype)
        flow[arcs] = amounts
        np.subtract.at(excess, form.tail[arcs], amounts)
        np.add.at(excess, form.head[arcs], amounts)

        led = np.flatnonzero(self._inward >= 0)
        sends = excess[led] > 0
        inside = np.where(sends, self._inward[led], self._outward[led])
        flow[inside] = abs(excess[led])
        cost = form.width.unpack(form.cost[inside])
        potential = with_room(potential, magnitude(potential) + magnitude(cost))
        potential = potential[self._pair]
        potential[led] += np.where(sends, -cost, cost)
        return Start(flow, potential)
