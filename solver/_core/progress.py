"""What a solve tells of its own course."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from mcfbench.solver._core.pickles import pickled_by_name


@pickled_by_name
class Decision(NamedTuple):
    """One line of `Solution.decisions`: a reduction, a rule of `auto`, an engine, or the check.

    Attributes:
        step: Its name. That of a rule or an optional reduction can be given to `skip`.
        why: Why it applied, or how it ended, in words.
        seconds: The time since the decision before it.

    >>> solution = solve(Network([0], [1], [5], [2], [3, -3]))
    >>> [decision.step for decision in solution.decisions]
    ['standard-form', 'tiny', 'network-simplex', 'check']
    """

    step: str
    why: str
    seconds: float


@pickled_by_name
@dataclass(frozen=True, kw_only=True)
class Phase:
    """One ε phase of cost scaling.

    Attributes:
        epsilon: The ε that it reached, in the network's integer cost units.
        counts: Its operations, by name.
        parts: Its seconds, by the part of the algorithm.

    >>> solution = solve(Network([0], [1], [5], [200], [3, -3]), heuristics="none", alpha=10)
    >>> [phase.epsilon for phase in solution.phases]
    [20.0, 2.0, 0.25]
    """

    epsilon: float
    counts: Mapping[str, int]
    parts: Mapping[str, float]


@pickled_by_name
@dataclass(frozen=True, kw_only=True)
class Progress:
    """How a solve is going, as its `progress` callback is told.

    Attributes:
        seconds: The time since it began.
        done: From 0 to 1, or None if the algorithm cannot tell.

    >>> reports = []
    >>> solution = solve(Network([0], [1], [5], [2], [3, -3]), "ssp", progress=reports.append)
    >>> reports[0].seconds > 0, reports[0].done
    (True, None)
    """

    seconds: float
    done: float | None
