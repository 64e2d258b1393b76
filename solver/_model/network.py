"""The problem as the user states it."""

import copy
import weakref
from collections.abc import Hashable, Iterable
from dataclasses import InitVar, asdict, dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcfbench.solver._model import arrays
from mcfbench.solver._model.above import above
from mcfbench.solver._model.decimals import MAX_DIGITS, Decimals
from mcfbench.solver._model.errors import InputError
from mcfbench.solver._model.exact import INT64_MAX, Integers, plain, unscale
from mcfbench.solver._model.plain_arrays import plain_arrays
from mcfbench.solver._model.rounding import Rounding, scale_amounts, scale_costs, spoiled

if TYPE_CHECKING:
    import pandas as pd

MAX_NODES = 2**25
MAX_ARCS = 2**28

Numbers = ArrayLike | Iterable[Any]
_AMOUNTS = ("supply", "lower", "capacity")

# The mask that belongs to each live `capacity` array, by its id, so that a network that is built
# from another's array has the same unlimited arcs.
_MASKS: dict[int, NDArray[np.bool_]] = {}


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Network:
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

    _rounding = None
    _spoiled_costs = arrays.zeros(0)  # the arcs whose costs kept few of their digits
    _scaled_for_user = ()  # the columns whose digits we chose
    _is_from_file = False  # if so, its user knows the nodes by their ids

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
        fields = self.__dict__
        fields["cost_digits"] = arrays.whole_number("cost_digits", cost_digits, MAX_DIGITS)
        fields["flow_digits"] = arrays.whole_number("flow_digits", flow_digits, MAX_DIGITS)
        if unlimited is None:
            unlimited = _MASKS.get(id(capacity))
        usual = unlimited is lower is None and plain_arrays(tail, head, capacity, cost, supply)
        if usual:
            tail, head, capacity, cost, supply = usual
            fields.update(tail=tail, head=head, capacity=capacity, cost=cost, supply=supply)
            fields["lower"] = arrays.zeros(len(tail))
            fields["unlimited"] = arrays.zeros(len(tail), np.bool_)
            n, m = len(supply), len(tail)
        else:
            given = {"capacity": capacity, "cost": cost, "supply": supply, "lower": lower}
            if _original is not None:
                unlimited = self._inherit(_original, given, unlimited)
            self._convert(tail, head, given, unlimited)
            n, m = self.n, self.m
        if n > MAX_NODES or m > MAX_ARCS:
            raise InputError(
                f"{n} nodes and {m} arcs are too many; the limits are {MAX_NODES} and {MAX_ARCS}"
            )
        fields["node_ids"] = None if node_ids is None else arrays.ids(node_ids, n)
        fields["terminals"] = None if terminals is None else arrays.terminals(terminals, n)
        if node_names is not None:
            fields["node_names"] = arrays.names(node_names, n)
        if not (usual and node_ids is terminals is None):
            self._set(**fields)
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
        network: Network = above("_formats").read_frames(arcs, nodes)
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
        kept = [name for name, values in given.items() if values is None]
        columns = given | {name: self._column(name, self._digits(name)) for name in kept}
        if supply is not None:
            columns["supply"] = arrays.numbers("supply", supply, self.n)
        if any(
            values is getattr(self, name) and self._digits(name) for name, values in given.items()
        ):
            raise InputError("replace takes the user's units, but this network's arrays are scaled")
        changed = variant(self, cost_digits=0, flow_digits=0, _rounding=self._rounding_of(kept))
        unlimited = self.unlimited if capacity is None else self._still_unlimited(capacity)
        changed._convert(self.tail, self.head, columns, unlimited)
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
        return object.__new__, (Network,), self.__dict__

    def __setstate__(self, fields: dict[str, Any]) -> None:
        self._set(**fields)

    def _set(self, **fields: Any) -> None:
        for name, value in fields.items():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False
            object.__setattr__(self, name, value)
        if (
            "capacity" in fields
            and self.unlimited.strides != (0,)
            and id(self.capacity) not in _MASKS
        ):
            _MASKS[id(self.capacity)] = self.unlimited
            weakref.finalize(self.capacity, _MASKS.pop, id(self.capacity), None)

    def _convert(
        self, tail: ArrayLike, head: ArrayLike, given: dict[str, Any], unlimited: ArrayLike | None
    ) -> None:
        """Sets the arrays from any kind of numbers, which count units of the present digits."""
        supply = arrays.numbers("supply", given["supply"])
        tail = arrays.nodes("tail", tail, len(supply.values))
        n, m = len(supply.values), len(tail)
        head = arrays.nodes("head", head, n, m)
        capacity, unlimited = arrays.capacities(given["capacity"], unlimited, m)
        costs = arrays.numbers("cost", given["cost"], m)
        lower = Decimals.scaled(arrays.zeros(m))
        if given["lower"] is not None:
            lower = arrays.numbers("lower", given["lower"], m)

        fields, flow_digits, changes = scale_amounts(supply, lower, capacity)
        fields["cost"], cost_digits, changes["cost"] = scale_costs(costs, n)
        if unlimited.any():
            fields["capacity"] = np.where(unlimited, INT64_MAX, fields["capacity"])
        if any(changes.values()):
            before = asdict(self._rounding or Rounding())
            after = {
                name: before[name] + changes[name] / 10 ** self._digits(name) for name in before
            }
            self._set(_rounding=Rounding(**after))
        if changes["cost"]:
            self._set(_spoiled_costs=spoiled(costs, cost_digits))
        if cost_digits or flow_digits:
            self._set(_scaled_for_user=("cost",) * bool(cost_digits) + _AMOUNTS * bool(flow_digits))
        self._set(
            **fields,
            tail=tail,
            head=head,
            unlimited=unlimited,
            cost_digits=self.cost_digits + cost_digits,
            flow_digits=self.flow_digits + flow_digits,
        )

    def _inherit(
        self, original: "Network", given: dict[str, Any], unlimited: ArrayLike | None
    ) -> ArrayLike | None:
        """For `dataclasses.replace`. Gives the mask: new capacities overrule the old one."""
        kept = [name for name, values in given.items() if values is getattr(original, name)]
        for name in original._scaled_for_user:
            if name not in kept and self._digits(name) == original._digits(name):
                raise InputError(f"this network's {name} is scaled; change it with network.replace")
        if unlimited is original.unlimited and "capacity" not in kept:
            unlimited = original._still_unlimited(given["capacity"])
        elif unlimited is not original.unlimited and "capacity" in kept:
            kept.remove("capacity")
        given |= {name: original._column(name, 0) for name in kept}
        self._set(
            _rounding=original._rounding_of(kept),
            _spoiled_costs=original._spoiled_costs,
            _scaled_for_user=original._scaled_for_user,
            _is_from_file=original._is_from_file,
        )
        return unlimited

    def _still_unlimited(self, capacity: Any) -> NDArray[np.bool_] | None:
        """New capacities may be an edited copy of ours, which holds 2**63 − 1 for no limit."""
        if id(capacity) in _MASKS or not self.unlimited.any():
            return _MASKS.get(id(capacity))
        is_open = np.array(capacity, object) == INT64_MAX
        return is_open & self.unlimited if np.shape(is_open) == (self.m,) else None

    def _digits(self, name: str) -> int:
        return self.cost_digits if name == "cost" else self.flow_digits

    def _column(self, name: str, digits: int) -> Decimals:
        values = getattr(self, name)
        if name == "capacity" and self.unlimited.any():
            values = np.where(self.unlimited, 0, values)
        return Decimals.scaled(values, digits)

    def _rounding_of(self, names: list[str]) -> Rounding | None:
        changes = {name: getattr(self._rounding, name, 0) for name in names}
        return Rounding(**changes) if any(changes.values()) else None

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
    changed._set(**fields)
    return changed


def from_file(network: Network) -> Network:
    """The same network, whose answers call the nodes 1 to n, as its file does."""
    return variant(network, _is_from_file=True)


def with_rounding(network: Network, rounding: Rounding) -> Network:
    """The same network, which its reader has rounded by so much."""
    return variant(network, _rounding=rounding)


def node_labels(network: Network, nodes: Integers) -> list[Any]:
    """What the network's user calls these nodes: their names, their ids, or else their numbers."""
    if network.node_names is not None:
        return [network.node_names[node] for node in nodes.tolist()]
    ids = nodes + network._is_from_file if network.node_ids is None else network.node_ids[nodes]
    return list(ids.tolist())


def spoiled_costs(network: Network) -> Integers:
    return network._spoiled_costs
