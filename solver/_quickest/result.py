"""The answer to a quickest-flow problem, with its proof."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from mcfbench.solver._core import Integers, Status
from mcfbench.solver._quickest.schedule import Burst, Route


@dataclass(frozen=True, eq=False, kw_only=True)
class QuickestFlow:
    """What `quickest_flow` returns: a horizon, an amount, a schedule, and their proof.

    A field that does not apply is None, or empty. Nodes and arcs are positions from 0. Fractions
    are in the user's units, and arrays in the network's integer units, as in `Solution`. A
    *repeated* answer is one for a single source and sinks that take any amount: its schedule is a
    temporally repeated static flow.

    Attributes:
        status: `infeasible` if something can never arrive. `unbounded` if an uncapacitated path
            leaves no horizon least, or no amount largest.
        source: The source, if there is just one. `sources` has them all. Likewise `sink`.
        horizon: The least time in which the amount can arrive, unless it was given. If unbounded,
            every later time is enough.
        amount: What arrives. If the horizon was given, the most that can.
        schedule: The routes. Each has `nodes`, `arcs`, `rate`, `transit_time`, `first_departure`,
            `last_departure` and `amount`. Those of a repeated answer are worked out on first use.
        bottleneck: The set of terminals that allows no better answer.
        reason: Why there is no better answer, or none, in words.
        bound: What the bottleneck proves: no horizon is less, or no amount more. It differs from
            the answer with a step; and by at most a billionth of the horizon or the supplies, if
            several terminals have rates of too many digits for 128 bits.
        gap: That difference, and so the most by which the answer can miss the exact one.
        step: The step, if it was given and the answer is not a repeated one.
        flow: The static flow of a repeated answer on each arc: the sum of the routes, and of any
            cycles of no time.
        flow_value: Its value: the rate of all routes together.
        potentials: Proof of the bound: two sets of potentials, for the whole times next below and
            above the horizon, under which the bottleneck's static flow is a minimum-cost flow.
        cut: Proof of infeasibility: the nodes that the bottleneck's sources can reach.
        path: Proof that a repeated answer is unbounded: the arcs of that path, in order.
        bursts: Proof that another is: what the schedule leaves over, and can arrive any time later.
        verified: Whether the checker accepted the proof. False only at the time limit.
        counts: Operations done, by name.
        seconds: Time for `solve` and `verify`.

    >>> answer = quickest_flow(Network([0, 0], [1, 1], [2, 3], [1, 4], [9, -9]))
    >>> print(answer.status, answer.horizon, answer.flow_value)
    optimal 23/5 5
    >>> for route in answer.schedule:
    ...     print(route.arcs, route.rate, route.last_departure, route.amount)
    (0,) 2 18/5 36/5
    (1,) 3 3/5 9/5
    """

    status: Status
    method: str
    source: int | None
    sink: int | None
    sources: tuple[int, ...] = ()
    sinks: tuple[int, ...] = ()
    amount: Fraction | None
    horizon: Fraction | None = None
    schedule: Sequence[Route] = ()
    bottleneck: tuple[int, ...] = ()
    reason: str | None = None
    bound: Fraction | None = None
    gap: Fraction | None = None
    step: Fraction | None = None
    flow_value: Fraction | None = None
    flow: Integers | None = None
    potentials: tuple[Integers, Integers] | None = None
    cut: Integers | None = None
    path: Integers | None = None
    bursts: tuple[Burst, ...] = ()
    verified: bool = False
    counts: Mapping[str, int] = field(default_factory=dict)
    seconds: Mapping[str, float] = field(default_factory=dict)

    def __setstate__(self, fields: dict[str, Any]) -> None:
        """The first release stored only one source and one sink."""
        self.__dict__.update({"sources": (fields["source"],), "sinks": (fields["sink"],), **fields})
