"""`Model`: a network to edit and solve again."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from numpy.typing import ArrayLike

from mcfbench.solver._core import (
    MAX_ARCS,
    Draft,
    InputError,
    Integers,
    Network,
    Problem,
    Progress,
    Solution,
    Status,
    is_plain,
    pickled_by_name,
    require_plain,
)
from mcfbench.solver._engines import Monitor, Stopped, watch
from mcfbench.solver._pipeline.basis import Basis
from mcfbench.solver._pipeline.edits import Nodes, capacities_for, positions, values_for
from mcfbench.solver._pipeline.outcome import out_of_time
from mcfbench.solver._pipeline.pipeline import run
from mcfbench.solver._pipeline.short_way import solve_tiny
from mcfbench.solver._pipeline.solve import solve
from mcfbench.solver._strategy import configure

Values = ArrayLike | Sequence[Any] | Decimal | Fraction | None


@pickled_by_name
class Model:
    """A network that can be edited, and then solved again from the basis of its last optimum.

    Arcs are given by position, and nodes by position or by name. Values are in the user's units,
    one for each or one for all; of two for the same place, the last holds. An edit takes time in
    proportion to its size. A bad one raises `InputError` and changes nothing.

    >>> model = Model(Network([0, 0], [1, 1], capacity=[2, 9], cost=[1, 4], supply=[3, -3]))
    >>> model.solve().cost
    6
    >>> model.set_cost(1, 2.5)
    >>> model.solve().cost
    Decimal('4.5')
    """

    def __init__(self, network: Network) -> None:
        if not isinstance(network, Network):
            raise InputError(f"Model takes a Network, not {type(network).__name__}")
        self._draft, self._nodes, self._basis = Draft(network), Nodes(network), Basis()
        self._has_basis = is_plain(network) and not network.terminals
        self._basis_in_use = threading.Lock()

    @property
    def network(self) -> Network:
        """The problem as it now stands. Later edits do not change it.

        >>> model = Model(Network([0], [1], [5], [2], [3, -3]))
        >>> model.set_capacity(0, 7)
        >>> model.network.capacity.tolist()
        [7]
        """
        return self._draft.network

    def set_cost(self, arcs: ArrayLike, values: Values) -> None:
        """Sets the cost of a unit on these arcs.

        >>> model = Model(Network([0, 0], [1, 1], [2, 9], [1, 4], [3, -3]))
        >>> model.set_cost([0, 1], [5, 2])
        >>> model.solve().flow.tolist()
        [0, 3]
        """
        rows = positions("arcs", arcs, self._draft.m, "arc")
        self._draft.write(rows, {"cost": values_for("values", values, len(rows))})

    def set_capacity(self, arcs: ArrayLike, values: Values) -> None:
        """Sets the capacity of these arcs. `inf` or None is no limit, and 0 closes an arc.

        >>> model = Model(Network([0, 0], [1, 1], [2, 9], [1, 4], [3, -3]))
        >>> model.set_capacity(0, None)
        >>> model.solve().flow.tolist()
        [3, 0]
        """
        rows = positions("arcs", arcs, self._draft.m, "arc")
        capacity, no_limit = capacities_for("values", values, len(rows))
        self._draft.write(rows, {"capacity": capacity}, no_limit)

    def set_lower(self, arcs: ArrayLike, values: Values) -> None:
        """Sets the lower bound of these arcs. None may be above its capacity.

        >>> model = Model(Network([0, 0], [1, 1], [2, 9], [1, 4], [3, -3]))
        >>> model.set_lower(1, 2)
        >>> model.solve().flow.tolist()
        [1, 2]
        """
        rows = positions("arcs", arcs, self._draft.m, "arc")
        self._draft.write(rows, {"lower": values_for("values", values, len(rows))})

    def set_supply(self, nodes: Hashable | Iterable[Hashable], values: Values) -> None:
        """Sets the supply of these nodes. The supplies need sum to 0 only at the next solve.

        >>> model = Model(Network([0], [1], [5], [2], [3, -3], node_names=["mill", "shop"]))
        >>> model.set_supply(["mill", "shop"], [4, -4])
        >>> model.solve().cost
        8
        """
        rows = self._nodes.positions("nodes", nodes)
        self._draft.write(rows, {"supply": values_for("values", values, len(rows))})

    def add_arcs(
        self,
        tail: Hashable | Iterable[Hashable],
        head: Hashable | Iterable[Hashable],
        capacity: Values,
        cost: Values,
    ) -> Integers:
        """Adds arcs between nodes that the network has. Returns their positions.

        >>> model = Model(Network([0], [1], [5], [2], [3, -3]))
        >>> model.add_arcs([0, 0], [1, 1], capacity=1, cost=[0, 9]).tolist()
        [1, 2]
        >>> model.solve().flow.tolist()
        [2, 1, 0]
        """
        require_plain(self._draft.base, "add_arcs")
        tails, heads = self._nodes.positions("tail", tail), self._nodes.positions("head", head)
        if len(heads) != (count := len(tails)):
            raise InputError(f"head has {len(heads)} entries where {count} are needed")
        if self._draft.m + count > MAX_ARCS:
            raise InputError(f"{self._draft.m + count} arcs are too many; the limit is {MAX_ARCS}")
        capacities, no_limit = capacities_for("capacity", capacity, count)
        given = {"capacity": capacities, "cost": values_for("cost", cost, count)}
        return self._draft.append(tails, heads, given, no_limit)

    def solve(
        self,
        *,
        time_limit: float | None = None,
        progress: Callable[[Progress], None] | None = None,
    ) -> Solution:
        """Returns a `Solution` of the network as it now stands, checked as `solve` checks one.

        The simplex goes on from the last basis, for a share of the work of a solve from nothing.
        If that is not enough, or there is no optimum, the network is solved from nothing. The model
        stays usable after a time limit or Ctrl-C.

        >>> model = Model(Network([0], [1], [5], [2], [3, -3]))
        >>> model.set_capacity(0, 2)
        >>> model.solve().reason
        'node 0 must send out 3, but only 2 can leave, by arc 0 → 1'
        """
        if not (self._has_basis and self._basis_in_use.acquire(blocking=False)):
            return solve(self.network, time_limit=time_limit, progress=progress)
        try:
            return self._solve(watch(time_limit, progress))
        finally:
            self._basis_in_use.release()

    def _solve(self, monitor: Monitor) -> Solution:
        network, basis = self._draft.network, self._basis
        try:
            if solution := basis.reoptimize(network, monitor):
                return solution
        except Stopped:
            return out_of_time(Problem(network), "network-simplex", monitor)
        own, is_bare = (
            monitor.for_part(),
            not (monitor.time_limit or monitor.progress or monitor.log),
        )
        solution = solve_tiny(network) if is_bare else None
        solution = solution or run(Problem(network), *configure(None), own)
        if solution.status is Status.OPTIMAL:
            basis.start_over(solution)
        own.add(monitor)  # so the solution's counts take in a try that failed
        return solution

    def __repr__(self) -> str:
        return f"<Model of {self._draft.base.n} nodes and {self._draft.m} arcs>"

    def __getstate__(self) -> dict[str, Network]:
        """A copy or a pickle has the network, and no basis."""
        return {"network": self.network}

    def __setstate__(self, state: dict[str, Network]) -> None:
        Model.__init__(self, state["network"])
