"""The methods that augment along shortest paths: successive ones, and capacity scaling.

Other kernels may include augment.pxi.
"""

from mcfbench.solver._algorithms.shared import compiled
from mcfbench.solver._algorithms.shortest_paths import kernel

__all__ = ["capacity_scaling", "successive_shortest_paths"]

capacity_scaling = compiled(kernel.capacity_scaling)
successive_shortest_paths = compiled(kernel.successive_shortest_paths)
