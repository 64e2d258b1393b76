"""The line between a running kernel and its caller: stop signals in, progress and counts out."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._errors import Stopped
from mcfbench.solver._exact import Integers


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


@dataclass(kw_only=True)
class Monitor:
    """Watches one solve."""

    time_limit: float | None = None
    progress: Callable[[Progress], None] | None = None
    # Shown (flow, scaled prices, scaled ε, scale) after each ε phase, so tests can check them.
    observer: Callable[[Integers, Integers, int, int], None] | None = None
    started: float = field(default_factory=time.perf_counter)
    # Kernels read this flag without the GIL, so setting it stops them at once.
    cancelled: NDArray[np.uint8] = field(default_factory=lambda: np.zeros(1, np.uint8))

    counts: dict[str, int] = field(default_factory=dict)
    parts: dict[str, float] = field(default_factory=dict)
    phases: list[Phase] = field(default_factory=list)

    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    def poll(self, done: float | None = None) -> None:
        """Called by kernels many times a second. Python handles a pending Ctrl-C here too."""
        seconds = self.elapsed()
        if self.cancelled[0] or (self.time_limit is not None and seconds > self.time_limit):
            raise Stopped
        if self.progress:
            self.progress(Progress(seconds=seconds, done=done))
