"""A coarser network for a grid or a map, in which neighbours have merged in pairs."""

import numpy as np

from mcfbench.solver._algorithms.coarsening import kernel
from mcfbench.solver._algorithms.shared import Answer, Monitor, NormalForm, call
from mcfbench.solver._model import magnitude, total, with_room


class Pairs:
    """For a form with no negative cost, whose capacities seldom bind."""

    def __init__(self, form: NormalForm, monitor: Monitor) -> None:
        self._form = form
        self._pair, self._inward, self._outward, self._behind, cost = call(
            kernel.contract, form, monitor
        )
        supply = form.width.unpack(form.supply)
        self._excess = with_room(supply, 2 * total(supply[supply > 0]) + 1)
        merged = np.zeros(int(self._pair.max()) + 1, self._excess.dtype)
        np.add.at(merged, self._pair, self._excess)
        self.supply = total(merged[merged > 0])  # of the coarse form, in all
        capacity = np.full(len(cost), self.supply + 1, merged.dtype)
        tail, head = (self._pair[ends[self._behind]] for ends in (form.tail, form.head))
        self.coarse = NormalForm.of(tail, head, capacity, cost, merged)

    def refine(self, answer: Answer) -> NormalForm:
        """The form, to start from a coarse optimum and the flows that it implies in each pair."""
        form, used = self._form, np.flatnonzero(answer.flow)
        excess = self._excess.copy()
        arcs, amounts = self._behind[used], answer.flow[used].astype(excess.dtype)
        flow = np.zeros(form.m, excess.dtype)
        flow[arcs] = amounts
        np.subtract.at(excess, form.tail[arcs], amounts)
        np.add.at(excess, form.head[arcs], amounts)

        led = np.flatnonzero(self._inward >= 0)
        sends = excess[led] > 0
        inside = np.where(sends, self._inward[led], self._outward[led])
        flow[inside] = abs(excess[led])
        cost = form.width.unpack(form.cost[inside])
        potential = with_room(answer.potential, magnitude(answer.potential) + magnitude(cost))
        potential = potential[self._pair]
        potential[led] += np.where(sends, -cost, cost)
        return form.starting_from(flow, potential)
