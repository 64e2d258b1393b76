"""The relaxation method of Bertsekas and Tseng: ascent on the prices of a few nodes at a time."""

from mcfbench.solver._engines.relaxation import kernel
from mcfbench.solver._engines.shared import compiled

__all__ = ["relaxation"]

relaxation = compiled(kernel.solve)
