"""The answer to a problem, with its proof."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import InitVar, dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import TYPE_CHECKING, Any, NamedTuple

from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import Integers
from mcfbench.solver._core.network import Network
from mcfbench.solver._core.notes import Note, Noted
from mcfbench.solver._core.pickles import pickled_by_name
from mcfbench.solver._core.problem import Answer, Goal, Problem
from mcfbench.solver._core.progress import Decision, Phase, Progress

if TYPE_CHECKING:
    import pandas as pd


@pickled_by_name
class Status(StrEnum):
    """How a solve ended. Each is equal to its text.

    >>> solve(Network([0], [1], [5], [2], [9, -9])).status == Status.INFEASIBLE == "infeasible"
    True
    """

    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    TIME_LIMIT = "time-limit"


@pickled_by_name
class FlowPath(NamedTuple):
    """An amount that runs along `arcs`, through `nodes`. A cycle ends with its first node.

    >>> solve(Network([0], [1], [5], [2], [3, -3])).paths()
    [FlowPath(nodes=[0, 1], arcs=[0], amount=3)]
    """

    nodes: list[Hashable]
    arcs: list[int]
    amount: int | Decimal


@pickled_by_name
@dataclass(frozen=True, eq=False, kw_only=True)
class Solution(Noted):
    """What `solve` found. A field that does not apply to the status is None.

    The tables `arcs` and `nodes` have the answer in the user's names and units. The arrays are
    integers: `flow` counts units of 10**-flow_digits, and `potential` and `toll` units of
    10**-cost_digits. They have dtype int64, or hold Python integers beyond 64 bits.

    Attributes:
        status: `optimal`, `infeasible`, `unbounded` or `time-limit`.
        algorithm: The algorithm that gave the answer. `auto` may run several, and this names the
            last; a maximum flow is `push-relabel` or `boykov-kolmogorov`. It stays `auto` if the
            time ran out, or if presolve settled the problem before any ran.
        cost: The exact total cost, with the network's decimal point put back.
        flow_value: How much was shipped, likewise, when that was to be maximised.
        flow: The flow on each arc: optimal, or merely feasible if the problem is unbounded.
            It is negative where it runs from head to tail.
        potential: Proof of optimality. An arc is at its lower bound if
            cost + potential[tail] − potential[head] is positive, and full if that is negative.
        cut: Proof of infeasibility: nodes whose supply exceeds what can leave them. It holds
            every node if the supplies do not sum to 0.
        cycle: Proof of unboundedness: the arcs, in order, of a negative cycle with no capacity.
            In a maximum-flow problem, those of a path from the source to the sink.
        verified: Whether the checker accepted the proof. False only at the time limit.
        counts: Operations done, by name, over all methods that ran. The same on every run with
            one thread.
        seconds: Time for `solve` and `verify`.
        parts: How the solve time divides among the parts of the algorithm. Under `auto` they are
            its stages, such as `scaling` and `working_sets`, in the order in which they began,
            and those that gave up are among them. A tiny network has none.
        phases: Counts and times for each ε phase of cost scaling.
        decisions: The log: each reduction, rule and engine in turn, why, and its seconds.
        toll: With limits or costs at nodes, the rest of the proof. `potential` is then the price
            of a unit as it enters a node, and it leaves at potential + toll. A toll above the
            node's cost means that the node is full.
        step: With quadratic costs, or if one was asked for: what every flow is a multiple of, in
            the user's units. The flow is the cheapest such.
        gap: With a step, the most that real flows could save, in the user's units.

    >>> solution = solve(Network([0, 0], [1, 1], [2, 9], [1, 4], [3, -3]))
    >>> print(solution.status, solution.cost, solution.flow, solution.verified)
    optimal 6 [2 1] True
    """

    status: Status
    algorithm: str
    cost: int | Decimal | None = None
    flow_value: int | Decimal | None = None
    flow: Integers | None = None
    potential: Integers | None = None
    cut: Integers | None = None
    cycle: Integers | None = None
    verified: bool = False
    counts: Mapping[str, int] = field(default_factory=dict)
    seconds: Mapping[str, float] = field(default_factory=dict)
    parts: Mapping[str, float] = field(default_factory=dict)
    phases: tuple[Phase, ...] = ()
    decisions: tuple[Decision, ...] = ()
    # The solution of a plain network does not hold these.
    toll: Integers | None = None
    step: int | Decimal | None = None
    gap: float | None = None
    # `dataclasses.replace` reads this and passes it on, so that a copy knows what was asked.
    _original: InitVar[Any] = property(lambda self: self)  # noqa: RUF009

    # What was asked. A solution that was made by hand, or by the first release, does not know.
    _network = Note[Network | None](None)
    _goal = Note[Goal]("balance")
    _cut_nodes = Note[Integers | None](None)

    def __post_init__(self, original: Any) -> None:
        for name in "toll", "step", "gap":
            if vars(self)[name] is None:
                del vars(self)[name]
        if isinstance(original, Solution):
            self.__setstate__(getattr(original, "_notes", {}))

    @property
    def arcs(self) -> "pd.DataFrame":
        """A new table: `Network.arcs`, and then `flow` and `reduced_cost`, in the user's units.

        The reduced cost is the marginal one, in the direction of the arc's flow. With no flow
        to show, this raises InputError, which gives the reason.

        >>> solve(Network([0], [1], [5], [2.5], [0.5, -0.5], node_names=["mill", "shop"])).arcs
           from    to  capacity  cost  flow  reduced_cost
        0  mill  shop         5   2.5   0.5           0.0
        """
        from mcfbench.solver._formats import arc_frame  # a layer above

        return arc_frame(self._solved_network(), self)

    @property
    def nodes(self) -> "pd.DataFrame":
        """Likewise: `Network.nodes`, and then `net_outflow` and `potential`.

        Limits or costs at nodes add `throughput` and `toll`.

        >>> solution = solve(Network([0], [1], [5], [2], [4, -3], node_names="ab"), surplus=True)
        >>> solution.nodes["net_outflow"].to_dict()
        {'a': 3, 'b': -3}
        """
        from mcfbench.solver._formats import node_frame  # a layer above

        return node_frame(self._solved_network(), self)

    @property
    def flow_digits(self) -> int | None:
        """`flow` counts units of 10**-flow_digits: the network's, unless `step` is finer."""
        return None if self._network is None else self._network.flow_digits

    @property
    def cost_digits(self) -> int | None:
        """Likewise, for `potential` and `toll`. Both are None if the solution lacks its network."""
        return None if self._network is None else self._network.cost_digits

    @property
    def reason(self) -> str | None:
        """Why the problem is infeasible or unbounded, in words; otherwise None.

        >>> solve(Network([0], [1], [5], [2], [9, -9], node_names=["mill", "shop"])).reason
        'node mill must send out 9, but only 5 can leave, by arc mill → shop'
        """
        if self.cut is None and self.cycle is None:
            return None
        if self._network is None:
            return f"the problem is {self.status}"
        from mcfbench.solver._analysis import reason  # a layer above

        return reason(Problem(self._network, self._goal), self._proof())

    @property
    def min_cut(self) -> list[Hashable] | None:
        """After a maximum flow, the nodes of the smallest source side of a minimum cut.

        >>> solve(Network([0, 1], [1, 2], [9, 4], [0, 0], [0, 0, 0]), source=0, sink=2).min_cut
        [0, 1]
        """
        if self.flow_value is None or self.flow is None or self._network is None:
            return None
        from mcfbench.solver._analysis import min_cut  # a layer above

        return min_cut(self._network, self.flow)

    @property
    def cut_arcs(self) -> Integers | None:
        """The positions of the arcs that leave the minimum cut, or the cut of an infeasibility.

        A two-way arc counts if either direction leaves. With no such cut, this is None.

        >>> solve(Network([0, 1], [1, 2], [9, 4], [0, 0], [0, 0, 0]), source=0, sink=2).cut_arcs
        array([1])
        """
        return self._crossing()[0]

    @property
    def cut_nodes(self) -> Integers | None:
        """The positions of the nodes whose own limits are part of that cut, beside `cut_arcs`.

        >>> network = Network([0, 1], [1, 2], [9, 9], [0, 0], [5, 0, -5], node_capacity=[9, 4, 9])
        >>> solve(network).cut_nodes
        array([1])
        """
        return self._crossing()[1]

    def paths(self) -> list[FlowPath]:
        """Returns the flow as paths from supplies to demands, and then cycles.

        >>> solve(Network([0, 1], [1, 2], [9, 4], [1, 1], [3, 0, -3])).paths()
        [FlowPath(nodes=[0, 1, 2], arcs=[0, 1], amount=3)]
        """
        from mcfbench.solver._analysis import paths  # a layer above

        network = self._solved_network()
        assert self.flow is not None
        return paths(network, self.flow)

    def to_frame(self) -> "pd.DataFrame":
        """Returns a table with a row for each arc, in the user's names and units.

        >>> solve(Network([0], [1], [5], [2], [3, -3])).to_frame()
           tail  head  flow  cost  reduced_cost
        0     0     1     3     2             0
        """
        from mcfbench.solver._formats import flow_frame  # a layer above

        return flow_frame(self._solved_network(), self)

    def _repr_html_(self) -> str:
        from mcfbench.solver._formats import solution_html  # a layer above

        return solution_html(self._network, self)

    def _proof(self) -> Answer:
        return Answer(self.flow, cut=self.cut, cycle=self.cycle, cut_nodes=self._cut_nodes)

    def _crossing(self) -> tuple[Integers, Integers] | tuple[None, None]:
        if self._network is None or (self.cut is None and self.flow_value is None):
            return None, None
        from mcfbench.solver._analysis import crossing  # a layer above

        return crossing(self._network, self._proof())

    def sensitivity(
        self, arcs: Any = None, *, progress: Callable[[Progress], None] | None = None
    ) -> "pd.DataFrame":
        """Returns a table of what each arc's capacity is worth, and how far its cost can move.

        `one_more` and `one_less` are the change in the optimal cost for each unit by which the
        capacity rises or falls; `inf` means infeasible. This flow stays optimal while the arc's
        cost is from `cost_low` to `cost_high`. All are in the user's units, and unlike a reduced
        cost they do not depend on the potentials. After a maximum flow, `flow_more` and
        `flow_less` are the change in the amount shipped.

        Args:
            arcs: The positions of the arcs to ask about, or a mask. By default, all.

        >>> solution = solve(Network([0, 0], [1, 1], [2, 9], [1, 4], [3, -3]))
        >>> solution.sensitivity()
           from  to  flow  capacity  cost  one_more  one_less  cost_low  cost_high
        0     0   1     2       2.0     1      -3.0       3.0      -inf        4.0
        1     0   1     1       9.0     4       0.0       0.0       1.0        inf
        """
        from mcfbench.solver._analysis import arc_sensitivity  # a layer above

        return arc_sensitivity(self, arcs, progress).frame()

    def node_sensitivity(
        self, nodes: Any = None, *, progress: Callable[[Progress], None] | None = None
    ) -> "pd.DataFrame":
        """Returns the table of `sensitivity` for the limits and costs at nodes.

        Args:
            nodes: The nodes to ask about, named as in `solve`. By default, all that have either.

        >>> arcs = [0, 1, 0], [1, 2, 2], [9, 9, 9], [1, 1, 5]
        >>> solution = solve(Network(*arcs, [3, 0, -3], node_capacity=[None, 2, None]))
        >>> solution.node_sensitivity()[["node", "flow", "one_more"]]
           node  flow  one_more
        1     1     2      -3.0
        """
        from mcfbench.solver._analysis import node_sensitivity  # a layer above

        return node_sensitivity(self, nodes, progress).frame()

    def marginal_cost(self, source: Hashable, sink: Hashable) -> int | Decimal | float:
        """Returns what it costs, for each unit, to send more from one node to another.

        That is the rate at which the optimal cost changes as the source's supply and the sink's
        demand rise together. It is exact, or `inf` if no more can be sent. Nodes are named as in
        `solve`.

        >>> solution = solve(Network([0, 0], [1, 1], [3, 9], [1, 4], [3, -3]))
        >>> solution.marginal_cost(0, 1), solution.marginal_cost(1, 0)
        (4, -1)
        """
        from mcfbench.solver._analysis import marginal_cost  # a layer above

        return marginal_cost(self, source, sink)

    @property
    def is_unique(self) -> bool:
        """Whether no other flow is optimal.

        >>> solve(Network([0, 0], [1, 1], [2, 9], [4, 4], [3, -3])).is_unique
        False
        """
        from mcfbench.solver._analysis import is_unique  # a layer above

        return is_unique(self)

    def repair(self, *, progress: Callable[[Progress], None] | None = None) -> "pd.DataFrame":
        """Returns a table whose column `extra` is the least capacity that would make it feasible.

        It has a row for each arc, and then one for each node whose limit must rise. The total is
        least, in the user's units; it is 0 if the problem is feasible already.

        Raises:
            InputError: No capacity would help. The message says if supply or a route is missing.

        >>> solve(Network([0, 1], [1, 2], [9, 4], [1, 1], [6, 0, -6])).repair()
           from  to  capacity  extra
        0     0   1       9.0      0
        1     1   2       4.0      2
        """
        from mcfbench.solver._analysis import repair  # a layer above

        return repair(self, progress).table().frame()

    def _solved_network(self) -> Network:
        if self.flow is None:
            raise InputError(f"there is no flow: {self.reason or 'the time ran out'}")
        if self._network is None:
            raise InputError("this solution lacks its network; solve(network, start=it) has both")
        return self._network


def solution_of(
    problem: Problem, fields: dict[str, Any], cut_nodes: Integers | None = None
) -> Solution:
    """A solution that knows what was asked. It keeps `fields`, which must go up to `decisions`."""
    solution = object.__new__(Solution)
    object.__setattr__(solution, "__dict__", fields)
    object.__setattr__(solution, "_notes", {"_network": problem.network, "_goal": problem.goal})
    if cut_nodes is not None:
        solution.__setstate__({"_cut_nodes": cut_nodes})
    return solution


def goal_of(solution: Solution) -> Goal:
    return solution._goal


def network_of(solution: Solution) -> Network | None:
    return solution._network
