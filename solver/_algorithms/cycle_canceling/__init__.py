"""The three methods that start from a feasible flow and cancel negative cycles.

Other kernels may include cost_table.pxi and tighten.pxi.
"""

from mcfbench.solver._algorithms.cycle_canceling import kernel
from mcfbench.solver._algorithms.shared import compiled

__all__ = ["cancel_and_tighten", "klein", "min_mean_cycle"]

cancel_and_tighten = compiled(kernel.cancel_and_tighten)
klein = compiled(kernel.klein)
min_mean_cycle = compiled(kernel.min_mean_cycle)
