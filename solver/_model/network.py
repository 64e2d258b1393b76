"""The problem as the user states it."""

import copy
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcfbench.solver._model import arrays
from mcfbench.solver._model.errors import InputError
from mcfbench.solver._model.exact import Integers
from mcfbench.solver._model.plain_arrays import plain_arrays

MAX_NODES = 2**25
MAX_ARCS = 2**28
MAX_DIGITS = 400


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Network:
    """An immutable minimum-cost flow problem on the nodes 0 to n − 1.

    Arc `a` carries between `lower[a]` and `capacity[a]` units from `tail[a]` to `head[a]`, at
    `cost[a]` each. Node `v` sends out `supply[v]` more than it takes in; a demand is negative.
    Every value is a 64-bit integer, and the arrays are copied.

    Args:
        lower: Lower bounds; 0 if left out.
        unlimited: True for each arc with no capacity. A capacity of `inf` says the same.
        node_ids: What files and messages call each node; 1 to n if left out.
        cost_digits: Costs count units of 10**-cost_digits, which is how decimals stay exact.
        flow_digits: The same for supplies, bounds and flows.
        terminals: (source, sink) makes this a maximum-flow problem, with no costs or supplies.

    Raises:
        InputError: An array has the wrong shape or type, or a value is out of range.
    """

    tail: NDArray[np.int32]
    head: NDArray[np.int32]
    capacity: Integers
    cost: Integers
    supply: Integers
    lower: Integers
    unlimited: NDArray[np.bool_]
    node_ids: Integers | None
    cost_digits: int
    flow_digits: int
    terminals: tuple[int, int] | None

    def __init__(
        self,
        tail: ArrayLike,
        head: ArrayLike,
        capacity: ArrayLike,
        cost: ArrayLike,
        supply: ArrayLike,
        *,
        lower: ArrayLike | None = None,
        unlimited: ArrayLike | None = None,
        node_ids: ArrayLike | None = None,
        cost_digits: int = 0,
        flow_digits: int = 0,
        terminals: tuple[int, int] | None = None,
    ) -> None:
        plain = unlimited is None and plain_arrays(tail, head, capacity, cost, supply)
        if plain:
            tail, head, capacity, cost, supply = plain
            unlimited = arrays.zeros(len(tail), np.bool_)
        else:
            supply = arrays.integers("supply", supply)
            tail = arrays.nodes("tail", tail, len(supply))
            head = arrays.nodes("head", head, len(supply), len(tail))
            capacity, unlimited = arrays.capacities(capacity, unlimited, len(tail))
            cost = arrays.integers("cost", cost, len(tail))
        n, m = len(supply), len(tail)
        if n > MAX_NODES or m > MAX_ARCS:
            raise InputError(
                f"{n} nodes and {m} arcs are too many; the limits are {MAX_NODES} and {MAX_ARCS}"
            )
        self.__dict__.update(
            tail=tail,
            head=head,
            capacity=capacity,
            cost=cost,
            supply=supply,
            lower=arrays.zeros(m) if lower is None else arrays.integers("lower", lower, m),
            unlimited=unlimited,
            node_ids=None if node_ids is None else arrays.names(node_ids, n),
            cost_digits=arrays.whole_number("cost_digits", cost_digits, MAX_DIGITS),
            flow_digits=arrays.whole_number("flow_digits", flow_digits, MAX_DIGITS),
            terminals=None if terminals is None else arrays.terminals(terminals, n),
        )
        if not (plain and lower is None and node_ids is None and terminals is None):
            self._set(**self.__dict__)
            self._check_consistency()

    @property
    def n(self) -> int:
        """The number of nodes."""
        return len(self.supply)

    @property
    def m(self) -> int:
        """The number of arcs."""
        return len(self.tail)

    def node_id(self, node: int) -> int:
        """What files and messages call a node."""
        return int(node) + 1 if self.node_ids is None else int(self.node_ids[node])

    def __repr__(self) -> str:
        return f"<Network of {self.n} nodes and {self.m} arcs>"

    def __reduce__(self) -> tuple[Any, ...]:
        return object.__new__, (Network,), self.__dict__

    def __setstate__(self, fields: dict[str, Any]) -> None:
        self._set(**fields)

    def _set(self, **fields: Any) -> None:
        for name, value in fields.items():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False
            object.__setattr__(self, name, value)

    def _check_consistency(self) -> None:
        crossed = (self.capacity < self.lower) & ~self.unlimited
        if crossed.any():
            arc = crossed.argmax()
            raise InputError(
                f"capacity[{arc}] is {self.capacity[arc]}, below its lower bound {self.lower[arc]}"
            )
        if self.terminals and (self.cost.any() or self.supply.any()):
            raise InputError("a network with terminals takes no costs and no supplies")


def variant(network: Network, **fields: Any) -> Network:
    """A changed copy for the solver's own use: nothing is checked, and values may pass 64 bits."""
    changed = copy.copy(network)
    changed._set(**fields)
    return changed
