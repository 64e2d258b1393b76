"""The flow that delivers the most by a given time, and how it changes with that time.

By the time T, the repetition of a static flow of value v delivers T·v − Σ τx. A flow maximises
that if it is a minimum-cost flow under potentials that differ by T from the source to the sink
(Ford and Fulkerson 1958).
"""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from mcfbench.solver._core import Integers, compact, magnitude, total, with_room
from mcfbench.solver._engines import Monitor, call
from mcfbench.solver._quickest import kernel
from mcfbench.solver._quickest.change import Stops, cheapest_change
from mcfbench.solver._quickest.instance import Arcs, Instance

# A move by less than this share of the time is short. On goto-8, the simplex makes a move by an
# eighth in half the time that cost scaling takes, and one by three tenths in three times that.
_SHORT = Fraction(1, 5)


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
    distance = with_room(found, 3 * limit + magnitude(arcs.time))
    distance[found == radius] = limit
    return distance


def move(
    instance: Instance, optimum: Optimum, time: int, monitor: Monitor, sooner: Stops = ()
) -> Optimum:
    """The optimum for another time, found by a minimum-cost flow on the arcs that can change.

    If the time moves by `shift`, the flow changes along residual paths between the source and the
    sink whose reduced cost is below `shift`. The closer the times, the fewer arcs those have.
    With `sooner`, the move may stop short of the time.
    """
    now = optimum.time(instance)
    if time == now:
        return optimum
    origin, target = (instance.source, instance.sink)[:: 1 if time > now else -1]
    shift = abs(time - now)
    residual, index, direction = _residual(instance.arcs, optimum, shift)
    remaining = distances(residual.reversed(), target, shift, monitor)
    if remaining[origin] == shift:
        return Optimum(optimum.flow, _add(optimum.potential, shift - remaining))

    earliest = distances(residual, origin, shift, monitor)
    is_useful = earliest[residual.tail] + residual.time + remaining[residual.head] < shift
    useful, is_short = np.flatnonzero(is_useful), shift < _SHORT * now
    stops = [(0, shift), *sooner]
    change, rise = cheapest_change(residual.only(useful), origin, target, stops, is_short, monitor)
    flow = with_room(optimum.flow, magnitude(instance.arcs.capacity)).copy()
    np.add.at(flow, index[useful], direction[useful] * change.astype(flow.dtype))
    # Kept between these two, the potentials hold on the arcs that were left out as well.
    latest = np.maximum(int(rise[target]) - remaining, 0)
    rise = np.minimum(np.maximum(rise, earliest), latest)
    return Optimum(flow, _add(optimum.potential, rise))


def in_halves(instance: Instance) -> Instance:
    """Twice the times. What is optimal there for 2k + 1 is optimal here from k to k + 1."""
    arcs = instance.arcs
    time = 2 * with_room(arcs.time, 2 * arcs.n * magnitude(arcs.time))
    return replace(instance, arcs=replace(arcs, time=time))


def optimum_until(instance: Instance, time: int, monitor: Monitor) -> Optimum:
    """The optimum for all times from `time` − 1 to `time`."""
    optimum, longest = Optimum.empty(instance.arcs), instance.arcs.n * magnitude(instance.arcs.time)
    if time:
        optimum = move(in_halves(instance), optimum, 2 * min(time - 1, longest) + 1, monitor)
    return Optimum(optimum.flow, optimum.potential // 2)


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


def _add(left: Integers, right: Integers) -> Integers:
    return compact(with_room(left, magnitude(left) + magnitude(right)) + right)
