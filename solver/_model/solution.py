"""The answer to a problem, with its proof."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from mcfbench.solver._model.exact import Integers
from mcfbench.solver._model.progress import Phase


class Status(StrEnum):
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    TIME_LIMIT = "time-limit"


@dataclass(frozen=True, eq=False, kw_only=True)
class Solution:
    """What `solve` found. A field that does not apply to the status is None.

    Arrays are in the network's integer units. They have dtype int64, or hold Python integers
    if a value needs more than 64 bits.

    Attributes:
        algorithm: The algorithm that gave the answer. An optimal one names what `auto` chose.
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
        counts: Operations done, by name. The same on every run with one thread.
        seconds: Time for `solve` and `verify`.
        parts: How the solve time divides among the parts of the algorithm.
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
