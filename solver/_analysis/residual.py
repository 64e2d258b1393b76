"""The residual network of an optimal flow, and its cheapest cycles.

A cycle's cost is the same under any potentials, so nothing that is found here depends on them.
They only make every reduced cost non-negative, for Dijkstra's algorithm.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._analysis import kernel
from mcfbench.solver._core import Integers, Network, Start, magnitude, reduced_costs, with_room
from mcfbench.solver._engines import Form, Monitor, call, potentials_or_cycle

Mask = NDArray[np.bool_]

_FEW_ORIGINS = 4  # up to so many, searching outright is quicker than contracting and finding a hub


class Costs(NamedTuple):
    """The costs of some paths or cycles. Where there is none, `value` means nothing."""

    value: Integers
    exists: Mask


@dataclass(frozen=True, eq=False)
class Residual:
    """Each arc of a plain network, and whether its flow can rise and fall."""

    network: Network
    can_rise: Mask
    can_fall: Mask
    potential: Integers
    reduced_cost: Integers

    @classmethod
    def of(cls, network: Network, optimum: Start, monitor: Monitor) -> Self:
        """The flow must be optimal. Potentials that do not prove it are corrected."""
        flow, potential = optimum.flow, optimum.potential
        can_rise, can_fall = (flow < network.capacity) | network.unlimited, flow > network.lower
        reduced = reduced_costs(network, potential)
        if (can_rise & (reduced < 0)).any() or (can_fall & (reduced > 0)).any():
            tail = np.concatenate([network.tail[can_rise], network.head[can_fall]])
            head = np.concatenate([network.head[can_rise], network.tail[can_fall]])
            cost = np.concatenate([reduced[can_rise], -reduced[can_fall]])
            change, _ = potentials_or_cycle(network.n, tail, head, cost, monitor)
            assert change is not None
            potential = with_room(potential, magnitude(potential) + magnitude(change)) + change
            reduced = reduced_costs(network, potential)
        # A distance is the cost of a path plus a difference of potentials.
        room = 4 * (network.n * magnitude(network.cost) + 2 * magnitude(potential))
        return cls(network, can_rise, can_fall, *(with_room(x, room) for x in (potential, reduced)))

    def without(self, arcs: Integers) -> Self:
        """The same with the flow on these arcs fixed."""
        can_rise, can_fall = self.can_rise.copy(), self.can_fall.copy()
        can_rise[arcs] = can_fall[arcs] = False
        return replace(self, can_rise=can_rise, can_fall=can_fall)

    def path_costs(self, origins: Integers, targets: Integers, monitor: Monitor) -> Costs:
        """Gives the cost of a cheapest path from each origin to its target."""
        found = _distances(self._form()[0], origins, targets, monitor)
        return Costs(found + self.potential[targets] - self.potential[origins], found >= 0)

    def cycle_costs(self, arcs: Integers, monitor: Monitor) -> tuple[Costs, Costs]:
        """Gives the cheapest cycle that raises each arc's flow, and the cheapest that lowers it.

        The arc's own capacity is no obstacle, but its lower bound is. For a full arc, a cycle that
        costs more than nothing may be reported as costing nothing.
        """
        form, kept = self._form()
        tail, head, falls = self.network.tail[arcs], self.network.head[arcs], self.can_fall[arcs]
        is_free = self.can_rise[arcs] & falls & (tail != head)
        there, back = np.full((2, len(arcs)), -1, self.reduced_cost.dtype)
        if is_free.any():
            places = np.searchsorted(kept, arcs[is_free]).astype(np.int32)
            there[is_free], back[is_free] = call(kernel.detours, form, monitor, places)
        # The path that closes the cycle runs against any other arc, or has no use for it.
        rising, falling = np.flatnonzero(~is_free), np.flatnonzero(~is_free & falls)
        origins = np.concatenate([head[rising], tail[falling]])
        found = _distances(form, origins, np.concatenate([tail[rising], head[falling]]), monitor)
        back[rising], there[falling] = found[: len(rising)], found[len(rising) :]
        reduced = self.reduced_cost[arcs]
        return Costs(back + reduced, back >= 0), Costs(there - reduced, there >= 0)

    def on_free_cycles(self, monitor: Monitor) -> tuple[Mask, int]:
        """Marks the arcs whose ends can reach each other, and which can change, at no cost.

        Also gives the number of independent cycles among those arcs.
        """
        network, component = self.network, call(kernel.strong_components, self._form()[0], monitor)
        is_tight = (self.reduced_cost == 0) & (self.can_rise | self.can_fall)
        marked = is_tight & (component[network.tail] == component[network.head])
        components = int((component == np.arange(network.n)).sum())
        return marked, int(marked.sum()) - network.n + components

    def _form(self) -> tuple[Form, Integers]:
        """Gives the kernel's form, and the arcs in it. Each has room for 2, and carries 0 to 2."""
        network = self.network
        kept = np.flatnonzero((self.can_rise | self.can_fall) & (network.tail != network.head))
        flow = 1 + self.can_fall[kept].astype(np.int32) - self.can_rise[kept]
        return _form(
            network.n, network.tail[kept], network.head[kept], self.reduced_cost[kept], flow
        ), kept


def _form(n: int, tail: Integers, head: Integers, cost: Integers, flow: Integers) -> Form:
    form = Form.of(tail, head, np.full(len(tail), 2, np.int32), cost, np.zeros(n, np.int64))
    return replace(form, flow=form.width.pack(flow, form.width.arc_type), price=form.supply)


def _distances(form: Form, origins: Integers, targets: Integers, monitor: Monitor) -> Integers:
    """Gives distances in reduced costs, or −1. All pairs with one origin share a search."""
    if not len(origins):
        return np.zeros(0, np.int64)
    is_many = len(np.unique(origins)) > _FEW_ORIGINS
    if is_many:
        component = call(kernel.strong_components, form, monitor)
        form, origins, targets = (
            _contracted(form, component),
            component[origins],
            component[targets],
        )
    order = np.argsort(origins, kind="stable")
    pairs = (nodes[order].astype(np.int32) for nodes in (origins, targets))
    found = call(kernel.distances, form, monitor, next(pairs), next(pairs), is_many)
    distances = np.empty_like(found)
    distances[order] = found
    return distances


def _contracted(form: Form, component: Integers) -> Form:
    """Moves the arcs of each component to its first node."""
    assert form.flow is not None
    tail, head = component[form.tail], component[form.head]
    kept = np.flatnonzero(tail != head)
    arrays = {name: getattr(form, name)[kept] for name in ("capacity", "cost", "flow")}
    return replace(form, tail=tail[kept], head=head[kept], **arrays)
