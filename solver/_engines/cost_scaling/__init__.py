"""Goldberg and Tarjan's cost scaling. `kernel` makes the papers' operations, under any of the
heuristics, and `tuned_kernel` whatever is fastest.

Other kernels may include counts.pxi, active_set.pxi, current_arc.pxi and push_relabel.pxi.
"""

from mcfbench.solver._engines.cost_scaling import kernel, tuned_kernel
from mcfbench.solver._engines.shared import Form, Monitor, Settings, Steps, compiled

__all__ = ["cost_scaling"]


def cost_scaling(form: Form, settings: Settings, monitor: Monitor) -> Steps:
    solve = tuned_kernel.solve if settings.label == "tuned" else kernel.solve
    return compiled(solve)(form, settings, monitor)
