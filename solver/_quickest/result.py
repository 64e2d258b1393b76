"""The answer to a quickest-flow problem, with its proof."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from mcfbench.solver._model import Integers, Status
from mcfbench.solver._quickest.schedule import Route


@dataclass(frozen=True, eq=False, kw_only=True)
class QuickestFlow:
    """What `quickest_flow` found. A field that does not apply to the status is None, or empty.

    Fractions are in the user's units, with the network's decimal points put back. Arrays are in
    the network's integer units, as in `Solution`.

    Attributes:
        status: `infeasible` if no path leads to the sink. `unbounded` if the amount needs a path
            of unlimited arcs: then any time beyond that path's is enough, and none is least.
        horizon: The least time in which the amount can arrive; if unbounded, that path's time.
        flow_value: The value of the static flow: the rate of all routes together.
        flow: The static flow on each arc: the sum of the routes, and of any cycles of no time.
        schedule: The routes, quickest first. Each has `nodes`, `arcs`, `rate`, `transit_time`,
            `last_departure` and `amount`. They are worked out on first use.
        potentials: Proof that no time is less: two sets of potentials under which the flow is a
            minimum-cost flow. From the source to the sink, the first rises by no more than the
            horizon, and the second by no less.
        cut: Proof of infeasibility: the nodes that the source can reach.
        path: Proof of unboundedness: the arcs of the unlimited path, in order. The flow then
            delivers the most that can arrive by the horizon, which is less than the amount.
        verified: Whether the checker accepted the proof. False only at the time limit.
        counts: Operations done, by name.
        seconds: Time for `solve` and `verify`.
    """

    status: Status
    method: str
    source: int
    sink: int
    amount: Fraction
    horizon: Fraction | None = None
    flow_value: Fraction | None = None
    flow: Integers | None = None
    schedule: Sequence[Route] = ()
    potentials: tuple[Integers, Integers] | None = None
    cut: Integers | None = None
    path: Integers | None = None
    verified: bool = False
    counts: Mapping[str, int] = field(default_factory=dict)
    seconds: Mapping[str, float] = field(default_factory=dict)
