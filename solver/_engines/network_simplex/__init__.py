"""The primal network simplex method: on all arcs, or on a working set of candidate arcs.

`KeptSimplex` keeps its basis from one form to the next.
"""

from mcfbench.solver._engines.network_simplex import kernel
from mcfbench.solver._engines.network_simplex.kernel import KeptSimplex
from mcfbench.solver._engines.shared import compiled

__all__ = ["KeptSimplex", "network_simplex", "simplex_at_once", "simplex_on_working_sets"]

network_simplex = compiled(kernel.solve)
simplex_at_once = kernel.solve_at_once
simplex_on_working_sets = compiled(kernel.solve_on_working_sets)
