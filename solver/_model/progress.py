"""What a solve tells of its own course."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Phase:
    """One ε phase of cost scaling. `epsilon` is in the network's integer cost units."""

    epsilon: float
    counts: Mapping[str, int]
    parts: Mapping[str, float]


@dataclass(frozen=True, kw_only=True)
class Progress:
    """How a solve is going. `done` runs from 0 to 1, or is None if the algorithm cannot tell."""

    seconds: float
    done: float | None
