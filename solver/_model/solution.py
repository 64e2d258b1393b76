"""The answer to a problem, with its proof."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from mcfbench.solver._model.above import above
from mcfbench.solver._model.errors import InputError
from mcfbench.solver._model.exact import Integers
from mcfbench.solver._model.network import Network
from mcfbench.solver._model.notes import Note, Noted
from mcfbench.solver._model.progress import Phase

if TYPE_CHECKING:
    import pandas as pd

Goal = Literal["balance", "max_flow", "surplus"]
"""What a flow must do with the supplies: ship them all, as much as it can, or what is demanded."""


class Status(StrEnum):
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    TIME_LIMIT = "time-limit"


class FlowPath(NamedTuple):
    """An amount that runs along `arcs`, through `nodes`. A cycle ends with its first node."""

    nodes: list[Hashable]
    arcs: list[int]
    amount: int | Decimal


@dataclass(frozen=True, eq=False, kw_only=True)
class Solution(Noted):
    """What `solve` found. A field that does not apply to the status is None.

    Arrays are in the network's integer units. They have dtype int64, or hold Python integers
    if a value needs more than 64 bits.

    Attributes:
        algorithm: The algorithm that gave the answer. `auto` runs methods in a relay, each from
            where the last one stopped, and this names the one that ran last. It stays `auto` if
            the time ran out, or if the supplies or a cycle settled the matter before any ran.
        cost: The exact total cost, with the network's decimal point put back.
        flow_value: How much was shipped, likewise, when that was to be maximised.
        flow: The flow on each arc: optimal, or merely feasible if the problem is unbounded.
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
            the legs of its relay, such as `scaling` and `working_sets`, in the order of their
            first turns, and those that gave up are among them. A tiny network needs no relay.
        phases: Counts and times for each ε phase of cost scaling.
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

    # What was asked. A solution that was made by hand, or by the first release, does not know.
    _network = Note[Network | None](None)
    _goal = Note[Goal]("balance")

    @property
    def reason(self) -> str | None:
        """Why the problem is infeasible or unbounded, in words; otherwise None."""
        if self.cut is None and self.cycle is None:
            return None
        if self._network is None:
            return f"the problem is {self.status}"
        goal = {"max_flow": self._goal == "max_flow", "surplus": self._goal == "surplus"}
        return str(above("_proof").explain(self._network, self, **goal))

    @property
    def min_cut(self) -> list[Hashable] | None:
        """After a maximum flow, the nodes of the smallest source side of a minimum cut."""
        if self.flow_value is None or self._network is None:
            return None
        return list(above("_answers").min_cut(self._network, self.flow))

    def paths(self) -> list[FlowPath]:
        """The flow as paths from supplies to demands, and then cycles."""
        return list(above("_answers").paths(self._solved_network(), self.flow))

    def to_frame(self) -> "pd.DataFrame":
        """A row for each arc: tail, head, flow, cost and reduced_cost, in the user's terms."""
        frame: pd.DataFrame = above("_answers").flow_frame(self._solved_network(), self)
        return frame

    def _solved_network(self) -> Network:
        if self.flow is None:
            raise InputError(f"there is no flow: {self.reason or 'the time ran out'}")
        if self._network is None:
            raise InputError("this solution lacks its network; solve(network, start=it) has both")
        return self._network


def solution_of(network: Network, goal: Goal, fields: dict[str, Any]) -> Solution:
    """A solution that knows what was asked. It keeps `fields`, which must name every field."""
    solution = object.__new__(Solution)
    object.__setattr__(solution, "__dict__", fields)
    object.__setattr__(solution, "_notes", {"_network": network, "_goal": goal})
    return solution


def goal_of(solution: Solution) -> Goal:
    return solution._goal


def network_of(solution: Solution) -> Network | None:
    return solution._network
