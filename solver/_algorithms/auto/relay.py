"""Runs methods one after another, and keeps the account of them all."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from mcfbench.solver._algorithms.cost_scaling import cost_scaling
from mcfbench.solver._algorithms.network_simplex import (
    simplex_on_working_sets,
    simplex_with_shortlist,
)
from mcfbench.solver._algorithms.shared import (
    Answer,
    HandOver,
    Method,
    Monitor,
    NormalForm,
    Review,
    Settings,
)
from mcfbench.solver._algorithms.shortest_paths import by_lasting_forest, from_both_ends


@dataclass(frozen=True)
class Leg:
    """A method, its name among a solution's `parts`, and the algorithm that it is a form of."""

    name: str
    algorithm: str
    method: Method


SIMPLEX = Leg("simplex", "network-simplex", simplex_with_shortlist)
WORKING_SETS = Leg("working_sets", "network-simplex", simplex_on_working_sets)
SCALING = Leg("scaling", "cost-scaling", cost_scaling)
BOTH_ENDS = Leg("both_ends", "ssp", from_both_ends)
FOREST = Leg("forest", "ssp", by_lasting_forest)


@dataclass(frozen=True)
class Relay:
    settings: Settings
    monitor: Monitor

    def finish(self, leg: Leg, form: NormalForm) -> Answer:
        with self.account(leg.name, leg.algorithm) as monitor:
            return leg.method(form, self.settings, monitor)

    def attempt(
        self, leg: Leg, form: NormalForm, go_on: Callable[[Review], bool]
    ) -> Answer | NormalForm:
        """The answer, or else the form that starts from where the method was stopped."""
        with self.account(leg.name, leg.algorithm) as monitor:
            monitor.go_on = go_on
            try:
                return leg.method(form, self.settings, monitor)
            except HandOver as stop:
                return form.starting_from(stop.flow, stop.potential)

    @contextmanager
    def account(self, part: str, algorithm: str) -> Iterator[Monitor]:
        """A monitor for one leg, whose counts and time are then added to the solve's."""
        whole, started = self.monitor, time.perf_counter()
        own, whole.algorithm = replace(whole, counts={}, parts={}, phases=[]), algorithm
        try:
            yield own
        finally:
            own.parts = {part: time.perf_counter() - started}
            whole.add(own)
