"""The flow that delivers the most by a given time, and how it changes with that time.

By the time T, the repetition of a static flow of value v delivers T·v − Σ τx. A flow maximises
that if it is a minimum-cost flow under potentials that differ by T from the source to the sink
(Ford and Fulkerson 1958).
"""

from dataclasses import dataclass, replace

import numpy as np

from mcfbench.solver._algorithms import ALGORITHMS, Monitor, call, make_settings
from mcfbench.solver._model import Integers, compact, magnitude, total, with_room
from mcfbench.solver._quickest import kernel
from mcfbench.solver._quickest.instance import Arcs, Instance

# With one source and up to this many arcs a node, the simplex measures quicker than cost scaling.
_SPARSE = 4


@dataclass(frozen=True, eq=False)
class Optimum:
    """A minimum-cost flow, and potentials that leave no residual reduced cost negative."""

    flow: Integers
    potential: Integers

    @classmethod
    def empty(cls, arcs: Arcs) -> "Optimum":
        """The optimum for the time 0."""
        return cls(np.zeros(len(arcs.tail), np.int64), np.zeros(arcs.n, np.int64))

    def time(self, instance: Instance) -> int:
        """The time by which no flow delivers more than this one."""
        return int(self.potential[instance.sink]) - int(self.potential[instance.source])


def distances(arcs: Arcs, origin: int, limit: int, monitor: Monitor) -> Integers:
    """The least time from `origin` to each node, or `limit` if that is less."""
    radius = min(limit, total(arcs.time) + 1)  # the limit may be too large for a kernel
    found = call(kernel.distances, arcs.form(), monitor, origin, radius)
    distance = with_room(found, 2 * limit + magnitude(arcs.time))
    distance[found == radius] = limit
    return distance


def move(instance: Instance, optimum: Optimum, time: int, monitor: Monitor) -> Optimum:
    """The optimum for another time, found by a minimum-cost flow on the arcs that can change.

    If the time moves by `shift`, the flow changes along residual paths between the source and the
    sink whose reduced cost is below `shift`. The closer the times, the fewer arcs those have.
    """
    shift = time - optimum.time(instance)
    if shift == 0:
        return optimum
    origin, target = (instance.source, instance.sink)[:: 1 if shift > 0 else -1]
    shift = abs(shift)
    residual, index, direction = _residual(instance.arcs, optimum, shift)
    backward = replace(residual, tail=residual.head, head=residual.tail)
    latest = shift - distances(backward, target, shift, monitor)
    if latest[origin] == 0:
        return Optimum(optimum.flow, _add(optimum.potential, latest))

    earliest = distances(residual, origin, shift, monitor)
    useful = np.flatnonzero(earliest[residual.tail] + residual.time < latest[residual.head])
    change, rise = _cheapest_change(residual.only(useful), origin, target, shift, monitor)
    flow = with_room(optimum.flow, magnitude(instance.arcs.capacity)).copy()
    np.add.at(flow, index[useful], direction[useful] * change.astype(flow.dtype))
    # Kept between these two, the potentials hold on the arcs that were left out as well.
    rise = np.minimum(np.maximum(rise, earliest), latest)
    return Optimum(flow, _add(optimum.potential, rise))


def _residual(arcs: Arcs, optimum: Optimum, limit: int) -> tuple[Arcs, Integers, Integers]:
    """The residual arcs of reduced cost below `limit`, the arc behind each, and its direction."""
    flow, potential = optimum.flow, optimum.potential
    potential = with_room(potential, 2 * magnitude(potential) + magnitude(arcs.time))
    reduced = potential[arcs.tail] - potential[arcs.head] + arcs.time
    along = np.flatnonzero((flow < arcs.capacity) & (reduced < limit))
    against = np.flatnonzero((flow > 0) & (reduced > -limit))
    residual = Arcs(
        n=arcs.n,
        tail=np.concatenate([arcs.tail[along], arcs.head[against]]),
        head=np.concatenate([arcs.head[along], arcs.tail[against]]),
        capacity=np.concatenate([arcs.capacity[along] - flow[along], flow[against]]),
        time=np.concatenate([reduced[along], -reduced[against]]),
    )
    direction = np.repeat([1, -1], [len(along), len(against)])
    return residual, np.concatenate([along, against]), direction


def _cheapest_change(
    arcs: Arcs, origin: int, target: int, shift: int, monitor: Monitor
) -> tuple[Integers, Integers]:
    """A flow on every path that costs less than `shift`, and its potentials, 0 at the origin.

    More is supplied than the arcs can carry. The rest takes a bypass that costs `shift`, and is
    neither empty nor full, so the target's potential is `shift` exactly.
    """
    used = np.zeros(arcs.n, bool)
    used[arcs.tail] = used[arcs.head] = True
    number = np.cumsum(used, dtype=np.int32) - 1
    arcs = replace(arcs, n=int(used.sum()), tail=number[arcs.tail], head=number[arcs.head])
    origin, target = int(number[origin]), int(number[target])

    offered = arcs.most_flow(origin, target) + 1
    supply = with_room(np.zeros(arcs.n, np.int64), offered)
    supply[origin], supply[target] = offered, -offered
    form = arcs.plus(origin, target, capacity=offered + 1, time=shift).form(supply)
    algorithm = ALGORITHMS["network-simplex" if form.m <= _SPARSE * form.n else "cost-scaling"]
    answer = algorithm.run(form, make_settings(), replace(monitor, counts={}, parts={}, phases=[]))
    potential = with_room(answer.potential, 2 * magnitude(answer.potential))
    return answer.flow[:-1], (potential - potential[origin])[number]


def _add(left: Integers, right: Integers) -> Integers:
    return compact(with_room(left, magnitude(left) + magnitude(right)) + right)
