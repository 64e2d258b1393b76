"""OR-Tools' Python interface to minimum-cost flow, with potentials and a checked proof as well.

A program written for OR-Tools changes one line, to `from mcfbench import ortools as min_cost_flow`.
"""

from __future__ import annotations

import operator
from array import array
from enum import Enum, IntEnum
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcfbench.solver import InputError, Network, Solution, solve
from mcfbench.solver._core import MAX_NODES

__all__ = ["SimpleMinCostFlow"]


class SimpleMinCostFlow:
    """A network that is built arc by arc, and solved. The methods are those of OR-Tools' class.

    Nodes and arcs are counted from 0, and all values are integers of 64 bits. A method with a
    plural name takes arrays, or one value for all. We add `potential(s)` and `solution`.

    >>> problem = SimpleMinCostFlow()
    >>> arcs = problem.add_arcs_with_capacity_and_unit_cost([0, 0], [1, 1], [2, 9], [1, 4])
    >>> problem.set_nodes_supplies([0, 1], [3, -3])
    >>> problem.solve() == problem.OPTIMAL
    True
    >>> problem.optimal_cost(), problem.flows(arcs).tolist()
    (6, [2, 1])
    >>> problem.potential(1) - problem.potential(0)
    4
    """

    class Status(IntEnum):
        """How a solve ended. No number is too large for us, so no status says so."""

        NOT_SOLVED = 0
        OPTIMAL = 1
        FEASIBLE = 2
        INFEASIBLE = 3
        UNBALANCED = 4
        BAD_RESULT = 5  # a capacity is negative
        BAD_COST_RANGE = 6
        BAD_CAPACITY_RANGE = 7

        __str__ = Enum.__str__

    NOT_SOLVED, OPTIMAL, FEASIBLE, INFEASIBLE, UNBALANCED, BAD_RESULT = list(Status)[:6]
    BAD_COST_RANGE, BAD_CAPACITY_RANGE = list(Status)[6:]

    def __init__(self) -> None:
        self._tail, self._head, self._capacity, self._cost = (array("q") for _ in range(4))
        self._supply = array("q")
        self._network: Network | None = None  # as it was last solved
        self._solution: Solution | None = None

    # Building.

    def add_arc_with_capacity_and_unit_cost(
        self, tail: int, head: int, capacity: int, unit_cost: int
    ) -> int:
        """Returns the number of the new arc."""
        tail, head = _integer("tail", tail), _integer("head", head)
        capacity, unit_cost = _integer("capacity", capacity), _integer("unit_cost", unit_cost)
        self._include(min(tail, head), max(tail, head))
        self._tail.append(tail)
        self._head.append(head)
        self._capacity.append(capacity)
        self._cost.append(unit_cost)
        return len(self._tail) - 1

    def add_arcs_with_capacity_and_unit_cost(
        self, tails: ArrayLike, heads: ArrayLike, capacities: ArrayLike, unit_costs: ArrayLike
    ) -> Any:
        """Returns the numbers of the new arcs."""
        new = _arrays(tails=tails, heads=heads, capacities=capacities, unit_costs=unit_costs)
        if new[0].size:
            self._include(min(new[0].min(), new[1].min()), max(new[0].max(), new[1].max()))
        first = self.num_arcs()
        columns = self._tail, self._head, self._capacity, self._cost
        for column, values in zip(columns, new, strict=True):
            column.frombytes(values.tobytes())
        return _shaped(np.arange(first, self.num_arcs(), dtype=np.int32).reshape(new[0].shape))

    def set_arc_capacity(self, arc: int, capacity: int) -> None:
        self._capacity[_place("arc", arc, self.num_arcs())] = _integer("capacity", capacity)

    def set_arc_capacities(self, arcs: ArrayLike, capacities: ArrayLike) -> None:
        places, values = _arrays(arcs=arcs, capacities=capacities)
        _check_places("arc", places, self.num_arcs())
        np.frombuffer(self._capacity, np.int64)[places] = values

    def set_node_supply(self, node: int, supply: int) -> None:
        node, supply = _integer("node", node), _integer("supply", supply)
        self._include(node, node)
        self._supply[node] = supply

    def set_nodes_supplies(self, nodes: ArrayLike, supplies: ArrayLike) -> None:
        places, values = _arrays(nodes=nodes, supplies=supplies)
        if places.size:
            self._include(places.min(), places.max())
            np.frombuffer(self._supply, np.int64)[places] = values

    def _include(self, least: int, most: int) -> None:
        """Makes room for the nodes between these."""
        if least < 0 or most >= MAX_NODES:
            node = least if least < 0 else most
            raise InputError(f"{node} is not a node: they are counted from 0 to {MAX_NODES - 1}")
        if most >= len(self._supply):
            self._supply.frombytes(bytes(8 * (int(most) + 1 - len(self._supply))))

    # The problem.

    def num_nodes(self) -> int:
        return len(self._supply)

    def num_arcs(self) -> int:
        return len(self._tail)

    def tail(self, arc: int) -> int:
        return self._tail[_place("arc", arc, self.num_arcs())]

    def head(self, arc: int) -> int:
        return self._head[_place("arc", arc, self.num_arcs())]

    def capacity(self, arc: int) -> int:
        return self._capacity[_place("arc", arc, self.num_arcs())]

    def unit_cost(self, arc: int) -> int:
        return self._cost[_place("arc", arc, self.num_arcs())]

    def supply(self, node: int) -> int:
        return self._supply[_place("node", node, self.num_nodes())]

    # Solving.

    def solve(self) -> Status:
        """Returns the status of a solve that must ship every supply."""
        return self._solve(max_flow=False)

    def solve_max_flow_with_min_cost(self) -> Status:
        """Returns the status of a solve that ships as much as it can, at least cost."""
        return self._solve(max_flow=True)

    def _solve(self, *, max_flow: bool) -> Status:
        self._network = self._solution = None
        columns = self._tail, self._head, self._capacity, self._cost, self._supply
        tail, head, capacity, cost, supply = (np.array(column, np.int64) for column in columns)
        is_balanced = max_flow or not sum(self._supply)
        if (capacity < 0).any():
            return self.BAD_RESULT if is_balanced else self.UNBALANCED
        network = Network(tail, head, capacity, cost, supply)
        self._solution = solve(network, max_flow=max_flow)
        if not is_balanced:
            return self.UNBALANCED
        self._network = network
        return self.INFEASIBLE if self._solution.flow is None else self.OPTIMAL

    # The answer of the last solve.

    @property
    def solution(self) -> Solution | None:
        """The `Solution` of the last solve, with its proof, and its `reason` if it has no flow."""
        return self._solution

    def optimal_cost(self) -> int:
        """Returns the exact cost, or 0 if there is no optimum."""
        return int(self._solution.cost or 0) if self._solution else 0

    def maximum_flow(self) -> int:
        """Returns how much was shipped; if the problem was infeasible, how much could be."""
        network, solution = self._network, self._solution
        if network is None or solution is None:
            return 0
        if solution.flow is None:
            solution = solve(network.replace(cost=np.zeros_like(network.cost)), max_flow=True)
        if solution.flow_value is None:
            return sum(network.supply[network.supply > 0].tolist())
        return int(solution.flow_value)

    def flow(self, arc: int) -> int:
        flow = self._answer("flow")
        return int(flow[_place("arc", arc, len(flow))])

    def flows(self, arcs: ArrayLike) -> Any:
        return _picked("arc", arcs, self._answer("flow"))

    def potential(self, node: int) -> int:
        """Returns a dual value: a reduced cost is unit_cost + potential(tail) − potential(head)."""
        potential = self._answer("potential")
        return int(potential[_place("node", node, len(potential))])

    def potentials(self, nodes: ArrayLike) -> Any:
        return _picked("node", nodes, self._answer("potential"))

    def _answer(self, name: str) -> NDArray[Any]:
        values: NDArray[Any] | None = getattr(self._solution, name, None)
        if values is None:
            reason = self._solution.reason if self._solution else "no solve has ended as OPTIMAL"
            raise InputError(f"there is no {name}: {reason}")
        return values


def _integer(name: str, value: SupportsIndex) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not -(2**63) <= number < 2**63:
        raise TypeError(f"{name} is {number}, which does not fit in 64 bits")
    return number


def _arrays(**given: ArrayLike) -> tuple[NDArray[np.int64], ...]:
    """Gives them in one shape. A fraction is refused, where OR-Tools would cut it off."""
    found = []
    for name, values in given.items():
        exact = np.asarray(values)
        if not np.can_cast(exact.dtype, np.int64):
            items = np.array(values, object).ravel().tolist()
            items = [int(x) if isinstance(x, float) and x.is_integer() else x for x in items]
            numbers = [_integer(f"{name}[{place}]", item) for place, item in enumerate(items)]
            exact = np.array(numbers, np.int64).reshape(exact.shape)
        found.append(exact.astype(np.int64, copy=False))
    try:
        return np.broadcast_arrays(*found)
    except ValueError:
        shapes = (f"{name} {each.shape}" for name, each in zip(given, found, strict=True))
        raise RuntimeError(f"the shapes differ: {', '.join(shapes)}") from None


def _place(kind: str, given: SupportsIndex, count: int) -> int:
    if not 0 <= (place := _integer(kind, given)) < count:
        raise IndexError(f"there is no {kind} {place}; there are {count}, counted from 0")
    return place


def _check_places(kind: str, places: NDArray[np.int64], count: int) -> None:
    for extreme in (places.min(), places.max()) if places.size else ():
        _place(kind, extreme, count)


def _picked(kind: str, given: ArrayLike, values: NDArray[Any]) -> Any:
    (places,) = _arrays(**{f"{kind}s": given})
    _check_places(kind, places, len(values))
    return _shaped(values[places.ravel()].reshape(places.shape))


def _shaped(values: NDArray[Any]) -> Any:
    return values if values.ndim else int(values)
