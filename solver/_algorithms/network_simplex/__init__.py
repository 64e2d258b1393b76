"""The primal network simplex method: under a textbook pivot rule, or in `auto`'s two ways."""

from dataclasses import replace

from mcfbench.solver._algorithms.network_simplex import kernel
from mcfbench.solver._algorithms.shared import Answer, Monitor, NormalForm, Settings, compiled

__all__ = ["network_simplex", "simplex_on_working_sets", "simplex_with_shortlist"]

network_simplex = compiled(kernel.solve)
simplex_on_working_sets = compiled(kernel.solve_on_working_sets)


def simplex_with_shortlist(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
    return network_simplex(form, replace(settings, pivot="shortlist"), monitor)
