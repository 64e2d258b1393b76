"""Runs engines and reductions for a plan, and logs how each went."""

from collections.abc import Callable
from contextlib import closing, nullcontext
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from mcfbench.solver._core import Answer
from mcfbench.solver._engines import (
    Budget,
    Engine,
    Form,
    Infeasible,
    Kernel,
    Monitor,
    Settings,
    by_lasting_forest,
    cost_scaling,
    from_both_ends,
    network_simplex,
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
    options: dict[str, Any] = field(default_factory=dict)  # changes to the settings


PLAIN_SIMPLEX = Stage(None, "network-simplex", "the simplex", network_simplex)
SIMPLEX = replace(PLAIN_SIMPLEX, part="simplex", options={"pivot": "shortlist"})
WORKING_SETS = Stage(
    "working_sets", "network-simplex", "the simplex on candidate arcs", simplex_on_working_sets
)
SCALING = Stage("scaling", "cost-scaling", "cost scaling", cost_scaling)
BOTH_ENDS = Stage("both_ends", "ssp", "shortest paths from both sides", from_both_ends)
FOREST = Stage("forest", "ssp", "shortest paths in one forest", by_lasting_forest)

_MAIN_COUNTS = "pivots", "augmentations", "pushes"


@dataclass(frozen=True)
class Runner:
    settings: Settings
    monitor: Monitor

    def finish(self, stage: Stage, form: Form) -> Answer:
        answer = self.attempt(stage, form, None)
        assert answer is not None
        return answer

    def attempt(self, stage: Stage, form: Form, budget: Budget | None) -> Answer | None:
        """Gives the answer, or None if the budget ends first."""
        found = self.advance(stage, form, budget, is_wanted=lambda: False)
        return found if isinstance(found, Answer) else None

    def advance(
        self,
        stage: Stage,
        form: Form,
        budget: Budget | None,
        is_wanted: Callable[[], bool] = lambda: True,
    ) -> Answer | Form | None:
        """Gives the answer, or the form with a warm start where the engine stopped, if wanted."""
        settings = replace(self.settings, **stage.options) if stage.options else self.settings
        whole, found, outcome = self.monitor, None, "stopped at the time limit"
        whole.algorithm = stage.algorithm
        with whole.part(stage.part) if stage.part else nullcontext(whole) as own:
            try:
                with closing(Engine(stage.kernel, form, settings, own)) as engine:
                    found = engine.run(budget)
                    if found is None and is_wanted():
                        outcome = "handed its flow and prices on"
                        return form.starting_from(engine.start())
                    outcome = "reached the optimum" if found else "used up its budget and gave up"
            except Infeasible:
                outcome = "found that no flow is feasible"
                raise
            finally:
                whole.note(stage.algorithm, f"{stage.words} {outcome}{work_done(own)}")
        return found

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
