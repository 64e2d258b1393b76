"""The standard form, which is all that an engine sees.

It has no lower bounds, loops or empty arcs, every capacity is finite, and its arrays are in the
narrowest width that holds them.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import INT32_MAX, Goal, InputError, Integers, Start, magnitude, with_room
from mcfbench.solver._engines.shared.width import NARROW, WIDE, Width


@dataclass(eq=False, slots=True)  # never changed, but a frozen one is slow to make
class Form:
    """Arc a carries from 0 to capacity[a] > 0. Arrays are contiguous, in the types of `width`.

    An algorithm starts from `flow` and `price`, if it is given them. The flow keeps within the
    capacities, but need not meet the supplies. The prices lie between −nC and 0, where C is the
    largest cost, and need not suit the flow.

    The supplies sum to 0, unless the goal is `max_flow`. Then there are no costs, and the supplies
    and demands are the most that may be shipped; `terminals` are a pair whose amounts never bind.
    """

    width: Width
    tail: NDArray[np.int32]
    head: NDArray[np.int32]
    capacity: Integers
    cost: Integers
    supply: Integers
    flow: Integers | None = None
    price: Integers | None = None
    goal: Goal = "balance"
    terminals: tuple[int, int] | None = None

    @classmethod
    def of(
        cls,
        tail: NDArray[np.int32],
        head: NDArray[np.int32],
        capacity: Integers,
        cost: Integers,
        supply: Integers,
    ) -> Self:
        dearest = magnitude(cost)
        if dearest > 2**120:
            raise InputError("the costs need more than 120 bits here; give them fewer digits")
        # A narrow excess stays below 2**62: 2**28 arcs of capacity under 2**31 add at most 2**59.
        fits = max(magnitude(capacity), dearest) <= INT32_MAX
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

    def starting_from(self, start: Start) -> Self:
        """The same problem with a warm start, which is made of any integers at all."""
        width, flow, potential = self.width, start.flow, start.potential
        capacity, cost = (
            (self.capacity, self.cost)
            if width is NARROW
            else map(width.unpack, (self.capacity, self.cost))
        )
        span = self.n * magnitude(cost)
        price = with_room(potential, 2 * magnitude(potential) + span)
        price = price - price.max() if self.n else price
        return replace(
            self,
            flow=width.pack(np.maximum(np.minimum(flow, capacity), 0), width.arc_type),
            price=width.pack(np.maximum(price, -span), width.node_type),
        )

    def without_start(self) -> Self:
        return self if self.flow is None else replace(self, flow=None, price=None)

    def reversed(self) -> Self:
        """The form whose flows are this one's run backward. It must have no warm start."""
        supply = self.width.unpack(self.supply)
        supply = self.width.pack(-with_room(supply, magnitude(supply)), self.width.node_type)
        return replace(self, tail=self.head, head=self.tail, supply=supply)

    def widened(self) -> Self:
        """The wide twin of a narrow form."""
        return replace(
            self,
            width=WIDE,
            capacity=WIDE.pack(self.capacity, WIDE.arc_type),
            cost=WIDE.pack(self.cost, WIDE.arc_type),
            supply=WIDE.pack(self.supply, WIDE.node_type),
            flow=None if self.flow is None else WIDE.pack(self.flow, WIDE.arc_type),
            price=None if self.price is None else WIDE.pack(self.price, WIDE.node_type),
        )
