"""Goldberg and Tarjan's cost scaling. `kernel` makes the papers' operations, under any of the
heuristics, and `tuned_kernel` whatever is fastest.

Other kernels may include counts.pxi, active_set.pxi, current_arc.pxi and push_relabel.pxi.
"""

from mcfbench.solver._algorithms.cost_scaling import kernel, tuned_kernel
from mcfbench.solver._algorithms.shared import Answer, Monitor, NormalForm, Settings, call

__all__ = ["cost_scaling"]


def cost_scaling(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
    solve = tuned_kernel.solve if settings.label == "tuned" else kernel.solve
    return Answer(*call(solve, form, settings, monitor))
