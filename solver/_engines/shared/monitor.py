"""The line between a running kernel and its caller: stop signals in, progress and counts out."""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import NamedTuple

from mcfbench.solver._core import Decision, InputError, Integers, Phase, Progress
from mcfbench.solver._engines.shared.signals import Stopped


class Review(NamedTuple):
    """How far a kernel has got. The first review comes before its main loop."""

    scans: float  # the work since then, in looks at every node and at every arc from both ends
    excess: float  # what is still to be sent
    pivot_work: float = 0  # of the simplex: the nodes that a pivot touches, on average
    epsilon: float = math.inf  # of cost scaling


Budget = Callable[[Review], bool]
"""Says whether an engine may go on."""


class Step(NamedTuple):
    """The state of cost scaling just after an operation. Prices and ε are `scale` times too large.

    The kinds are first-flow, mean-cycle, phase, price-refine, refine, saturate, push, relabel,
    set-relabel and fix-in. A phase and a refine are told as they begin.
    """

    kind: str
    flow: Integers
    price: Integers
    epsilon: int
    scale: int


@dataclass(kw_only=True, slots=True)
class Monitor:
    """Watches one solve."""

    time_limit: float | None = None
    progress: Callable[[Progress], None] | None = None
    # Shown (flow, scaled prices, scaled ε, scale) after each ε phase, so tests can check them.
    observer: Callable[[Integers, Integers, int, int], None] | None = None
    # Shown every operation of cost scaling, except under `tuned`.
    narrator: Callable[[Step], None] | None = None
    budget: Budget | None = None  # asked now and then by the engines that can pause
    started: float = field(default_factory=time.perf_counter)
    # Kernels read this flag without the GIL, so setting it stops them at once.
    cancelled: bytearray = field(default_factory=lambda: bytearray(1))

    algorithm: str | None = None  # the one at work, if `auto` chose it
    counts: dict[str, int] = field(default_factory=dict)
    parts: dict[str, float] = field(default_factory=dict)
    phases: list[Phase] = field(default_factory=list)
    log: list[tuple[str, str, float]] = field(default_factory=list)  # step, why, and the clock

    def elapsed(self) -> float:
        return time.perf_counter() - self.started

    def note(self, step: str, why: str) -> None:
        """Logs a step that has just ended."""
        self.log.append((step, why, time.perf_counter()))

    def decisions(self) -> tuple[Decision, ...]:
        decisions, before = [], self.started
        for step, why, clock in self.log:
            decisions.append(Decision(step, why, clock - before))
            before = clock
        return tuple(decisions)

    def for_part(self) -> "Monitor":
        """One for a part of the solve: it has the same clock and log, and its own counts."""
        return replace(self, counts={}, parts={}, phases=[])

    @contextmanager
    def part(self, name: str) -> Iterator["Monitor"]:
        """Gives a monitor for a part, whose counts and time are then added to the solve's."""
        own, started = self.for_part(), time.perf_counter()
        try:
            yield own
        finally:
            own.parts = {name: time.perf_counter() - started}
            self.add(own)

    def add(self, other: "Monitor") -> None:
        """Takes in the account of a part of the same solve."""
        for name, count in other.counts.items():
            self.counts[name] = self.counts.get(name, 0) + count
        for name, seconds in other.parts.items():
            self.parts[name] = self.parts.get(name, 0) + seconds
        self.phases += other.phases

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
