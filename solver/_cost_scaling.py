"""Cost scaling has two kernels: the papers' operations, and whatever is fastest."""

from mcfbench.solver import _kernels
from mcfbench.solver._answer import Answer
from mcfbench.solver._monitor import Monitor
from mcfbench.solver._normal_form import NormalForm
from mcfbench.solver._settings import Settings


def cost_scaling(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
    # The tuned kernel is built round its queue. In other orders its heuristics run as published.
    tuned = settings.label == "tuned" and settings.order == "fifo"
    kernel = "tuned_scaling" if tuned else "cost_scaling"
    return Answer(*_kernels.call(kernel, "solve", form, settings, monitor))
