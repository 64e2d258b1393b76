"""Runs engines and reductions for a plan, and logs how each went."""

import time
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeVar

from mcfbench.solver._core import Answer, Start
from mcfbench.solver._engines import (
    Budget,
    Engine,
    Form,
    Infeasible,
    Kernel,
    Monitor,
    Review,
    Settings,
    Stopped,
    by_lasting_forest,
    cost_scaling,
    from_both_ends,
    network_simplex,
    relaxation,
    simplex_on_working_sets,
)
from mcfbench.solver._presolve import Reduction

Applied = TypeVar("Applied", bound=Reduction[Any, Any])


@dataclass(frozen=True)
class Stage:
    """An engine as `auto` uses it."""

    part: str | None  # its name in a solution's `parts`
    algorithm: str  # which it is a form of
    words: str  # for the log
    kernel: Kernel
    pace: float  # the time of one of its scans, beside one of cost scaling, as measured
    options: dict[str, Any] = field(default_factory=dict)  # changes to the settings


PLAIN_SIMPLEX = Stage(None, "network-simplex", "the simplex", network_simplex, 0.7)
SIMPLEX = replace(PLAIN_SIMPLEX, part="simplex", options={"pivot": "shortlist"})
WORKING_SETS = Stage(
    "working_sets", "network-simplex", "the simplex on candidate arcs", simplex_on_working_sets, 0.8
)
SCALING = Stage("scaling", "cost-scaling", "cost scaling", cost_scaling, 1)
RELAXATION = Stage("relaxation", "relaxation", "relaxation", relaxation, 1.8)
BOTH_ENDS = Stage("both_ends", "ssp", "shortest paths from both sides", from_both_ends, 2)
FOREST = Stage("forest", "ssp", "shortest paths in one forest", by_lasting_forest, 1.4)

_MAIN_COUNTS = "pivots", "augmentations", "pushes"


class Trial:
    """A stage at work on a form. It can pause and go on. Closing it adds in its counts."""

    def __init__(self, stage: Stage, form: Form, settings: Settings, whole: Monitor) -> None:
        self.stage, self.last = stage, Review(0, 0)
        self._whole, self._own = whole, whole.for_part()
        self._engine = Engine(stage.kernel, form, replace(settings, **stage.options), self._own)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._engine.close()
        if self.stage.part:
            self._own.parts = {}
        self._whole.add(self._own)

    @property
    def work(self) -> float:
        """So far, in scans of cost scaling."""
        return self.last.scans * self.stage.pace

    def run(self, budget: Budget | None) -> Answer | None:
        """Gives the answer, or None if the budget ends first."""

        def review(now: Review) -> bool:
            self.last = now
            return budget is None or budget(now)

        stage, whole, started = self.stage, self._whole, time.perf_counter()
        whole.algorithm, outcome = stage.algorithm, "was interrupted"
        try:
            answer = self._engine.run(budget and review)
            outcome = f"reached the optimum{work_done(self._own)}" if answer else self._pause()
        except (Infeasible, Stopped) as end:
            outcome = "found no feasible flow" if isinstance(end, Infeasible) else "ran out of time"
            raise
        finally:
            whole.note(stage.algorithm, f"{stage.words} {outcome}")
            if stage.part:
                seconds = time.perf_counter() - started
                whole.parts[stage.part] = whole.parts.get(stage.part, 0) + seconds
        return answer

    def start(self) -> Start:
        return self._engine.start()

    def _pause(self) -> str:
        scans = f"after {self.last.scans:,.0f} scans of the network"
        if self.last.excess or self.last.epsilon == float("inf"):
            return f"used up its budget {scans}"
        return f"reached ε = {self.last.epsilon:.3g} {scans}"


@dataclass(frozen=True)
class Runner:
    settings: Settings
    monitor: Monitor
    given_up: set[str] = field(
        default_factory=set
    )  # the algorithms that an attempt has failed with

    def load(self, stage: Stage, form: Form) -> Trial:
        return Trial(stage, form, self.settings, self.monitor)

    def attempt(self, stage: Stage, form: Form, budget: Budget | None) -> Answer | None:
        """Gives the answer, or None if the budget ends first."""
        with self.load(stage, form) as trial:
            answer = trial.run(budget)
        if not answer:
            self.given_up.add(stage.algorithm)
        return answer

    def finish(self, stage: Stage, form: Form) -> Answer:
        answer = self.attempt(stage, form, None)
        assert answer is not None
        return answer

    def call(
        self, part: str, algorithm: str, words: str, solve: Callable[[Monitor], Answer]
    ) -> Answer:
        """The same as `finish`, for a kernel that takes no budget."""
        self.monitor.algorithm = algorithm
        with self.monitor.part(part) as own:
            answer = solve(own)
        self.monitor.note(algorithm, f"{words} reached the optimum{work_done(own)}")
        return answer

    def reduce(self, kind: type[Applied], problem: Any, part: str | None = None) -> Applied | None:
        """Applies a reduction, which must be one that never gives an answer by itself."""
        with self.monitor.part(part) if part else nullcontext(self.monitor) as own:
            found = kind.apply(problem, None, own)
        assert not isinstance(found, Answer)
        if found:
            self.monitor.note(found.name, found.why)
        return found


def work_done(monitor: Monitor) -> str:
    """Such as ` (pivots: 1,204)`."""
    for name in _MAIN_COUNTS:
        if name in monitor.counts:
            return f" ({name}: {monitor.counts[name]:,})"
    return ""
