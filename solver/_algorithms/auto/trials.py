"""When to give up on a method: each class is a `go_on` for the monitor.

Work is counted in scans of the network, so that no rule depends on the clock or the machine. The
limits are about what the next method would take, on the families of `make bench`.
"""

import math
from dataclasses import dataclass, field

from mcfbench.solver._algorithms.shared import Review


@dataclass
class Budget:
    scans: float

    def __call__(self, review: Review) -> bool:
        return review.scans <= self.scans


@dataclass
class Decay:
    """For a method that sends the easy part first, so that the excess falls by a steady factor."""

    path_load: float
    patience: float  # scans that the rest may be expected to take
    grace: float = 2  # scans before the first judgement
    history: list[Review] = field(default_factory=list)

    @property
    def share_sent(self) -> float:
        return 1 - self.history[-1].excess / self.history[0].excess

    def __call__(self, review: Review) -> bool:
        self.history.append(review)
        paths = review.excess / self.path_load
        if review.scans < self.grace or paths < self.patience / 4:  # none takes over a scan
            return review.scans <= 2 * self.patience
        earlier = self.history[(len(self.history) - 1) // 2]
        fall = math.log(earlier.excess / review.excess)
        return math.log(paths) * (review.scans - earlier.scans) <= fall * self.patience and (
            review.scans <= self.patience
        )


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
class CheapPivots:
    """For a simplex that may be feasible from the start, and then shows no pace.

    Pivots that grow dearer early on go on growing, which ends the trial. Otherwise a simplex that
    is not yet feasible must keep pace. One that is must move little of the tree in each pivot,
    and has a limit that is a little more than its good cases need.
    """

    n: int
    pace: Pace
    least_work: float = math.inf

    def __call__(self, review: Review) -> bool:
        keeps_pace = self.pace(review)
        if review.scans < 1:  # the first pivots are unlike the rest
            return True
        self.least_work = min(self.least_work, review.pivot_work)
        is_steady = review.pivot_work <= 1.6 * self.least_work
        if self.pace.first:
            return keeps_pace and (is_steady or 3 * review.excess < self.pace.first)
        if review.scans < 20:
            return is_steady and (review.scans < 4 or review.pivot_work < self.n / 40)
        return review.scans < 12 * math.sqrt(self.n)
