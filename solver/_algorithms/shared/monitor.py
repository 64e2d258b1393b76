"""The line between a running kernel and its caller: stop signals in, progress and counts out."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from numbers import Real

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._algorithms.shared.signals import Stopped
from mcfbench.solver._model import InputError, Integers, Phase, Progress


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


def watch(time_limit: float | None, progress: Callable[[Progress], None] | None) -> Monitor:
    """Starts the clock of a solve."""
    if time_limit is not None and not (isinstance(time_limit, Real) and time_limit > 0):
        raise InputError(f"the time limit must be a positive number of seconds, not {time_limit!r}")
    return Monitor(time_limit=time_limit, progress=progress)
