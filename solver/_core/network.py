"""The problem as the user states it."""

from __future__ import annotations  # or the signature of Network spells out numpy's types

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import InitVar, dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcfbench.solver._core import arrays
from mcfbench.solver._core.arrays import Numbers
from mcfbench.solver._core.conversion import converted, in_users_units, inherited
from mcfbench.solver._core.decimals import MAX_DIGITS
from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import Integers, plain, unscale
from mcfbench.solver._core.extensions import check_extensions, is_plain
from mcfbench.solver._core.no_limit import marked, mask_of
from mcfbench.solver._core.notes import Note, Noted
from mcfbench.solver._core.pickles import pickled_by_name
from mcfbench.solver._core.plain_arrays import plain_arrays
from mcfbench.solver._core.rounding import Rounding
from mcfbench.solver._core.user_tables import TABLES, UserTable

if TYPE_CHECKING:
    import pandas as pd


@pickled_by_name
@dataclass(frozen=True, eq=False, init=False, repr=False)
class Network(Noted):
    """An immutable minimum-cost flow problem on the nodes 0 to n − 1.

    Arc `a` carries between `lower[a]` and `capacity[a]` units from `tail[a]` to `head[a]`, at
    `cost[a]` each. Node `v` sends out `supply[v]` more than it takes in; a demand is negative.

    Values may be integers, floats, Decimals or Fractions. A float stands for its shortest decimal.
    The attributes hold copies as integers, in units of 10**-cost_digits and 10**-flow_digits.
    `rounding` is None if those are exact, and otherwise says what changed. The tables `arcs` and
    `nodes` have the values in the user's own units.

    Args:
        lower: Lower bounds; 0 if left out.
        unlimited: True for each arc with no capacity. A capacity of `inf` or None says the same.
        node_names: What answers call each node; any distinct, hashable values.
        node_ids: What DIMACS files call each node; 1 to n if left out.
        cost_digits: The given costs count units of 10**-cost_digits.
        flow_digits: The same for supplies and bounds.
        terminals: (source, sink) makes this a maximum-flow problem, with no costs or supplies.
        undirected: True, for all arcs or for each: flow may go either way, within the one capacity
            and at the same cost. A flow from head to tail is negative.
        reverse_cost: The cost of a unit from head to tail, where that is not `cost`.
        reverse_capacity: The limit from head to tail, where that is not `capacity`; 0 for a one-way
            arc. This and `reverse_cost` each make the arcs two-way.
        node_capacity: A limit on what passes through each node, which is the larger of what enters
            it and what leaves it by arcs. Here and in `reverse_capacity`, no limit is held as
            2**63 − 1.
        node_cost: The cost of each unit that passes through each node.
        quadratic: An arc with a flow of x costs quadratic·x² more. None may be negative.

    Raises:
        InputError: An array has the wrong shape or type, or a value is out of range.

    >>> network = Network(
    ...     tail=[0, 0, 1], head=[1, 2, 2], capacity=[4, 1, 4], cost=[1, 1, 2.5], supply=[3, 0, -3]
    ... )
    >>> network, network.arcs["cost"].tolist()
    (<Network of 3 nodes and 3 arcs>, [1.0, 1.0, 2.5])
    >>> network.cost.tolist(), network.cost_digits  # in tenths
    ([10, 10, 25], 1)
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
    # A network that does not use these does not hold them, so they cost it nothing.
    undirected: NDArray[np.bool_] | None = None
    reverse_cost: Integers | None = None
    reverse_capacity: Integers | None = None
    node_capacity: Integers | None = None
    node_cost: Integers | None = None
    quadratic: Integers | None = None
    # `dataclasses.replace` reads this and passes it on, which shows what its caller changed.
    _original: InitVar[Any] = property(lambda self: self)  # noqa: RUF009

    _rounding = Note[Rounding | None](None)
    _is_rounded_by_request = Note(False)
    _scaled_for_user = Note[tuple[str, ...]](())  # the columns whose digits we chose
    _is_from_file = Note(False)  # if so, its user knows the nodes by their ids
    _has_made_up_supplies = Note(False)  # they only stand for a source and a sink
    _flow_step = Note[int | None](None)  # flows must be multiples of it
    _arc_table = Note[tuple[Any, ...] | None](None)  # the fields of a UserTable
    _node_table = Note[tuple[Any, ...] | None](None)
    _zones = Note[tuple[Integers, Integers] | None](None)  # see zones.py
    _forbidden = Note[NDArray[np.bool_] | None](None)
    _ignored = Note[tuple[str, ...]](())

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
        undirected: ArrayLike | None = None,
        reverse_cost: Numbers | None = None,
        reverse_capacity: Numbers | None = None,
        node_capacity: Numbers | None = None,
        node_cost: Numbers | None = None,
        quadratic: Numbers | None = None,
        _original: Network | None = None,
    ) -> None:
        if not (type(cost_digits) is type(flow_digits) is int and cost_digits == flow_digits == 0):
            cost_digits = arrays.whole_number("cost_digits", cost_digits, MAX_DIGITS)
            flow_digits = arrays.whole_number("flow_digits", flow_digits, MAX_DIGITS)
        if unlimited is None:
            unlimited = mask_of(capacity)
        is_one_way = undirected is reverse_cost is reverse_capacity is None
        is_basic = (
            is_one_way and node_capacity is node_cost is quadratic is lower is unlimited is None
        )
        usual = is_basic and plain_arrays(tail, head, capacity, cost, supply)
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
            fields |= {
                "undirected": undirected,
                "reverse_cost": reverse_cost,
                "reverse_capacity": reverse_capacity,
                "node_capacity": node_capacity,
                "node_cost": node_cost,
                "quadratic": quadratic,
            }
            fields = converted(fields if _original is None else inherited(_original, fields))
            n = len(fields["supply"])
        fields["node_ids"] = None if node_ids is None else arrays.ids(node_ids, n)
        fields["terminals"] = None if terminals is None else arrays.terminals(terminals, n)
        fields["node_names"] = None if node_names is None else arrays.names(node_names, n)
        if usual and node_ids is terminals is None:
            object.__setattr__(self, "__dict__", fields)
        else:
            self.__setstate__(fields)
            self._check_consistency(bounds=not usual)

    @classmethod
    def from_networkx(
        cls, graph: Any, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
    ) -> Network:
        """Returns the network of a directed NetworkX graph, with an arc for each of `graph.edges`.

        The arguments name the attributes. As in NetworkX, a demand is a negative supply, an edge
        with no capacity has no limit, and one with no weight costs nothing.

        >>> import networkx as nx
        >>> graph = nx.DiGraph([("mill", "shop", {"weight": 2})])
        >>> nx.set_node_attributes(graph, {"mill": -3, "shop": 3}, "demand")
        >>> solve(Network.from_networkx(graph)).cost
        6
        """
        from mcfbench.solver._formats import read_graph  # a layer above

        return read_graph(graph, demand, capacity, weight)

    @classmethod
    def from_frame(
        cls,
        arcs: pd.DataFrame,
        nodes: pd.DataFrame | None = None,
        columns: Mapping[str, Hashable] | None = None,
        undirected: bool = False,
        blank: float | str | None = None,
    ) -> Network:
        """Returns the network of pandas tables that have the columns of the CSV format.

        Args:
            columns: The heading that holds each role, such as `{"cost": "minutes"}`, where it is
                not a usual one.
            undirected: Each row is an edge, which carries flow either way within one capacity.
            blank: A value that stands for an empty cell in a bound, such as −1.

        >>> import pandas as pd
        >>> arcs = pd.DataFrame({"from": ["mill"], "to": ["shop"], "cost": [2]})
        >>> nodes = pd.DataFrame({"node": ["mill", "shop"], "supply": [3, -3]})
        >>> solve(Network.from_frame(arcs, nodes)).cost
        6
        """
        from mcfbench.solver._formats import read_frames  # a layer above

        return read_frames(arcs, nodes, columns, undirected, blank)

    def replace(
        self,
        *,
        cost: Numbers | None = None,
        capacity: Numbers | None = None,
        lower: Numbers | None = None,
        supply: Numbers | None = None,
        undirected: ArrayLike | None = None,
        reverse_cost: Numbers | None = None,
        reverse_capacity: Numbers | None = None,
        node_capacity: Numbers | None = None,
        node_cost: Numbers | None = None,
        quadratic: Numbers | None = None,
    ) -> Network:
        """Returns a copy with other values, which are in the user's units whatever the digits are.

        So work them out from `arcs` and `nodes`, and not from the integer arrays. A pandas Series
        that has the labels of those tables is joined by them.

        >>> network = Network([0], [1], [9], [2.5], [2, -2])
        >>> solve(network.replace(cost=network.arcs["cost"] * 2)).cost
        10
        """
        given = {
            "capacity": capacity,
            "cost": cost,
            "supply": supply,
            "lower": lower,
            "undirected": undirected,
            "reverse_cost": reverse_cost,
            "reverse_capacity": reverse_capacity,
            "node_capacity": node_capacity,
            "node_cost": node_cost,
            "quadratic": quadratic,
        }
        given = {name: values for name, values in given.items() if values is not None}
        if any(hasattr(values, "reindex") for values in given.values()):
            from mcfbench.solver._formats import in_order  # a layer above

            given = {name: in_order(self, name, values) for name, values in given.items()}
        fields = converted(in_users_units(self, given))
        for name in filter(fields.get, TABLES):
            fields[name] = tuple(UserTable(*fields[name]).without(given))
        changed = object.__new__(Network)
        changed.__setstate__(fields)
        changed._check_consistency()
        return changed

    @property
    def arcs(self) -> pd.DataFrame:
        """A new table with a row for each arc, in the user's names and units.

        It has the index and all the columns of the table that the network was read from.

        >>> Network([0], [1], [None], [2.5], [3, -3], node_names=["mill", "shop"]).arcs
           from    to  capacity  cost
        0  mill  shop       inf   2.5
        """
        from mcfbench.solver._formats import arc_frame  # a layer above

        return arc_frame(self)

    @property
    def nodes(self) -> pd.DataFrame:
        """Likewise, with a row for each node, under its name.

        >>> Network([0], [1], [5], [2], [0.5, -0.5], node_names="ab").nodes["supply"].to_dict()
        {'a': 0.5, 'b': -0.5}
        """
        from mcfbench.solver._formats import node_frame  # a layer above

        return node_frame(self)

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
        """Returns what DIMACS files call a node.

        >>> Network([0], [1], [5], [2], [3, -3], node_ids=[7, 9]).node_id(1)
        9
        """
        return int(node) + 1 if self.node_ids is None else int(self.node_ids[node])

    def __repr__(self) -> str:
        return f"<Network of {self.n} nodes and {self.m} arcs>"

    def __setstate__(self, fields: dict[str, Any]) -> None:
        set_fields(self, fields | {"capacity": marked(fields["capacity"], fields["unlimited"])})

    def _check_consistency(self, *, bounds: bool = True) -> None:
        if bounds and (crossed := (self.capacity < self.lower) & ~self.unlimited).any():
            arc = crossed.argmax()
            most, least = (
                plain(unscale(bound[arc], self.flow_digits))
                for bound in (self.capacity, self.lower)
            )
            raise InputError(f"capacity[{arc}] is {most}, below its lower bound {least}")
        if self.terminals and (self.cost.any() or self.supply.any()):
            raise InputError("a network with terminals takes no costs and no supplies")
        if not is_plain(self):
            check_extensions(self)


def set_fields(network: Network, fields: dict[str, Any]) -> None:
    """Fills a new network, and makes its arrays read-only."""
    Noted.__setstate__(network, fields)
    for value in fields.values():
        if isinstance(value, np.ndarray):
            value.flags.writeable = False
