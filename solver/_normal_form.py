"""The normal form, which is all that an algorithm sees.

It has no lower bounds, loops or empty arcs, every capacity is finite, and its arrays are in the
narrowest width that holds them. Its optimal potentials are optimal for the network as well.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._exact import INT32_MAX, Integers, compact, magnitude, total, with_room
from mcfbench.solver._network import Network
from mcfbench.solver._width import NARROW, WIDE, Width


@dataclass(frozen=True, eq=False, kw_only=True)
class NormalForm:
    """Arc a carries from 0 to capacity[a] > 0. Arrays are contiguous, in the types of `width`."""

    width: Width
    tail: NDArray[np.int32]
    head: NDArray[np.int32]
    capacity: Integers
    cost: Integers
    supply: Integers

    @classmethod
    def of(
        cls,
        tail: NDArray[np.int32],
        head: NDArray[np.int32],
        capacity: Integers,
        cost: Integers,
        supply: Integers,
    ) -> Self:
        # A narrow excess stays below 2**62: 2**28 arcs of capacity under 2**31 add at most 2**59.
        fits = max(magnitude(capacity), magnitude(cost)) <= INT32_MAX
        width = NARROW if fits and magnitude(supply) * len(supply) < 2**61 else WIDE
        return cls(
            width=width,
            tail=np.ascontiguousarray(tail, np.int32),
            head=np.ascontiguousarray(head, np.int32),
            capacity=width.pack(capacity, width.arc_type),
            cost=width.pack(cost, width.arc_type),
            supply=width.pack(supply, width.node_type),
        )

    @property
    def n(self) -> int:
        return len(self.supply)

    @property
    def m(self) -> int:
        return len(self.tail)

    def widened(self) -> Self:
        """The wide twin of a narrow form."""
        return replace(
            self,
            width=WIDE,
            capacity=WIDE.pack(self.capacity, WIDE.arc_type),
            cost=WIDE.pack(self.cost, WIDE.arc_type),
            supply=WIDE.pack(self.supply, WIDE.node_type),
        )


class Normalisation:
    """Takes a network to its normal form, and a flow in that form back to the network."""

    def __init__(self, network: Network) -> None:
        self._network = network
        room, supply = _shift_lower_bounds(network)
        room = _bound_capacities(network, room, supply)

        # A loop is full if it pays and empty if not, whatever the other arcs do.
        loop = network.tail == network.head
        self._full_loops = np.flatnonzero(loop & (network.cost < 0))
        self._loop_flow = room[self._full_loops]

        keep = ~loop & (room > 0)
        self.arcs: slice | Integers = slice(None) if keep.all() else np.flatnonzero(keep)
        """Which arcs of the network the form has."""

        tail, head, cost = network.tail[self.arcs], network.head[self.arcs], network.cost[self.arcs]
        self.form = NormalForm.of(tail, head, room[self.arcs], cost, supply)

    def restore(self, flow: Integers) -> Integers:
        lower = self._network.lower
        largest = max(magnitude(flow), magnitude(self._loop_flow)) + magnitude(lower)
        restored = with_room(lower, largest).copy()
        restored[self.arcs] += with_room(flow, largest)
        restored[self._full_loops] += with_room(self._loop_flow, largest)
        return compact(restored)


def _shift_lower_bounds(network: Network) -> tuple[Integers, Integers]:
    """Sends each lower bound in advance. Gives the capacities and supplies that remain."""
    shift = magnitude(network.lower)
    if shift == 0:
        return network.capacity, network.supply
    capacity = np.where(network.unlimited, network.lower, network.capacity)
    room = with_room(capacity, magnitude(capacity) + shift) - network.lower
    largest = magnitude(network.supply) + 2 * shift * network.m
    supply, lower = with_room(network.supply, largest).copy(), with_room(network.lower, largest)
    np.subtract.at(supply, network.tail, lower)
    np.add.at(supply, network.head, lower)
    return compact(room), compact(supply)


def _bound_capacities(network: Network, room: Integers, supply: Integers) -> Integers:
    """Cuts every capacity down to one more than any arc needs.

    Some optimal flow splits into paths, which carry the supply, and negative cycles. Each such
    cycle has a negative arc, and an arc with a capacity unless the problem is unbounded. That flow
    leaves a cut-down arc short of full, so optimal potentials give it no negative reduced cost.
    """
    negative = network.cost < 0
    on_every_cycle = ~network.unlimited if (negative & network.unlimited).any() else negative
    bound = total(supply[supply > 0]) + total(room[on_every_cycle]) + 1
    if not network.unlimited.any():
        return room if bound >= magnitude(room) else np.minimum(room, bound)
    room = np.minimum(with_room(room, max(bound, magnitude(room))), bound)
    room[network.unlimited] = bound
    return room
