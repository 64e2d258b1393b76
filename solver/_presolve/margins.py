"""What a unit more or less costs on each arc, at a flow of a network with quadratic costs."""

from typing import Self

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    CertificateError,
    Integers,
    Network,
    compact,
    cost_limit,
    magnitude,
    with_room,
)
from mcfbench.solver._engines import Monitor, potentials_or_cycle

Mask = NDArray[np.bool_]

_HEADROOM = 64  # for the slopes and the widths of the pieces that are made from these arrays


class Margins:
    """One unit more costs slope + quadratic, and one less saves slope − quadratic."""

    def __init__(self, network: Network, flow: Integers, potential: Integers) -> None:
        assert network.quadratic is not None
        largest = magnitude(network.cost) + 2 * magnitude(potential) + magnitude(network.lower)
        largest += 2 * (magnitude(network.quadratic) + 1) * (magnitude(flow) + 1)
        self.network = network
        self.flow, self.potential, self.quadratic, cost = (
            with_room(values, _HEADROOM * largest)
            for values in (flow, potential, network.quadratic, network.cost)
        )
        self.slope = cost + 2 * self.quadratic * self.flow
        self.reduced = self.slope + self.potential[network.tail] - self.potential[network.head]
        self._can_rise = (flow < network.capacity) | network.unlimited
        self._can_fall = flow > network.lower

    @classmethod
    def within_bounds(cls, network: Network, flow: Integers, potential: Integers) -> Self:
        flow = np.where(network.unlimited, flow, np.minimum(flow, network.capacity))
        return cls(network, np.maximum(flow, network.lower), potential)

    def excess(self) -> Integers:
        """Gives what each node has yet to send."""
        network = self.network
        largest = magnitude(network.supply) + 2 * network.m * magnitude(self.flow)
        excess, flow = with_room(network.supply, largest).copy(), with_room(self.flow, largest)
        np.subtract.at(excess, network.tail, flow)
        np.add.at(excess, network.head, flow)
        return compact(excess)

    def room(self, arcs: Integers, way: int, most: Integers) -> Integers:
        """Gives how far each flow can move up (1) or down (−1); on a parabola, at most `most`."""
        network, flow = self.network, self.flow[arcs]
        is_open = network.unlimited[arcs] & (way > 0)
        bound = np.where(is_open, 0, (network.capacity if way > 0 else network.lower)[arcs])
        room = way * (with_room(bound, magnitude(bound) + magnitude(flow)) - flow)
        is_capped = is_open | ((self.quadratic[arcs] > 0) & (room > most))
        return np.where(is_capped, most, room)

    def gains(self) -> Mask:
        """Marks the arcs that gain by a unit more or less, at these potentials."""
        return self._pays(self.reduced)

    def free(self) -> Mask:
        """Marks the arcs that are between their bounds."""
        return self._can_rise & self._can_fall

    def busy(self) -> Mask:
        """Marks the arcs that are free, or would gain at potentials of 0."""
        return self.free() | self._pays(self.slope)

    def priced(self, near: int, monitor: Monitor) -> tuple[Integers, Mask]:
        """Gives new potentials, and the arcs of paths that cost less than `near` under them.

        The ends of busy arcs keep their potentials. Every other node gets its distance from them,
        along arcs that have no negative cost. So a path that pays shows at its last arc.
        """
        network, busy, root = self.network, self.busy(), self.network.n
        is_fixed = np.zeros(root, bool)
        is_fixed[network.tail[busy]] = is_fixed[network.head[busy]] = True
        arcs = np.flatnonzero(~busy & (self._can_rise | self._can_fall))
        is_up, fixed = self._can_rise[arcs], np.flatnonzero(is_fixed).astype(np.int32)
        tail, head, slope = network.tail[arcs], network.head[arcs], self.slope[arcs]
        tail, head = np.where(is_up, tail, head), np.where(is_up, head, tail)
        cost, is_last = np.where(is_up, slope, -slope) + self.quadratic[arcs], is_fixed[head]
        labels = self.potential[fixed]
        if max(magnitude(cost), magnitude(labels)) > cost_limit(root):  # too wide for the search
            return self.potential, np.ones(network.m, bool)
        distance, _ = potentials_or_cycle(
            root + 1,
            np.concatenate([tail[~is_last], np.full(len(fixed), root, np.int32)]),
            np.concatenate([head[~is_last], fixed]),
            compact(np.concatenate([cost[~is_last], labels - (labels.max() if len(fixed) else 0)])),
            monitor,
        )
        assert distance is not None
        cost = cost + distance[tail] - distance[head]

        arc_into, tight = np.full(root, -1), np.flatnonzero(~is_last & (cost == 0))
        arc_into[head[tight]] = tight
        is_taken, front = np.zeros(len(arcs), bool), np.flatnonzero(is_last & (cost < near))
        while front.size:
            is_taken[front] = True
            front = arc_into[tail[front]]
            front = front[(front >= 0) & ~is_taken[front]]
        on_paths = np.zeros(network.m, bool)
        on_paths[arcs[is_taken]] = True
        return distance[:root], on_paths

    def _pays(self, slope: Integers) -> Mask:
        up, down = slope + self.quadratic < 0, slope - self.quadratic > 0
        return np.asarray((up & self._can_rise) | (down & self._can_fall))


def least_change(network: Network, flow: Integers, monitor: Monitor) -> Integers:
    """Gives the greatest potentials up to 0 that prove a linear optimum with no lower bounds.

    An engine's own may lie anywhere in their ranges, and would unsettle the arcs that sat out.
    """
    rising, falling = (flow < network.capacity) | network.unlimited, flow > 0
    cost = with_room(network.cost, magnitude(network.cost))
    potential, _ = potentials_or_cycle(
        network.n,
        np.concatenate([network.tail[rising], network.head[falling]]),
        np.concatenate([network.head[rising], network.tail[falling]]),
        np.concatenate([cost[rising], -cost[falling]]),
        monitor,
    )
    if potential is None:
        raise CertificateError("the flow of a round of linear pieces leaves a negative cycle")
    return potential
