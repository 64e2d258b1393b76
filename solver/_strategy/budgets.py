"""When an engine has had long enough. Each class is a `Budget`: it says whether to go on."""

import math
from dataclasses import dataclass, field

from mcfbench.solver._engines import Review
from mcfbench.solver._strategy import thresholds as at


@dataclass
class Scans:
    most: float

    def __call__(self, review: Review) -> bool:
        return review.scans <= self.most


@dataclass
class UntilEpsilon:
    """For cost scaling: it stops after the first phase that has so small an ε."""

    enough: float

    def __call__(self, review: Review) -> bool:
        return review.excess > 0 or review.epsilon > self.enough


@dataclass
class Decay:
    """For a method that sends the easy part first, so that the excess falls by a steady factor."""

    path_load: float
    patience: float  # scans that the rest may be expected to take
    history: list[Review] = field(default_factory=list)

    @property
    def share_sent(self) -> float:
        return 1 - self.history[-1].excess / self.history[0].excess

    def __call__(self, review: Review) -> bool:
        self.history.append(review)
        paths = review.excess / self.path_load
        if review.scans < at.SEARCH_GRACE or paths < self.patience * at.LAST_PATHS:
            return review.scans <= 2 * self.patience  # no path takes more than a scan
        earlier = self.history[(len(self.history) - 1) // 2]
        fall = math.log(earlier.excess / review.excess)
        is_on_course = math.log(paths) * (review.scans - earlier.scans) <= fall * self.patience
        return is_on_course and review.scans <= self.patience


@dataclass
class Pace:
    """For a method whose excess falls about evenly."""

    grace: float
    patience: float  # scans that it may be expected to take in all
    first: float | None = None

    def __call__(self, review: Review) -> bool:
        self.first = review.excess if self.first is None else self.first
        sent = 1 - review.excess / self.first if self.first else 1
        return review.scans <= max(self.grace, sent * self.patience)


@dataclass
class Quick:
    """For a simplex that is worth having only if it ends soon, or if its pivots stay local."""

    pace: Pace

    def __call__(self, review: Review) -> bool:
        is_local = not review.excess and review.pivot_work <= at.LOCAL_PIVOT
        return self.pace(review) or (is_local and review.scans <= at.LOCAL_PATIENCE)


@dataclass
class CheapPivots:
    """For a simplex that may be feasible from the start, and then shows no pace.

    It stops if its pivots grow dearer early on. Otherwise one that is not yet feasible must keep
    pace, and one that is feasible must move little of the tree in each pivot.
    """

    n: int
    pace: Pace
    least_work: float = math.inf

    def __call__(self, review: Review) -> bool:
        keeps_pace = self.pace(review)
        if review.scans < 1:  # the first pivots are unlike the rest
            return True
        self.least_work = min(self.least_work, review.pivot_work)
        is_steady = review.pivot_work <= at.PIVOT_GROWTH * self.least_work
        if self.pace.first:
            return keeps_pace and (is_steady or review.excess < at.LAST_EXCESS * self.pace.first)
        if review.scans < at.EARLY_SCANS:
            is_cheap = review.pivot_work < self.n * at.DEAR_PIVOT
            return is_steady and (review.scans < at.UNSETTLED_SCANS or is_cheap)
        return review.scans < at.COLD_SCANS_A_ROOT * math.sqrt(self.n)
