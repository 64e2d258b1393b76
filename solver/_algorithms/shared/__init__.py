"""What the algorithms share: the types in their signature, and the common parts of their kernels.

Any kernel may include these parts.

    run.pxi, types.pxi           one call of a kernel, and its number types: every kernel's start
    graph.pxi, places.pxi        the residual graph
    queue.pxi, heap.pxi, buckets.pxi, tournament.pxi
                                 containers of nodes
    dijkstra.pxi, bellman_ford.pxi, max_flow.pxi, min_mean_cycle.pxi, admissible_order.pxi
                                 searches
    cost_scale.pxi               costs scaled so that a 1-optimal flow is optimal
"""

from mcfbench.solver._algorithms.shared.answer import Answer, Method, compiled
from mcfbench.solver._algorithms.shared.form import NormalForm
from mcfbench.solver._algorithms.shared.kernels import call, load_wide_kernels
from mcfbench.solver._algorithms.shared.monitor import Monitor, Review, Step, watch
from mcfbench.solver._algorithms.shared.sampling import spread
from mcfbench.solver._algorithms.shared.settings import (
    FIRST_TREES,
    HEURISTICS,
    ORDERS,
    PIVOTS,
    PRESETS,
    Settings,
    heuristic_combinations,
    make_settings,
)
from mcfbench.solver._algorithms.shared.signals import HandOver, Infeasible, Stopped
from mcfbench.solver._algorithms.shared.width import NARROW, WIDE, Width

__all__ = [
    "FIRST_TREES",
    "HEURISTICS",
    "NARROW",
    "ORDERS",
    "PIVOTS",
    "PRESETS",
    "WIDE",
    "Answer",
    "HandOver",
    "Infeasible",
    "Method",
    "Monitor",
    "NormalForm",
    "Review",
    "Settings",
    "Step",
    "Stopped",
    "Width",
    "call",
    "compiled",
    "heuristic_combinations",
    "load_wide_kernels",
    "make_settings",
    "spread",
    "watch",
]
