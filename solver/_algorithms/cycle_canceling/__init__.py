"""The three methods that start from a feasible flow and cancel negative cycles.

Other kernels may include cost_table.pxi and tighten.pxi.
"""

import numpy as np

from mcfbench.solver._algorithms.cycle_canceling import kernel
from mcfbench.solver._algorithms.shared import Monitor, NormalForm, call, compiled
from mcfbench.solver._model import Integers, compact

__all__ = ["cancel_and_tighten", "klein", "min_mean_cycle", "without_free_cycles"]

cancel_and_tighten = compiled(kernel.cancel_and_tighten)
klein = compiled(kernel.klein)
min_mean_cycle = compiled(kernel.min_mean_cycle)


def without_free_cycles(form: NormalForm, flow: Integers, monitor: Monitor) -> Integers:
    """The flow, less all that goes round on arcs that cost nothing. It is as optimal as before."""
    arcs = np.flatnonzero((flow > 0) & (form.width.unpack(form.cost) == 0))
    supply, cost = np.zeros(form.n, np.int64), np.full(len(arcs), -1)
    used = NormalForm.of(form.tail[arcs], form.head[arcs], flow[arcs], cost, supply)
    flow = flow.copy()
    flow[arcs] -= call(kernel.fill_negative_cycles, used, monitor)
    return compact(flow)
