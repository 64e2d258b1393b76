"""The problem as the user states it."""

import copy
from collections.abc import Hashable, Iterable
from dataclasses import InitVar, dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcfbench.solver._model import arrays
from mcfbench.solver._model.above import above
from mcfbench.solver._model.arrays import Numbers
from mcfbench.solver._model.conversion import converted, in_users_units, inherited
from mcfbench.solver._model.decimals import MAX_DIGITS
from mcfbench.solver._model.errors import InputError
from mcfbench.solver._model.exact import Integers, plain, unscale
from mcfbench.solver._model.no_limit import mask_of, remember
from mcfbench.solver._model.notes import Note, Noted
from mcfbench.solver._model.plain_arrays import plain_arrays
from mcfbench.solver._model.rounding import Rounding

if TYPE_CHECKING:
    import pandas as pd

MAX_NODES = 2**25
MAX_ARCS = 2**28


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Network(Noted):
    """An immutable minimum-cost flow problem on the nodes 0 to n − 1.

    Arc `a` carries between `lower[a]` and `capacity[a]` units from `tail[a]` to `head[a]`, at
    `cost[a]` each. Node `v` sends out `supply[v]` more than it takes in; a demand is negative.

    Values may be integers, floats, Decimals or Fractions. A float stands for its shortest decimal.
    The attributes hold copies as integers, in units of 10**-cost_digits and 10**-flow_digits.
    `rounding` is None if those are exact, and otherwise says what changed.

    Args:
        lower: Lower bounds; 0 if left out.
        unlimited: True for each arc with no capacity. A capacity of `inf` or None says the same.
        node_names: What answers call each node; any distinct, hashable values.
        node_ids: What DIMACS files call each node; 1 to n if left out.
        cost_digits: The given costs count units of 10**-cost_digits.
        flow_digits: The same for supplies and bounds.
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
    node_names: tuple[Hashable, ...] | None = None
    # `dataclasses.replace` reads this and passes it on, which shows what its caller changed.
    _original: InitVar[Any] = property(lambda self: self)  # noqa: RUF009

    _rounding = Note[Rounding | None](None)
    _is_rounded_by_request = Note(False)
    _scaled_for_user = Note[tuple[str, ...]](())  # the columns whose digits we chose
    _is_from_file = Note(False)  # if so, its user knows the nodes by their ids

    def __init__(
        self,
        tail: ArrayLike,
        head: ArrayLike,
        capacity: Numbers,
        cost: Numbers,
        supply: Numbers,
        *,
        lower: Numbers | None = None,
        unlimited: ArrayLike | None = None,
        node_names: Iterable[Hashable] | None = None,
        node_ids: ArrayLike | None = None,
        cost_digits: int = 0,
        flow_digits: int = 0,
        terminals: tuple[int, int] | None = None,
        _original: "Network | None" = None,
    ) -> None:
        if not (type(cost_digits) is type(flow_digits) is int and cost_digits == flow_digits == 0):
            cost_digits = arrays.whole_number("cost_digits", cost_digits, MAX_DIGITS)
            flow_digits = arrays.whole_number("flow_digits", flow_digits, MAX_DIGITS)
        if unlimited is None:
            unlimited = mask_of(capacity)
        usual = unlimited is lower is None and plain_arrays(tail, head, capacity, cost, supply)
        if usual:
            tail, head, capacity, cost, supply = usual
            n, m = len(supply), len(tail)
            lower, unlimited = arrays.no_bounds(m)
        fields: dict[str, Any] = {
            "tail": tail,
            "head": head,
            "capacity": capacity,
            "cost": cost,
            "supply": supply,
            "lower": lower,
            "unlimited": unlimited,
            "cost_digits": cost_digits,
            "flow_digits": flow_digits,
        }
        if not usual:
            fields = converted(fields if _original is None else inherited(_original, fields))
            n, m = len(fields["supply"]), len(fields["tail"])
        if n > MAX_NODES or m > MAX_ARCS:
            raise InputError(
                f"{n} nodes and {m} arcs are too many; the limits are {MAX_NODES} and {MAX_ARCS}"
            )
        fields["node_ids"] = None if node_ids is None else arrays.ids(node_ids, n)
        fields["terminals"] = None if terminals is None else arrays.terminals(terminals, n)
        fields["node_names"] = None if node_names is None else arrays.names(node_names, n)
        if usual and node_ids is terminals is None:
            object.__setattr__(self, "__dict__", fields)
        else:
            self.__setstate__(fields)
            self._check_consistency()

    @classmethod
    def from_networkx(
        cls, graph: Any, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
    ) -> "Network":
        """The network of a directed NetworkX graph, with an arc for each of `graph.edges`.

        The arguments name the attributes. As in NetworkX, a demand is a negative supply, an edge
        with no capacity has no limit, and one with no weight costs nothing.
        """
        network: Network = above("_formats").read_graph(graph, demand, capacity, weight)
        return network

    @classmethod
    def from_frame(cls, arcs: "pd.DataFrame", nodes: "pd.DataFrame | None" = None) -> "Network":
        """The network of pandas tables that have the columns of the CSV format."""
        network: Network = above("_formats.frames").read_frames(arcs, nodes)
        return network

    def replace(
        self,
        *,
        cost: Numbers | None = None,
        capacity: Numbers | None = None,
        lower: Numbers | None = None,
        supply: Numbers | None = None,
    ) -> "Network":
        """A copy with other values, which are in the user's units whatever the digits are."""
        given = {"capacity": capacity, "cost": cost, "supply": supply, "lower": lower}
        given = {name: values for name, values in given.items() if values is not None}
        changed = variant(self, **converted(in_users_units(self, given)))
        changed._check_consistency()
        return changed

    @property
    def rounding(self) -> Rounding | None:
        """What was rounded and by how much, or None if the integers are exact."""
        return self._rounding

    @property
    def n(self) -> int:
        """The number of nodes."""
        return len(self.supply)

    @property
    def m(self) -> int:
        """The number of arcs."""
        return len(self.tail)

    def node_id(self, node: int) -> int:
        """What DIMACS files call a node."""
        return int(node) + 1 if self.node_ids is None else int(self.node_ids[node])

    def __repr__(self) -> str:
        return f"<Network of {self.n} nodes and {self.m} arcs>"

    def __reduce__(self) -> tuple[Any, ...]:
        return object.__new__, (Network,), self.__getstate__()

    def __setstate__(self, fields: dict[str, Any]) -> None:
        super().__setstate__(fields)
        for value in fields.values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False
        if "capacity" in fields:
            remember(self.capacity, self.unlimited)

    def _check_consistency(self) -> None:
        crossed = (self.capacity < self.lower) & ~self.unlimited
        if crossed.any():
            arc = crossed.argmax()
            most, least = (
                plain(unscale(bound[arc], self.flow_digits))
                for bound in (self.capacity, self.lower)
            )
            raise InputError(f"capacity[{arc}] is {most}, below its lower bound {least}")
        if self.terminals and (self.cost.any() or self.supply.any()):
            raise InputError("a network with terminals takes no costs and no supplies")


def variant(network: Network, **fields: Any) -> Network:
    """A changed copy for the solver's own use: nothing is checked, and values may pass 64 bits."""
    changed = copy.copy(network)
    changed.__setstate__(fields)
    return changed


def from_file(network: Network) -> Network:
    """The same network, whose answers call the nodes 1 to n, as its file does."""
    return variant(network, _is_from_file=True)


def with_rounding(network: Network, rounding: Rounding) -> Network:
    """The same network, which its user had rounded by so much. `solve` takes that on trust."""
    return variant(network, _rounding=rounding, _is_rounded_by_request=True)


def node_labels(network: Network, nodes: Integers) -> list[Any]:
    """What the network's user calls these nodes: their names, their ids, or else their numbers."""
    if network.node_names is not None:
        return [network.node_names[node] for node in nodes.tolist()]
    ids = nodes + network._is_from_file if network.node_ids is None else network.node_ids[nodes]
    return list(ids.tolist())


def unasked_rounding(network: Network) -> Rounding | None:
    """What was rounded for want of room."""
    return None if network._is_rounded_by_request else network.rounding
