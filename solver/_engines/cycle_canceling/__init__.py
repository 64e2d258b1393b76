"""The three methods that start from a feasible flow and cancel negative cycles.

Other kernels may include cost_table.pxi and tighten.pxi.
"""

import numpy as np

from mcfbench.solver._core import Integers
from mcfbench.solver._engines.cycle_canceling import kernel
from mcfbench.solver._engines.shared import Form, Monitor, call, compiled

__all__ = ["cancel_and_tighten", "circulation_within", "klein", "min_mean_cycle"]

cancel_and_tighten = compiled(kernel.cancel_and_tighten)
klein = compiled(kernel.klein)
min_mean_cycle = compiled(kernel.min_mean_cycle)


def circulation_within(
    n: int, tail: Integers, head: Integers, flow: Integers, monitor: Monitor
) -> Integers:
    """The part of a positive flow that goes round in cycles. What it leaves is acyclic."""
    form = Form.of(tail, head, flow, np.full(len(flow), -1), np.zeros(n, np.int64))
    return call(kernel.fill_negative_cycles, form, monitor)
