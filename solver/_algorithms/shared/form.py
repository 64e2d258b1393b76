"""The normal form, which is all that an algorithm sees.

It has no lower bounds, loops or empty arcs, every capacity is finite, and its arrays are in the
narrowest width that holds them.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._algorithms.shared.width import NARROW, WIDE, Width
from mcfbench.solver._model import INT32_MAX, Integers, magnitude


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
