"""A coarser network for a grid or a map, in which neighbours have merged in pairs."""

import numpy as np

from mcfbench.solver._algorithms.coarsening import kernel
from mcfbench.solver._algorithms.shared import Answer, Monitor, NormalForm, call
from mcfbench.solver._model import total


class Pairs:
    """For a narrow form with no negative cost, whose capacities seldom bind."""

    def __init__(self, form: NormalForm, monitor: Monitor) -> None:
        self._form = form
        self._pair, self._inward, self._outward, self._behind, cost = call(
            kernel.contract, form, monitor
        )
        supply = np.zeros(int(self._pair.max()) + 1, np.int64)
        np.add.at(supply, self._pair, form.supply)
        capacity = np.full(len(cost), total(supply[supply > 0]) + 1)
        tail, head = (self._pair[ends[self._behind]] for ends in (form.tail, form.head))
        self.coarse = NormalForm.of(tail, head, capacity, cost, supply)

    def refine(self, answer: Answer) -> NormalForm:
        """The form, to start from a coarse optimum and the flows that it implies in each pair."""
        form, used = self._form, np.flatnonzero(answer.flow)
        arcs, amounts = self._behind[used], answer.flow[used]
        flow, excess = np.zeros(form.m, np.int64), form.supply.copy()
        flow[arcs] = amounts
        np.subtract.at(excess, form.tail[arcs], amounts)
        np.add.at(excess, form.head[arcs], amounts)

        led = np.flatnonzero(self._inward >= 0)
        sends = excess[led] > 0
        inside = np.where(sends, self._inward[led], self._outward[led])
        flow[inside] = abs(excess[led])
        potential = answer.potential[self._pair]
        potential[led] += np.where(sends, -1, 1) * form.cost[inside]
        return form.starting_from(flow, potential)
