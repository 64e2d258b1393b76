"""The methods that augment along shortest paths.

Successive shortest paths, in two forms, and capacity scaling are as published. The other two are
`auto`'s.

Other kernels may include augment.pxi.
"""

from mcfbench.solver._engines.shared import compiled
from mcfbench.solver._engines.shortest_paths import kernel

__all__ = [
    "by_full_searches",
    "by_lasting_forest",
    "capacity_scaling",
    "from_both_ends",
    "successive_shortest_paths",
]

capacity_scaling = compiled(kernel.capacity_scaling)
successive_shortest_paths = compiled(kernel.successive_shortest_paths)
by_full_searches = compiled(kernel.by_full_searches)
from_both_ends = compiled(kernel.from_both_ends)
by_lasting_forest = compiled(kernel.by_lasting_forest)
