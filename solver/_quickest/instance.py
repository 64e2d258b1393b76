"""A problem as the methods see it: integer times, finite capacities, and no useless arcs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import Integers, compact, dot, magnitude, total, with_room
from mcfbench.solver._engines import Form
from mcfbench.solver._quickest.problem import QuickestProblem


@dataclass(frozen=True, eq=False, kw_only=True)
class Arcs:
    """Arcs on the nodes 0 to n − 1, with positive capacities and no negative time."""

    n: int
    tail: NDArray[np.int32]
    head: NDArray[np.int32]
    capacity: Integers
    time: Integers

    def only(self, chosen: Integers) -> "Arcs":
        return Arcs(
            n=self.n,
            tail=self.tail[chosen],
            head=self.head[chosen],
            capacity=self.capacity[chosen],
            time=self.time[chosen],
        )

    def reversed(self) -> "Arcs":
        return replace(self, tail=self.head, head=self.tail)

    def plus(
        self, tail: int, head: int, *, capacities: Sequence[int], times: Sequence[int]
    ) -> "Arcs":
        """These arcs, and some parallel ones at the end."""
        return Arcs(
            n=self.n,
            tail=np.append(self.tail, np.full(len(times), tail, np.int32)),
            head=np.append(self.head, np.full(len(times), head, np.int32)),
            capacity=np.append(self.capacity, compact(np.array(capacities, object))),
            time=np.append(self.time, compact(np.array(times, object))),
        )

    def form(self, supply: Integers | None = None) -> Form:
        supply = np.zeros(self.n, np.int64) if supply is None else supply
        return Form.of(self.tail, self.head, self.capacity, self.time, supply)

    def most_flow(self, source: int, sink: int) -> int:
        """A bound on the value of any flow between two nodes."""
        leaving, entering = self.tail == source, self.head == sink
        return min(total(self.capacity[leaving]), total(self.capacity[entering]))


@dataclass(frozen=True, eq=False, kw_only=True)
class Instance:
    arcs: Arcs
    original: Integers  # each arc's index in the network
    source: int
    sink: int
    amount: int | Fraction

    @classmethod
    def of(cls, problem: QuickestProblem) -> Self:
        network = problem.joined
        original = np.flatnonzero((network.tail != network.head) & (network.capacity > 0))
        arcs = Arcs(
            n=network.n,
            tail=network.tail,
            head=network.head,
            capacity=_bounded_capacities(problem),
            time=network.cost,
        )
        return cls(
            arcs=arcs.only(original),
            original=original,
            source=problem.source,
            sink=problem.sink,
            amount=problem.scaled_amount,
        )

    def value(self, flow: Integers) -> int:
        leaving, entering = self.arcs.tail == self.source, self.arcs.head == self.source
        return total(flow[leaving]) - total(flow[entering])

    def delivered(self, flow: Integers, time: int | Fraction) -> int | Fraction:
        """What the temporal repetition of a flow has delivered by then, if no path is longer."""
        return time * self.value(flow) - dot(flow, self.arcs.time)

    def horizon(self, flow: Integers) -> Fraction:
        """When the temporal repetition of a flow of positive value has delivered the amount."""
        return Fraction(self.amount + dot(flow, self.arcs.time), self.value(flow))


def _bounded_capacities(problem: QuickestProblem) -> Integers:
    """Cuts every capacity down to one more than any arc needs.

    Until the time of the quickest uncapacitated path, if there is one, only paths that have an arc
    with a capacity are of use. So some optimal flow leaves each cut-down arc short of full, and
    optimal potentials give that arc no negative reduced cost.
    """
    network = problem.joined
    capacity, unlimited = network.capacity, network.unlimited
    needed = total(capacity[~unlimited])
    for cut in network.tail == problem.source, network.head == problem.sink:
        if not unlimited[cut].any():
            needed = min(needed, total(capacity[cut]))
    bounded = np.minimum(with_room(capacity, max(magnitude(capacity), needed + 1)), needed + 1)
    bounded[unlimited] = needed + 1
    return compact(bounded)
