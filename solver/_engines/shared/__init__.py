"""What the engines share: their interface, and the common parts of their kernels.

Any kernel may include these parts.

    run.pxi, types.pxi           one call of a kernel, and its number types: every kernel's start
    graph.pxi, places.pxi        the residual graph
    queue.pxi, heap.pxi, buckets.pxi, tournament.pxi
                                 containers of nodes
    dijkstra.pxi, bellman_ford.pxi, max_flow.pxi, min_mean_cycle.pxi, admissible_order.pxi
                                 searches
    cost_scale.pxi               costs scaled so that a 1-optimal flow is optimal
"""

from mcfbench.solver._engines.shared.engine import Engine, Kernel, Method, State, Steps, compiled
from mcfbench.solver._engines.shared.form import Form
from mcfbench.solver._engines.shared.kernels import call, load_wide_kernels, wide_twin
from mcfbench.solver._engines.shared.monitor import Budget, Monitor, Review, Step, watch
from mcfbench.solver._engines.shared.sampling import spread
from mcfbench.solver._engines.shared.settings import (
    CONSTANTS,
    FIRST_TREES,
    HEURISTICS,
    ORDERS,
    PIVOTS,
    PRESETS,
    Settings,
    heuristic_combinations,
    make_settings,
)
from mcfbench.solver._engines.shared.signals import Infeasible, Stopped
from mcfbench.solver._engines.shared.width import NARROW, WIDE, Width

__all__ = [
    "CONSTANTS",
    "FIRST_TREES",
    "HEURISTICS",
    "NARROW",
    "ORDERS",
    "PIVOTS",
    "PRESETS",
    "WIDE",
    "Budget",
    "Engine",
    "Form",
    "Infeasible",
    "Kernel",
    "Method",
    "Monitor",
    "Review",
    "Settings",
    "State",
    "Step",
    "Steps",
    "Stopped",
    "Width",
    "call",
    "compiled",
    "heuristic_combinations",
    "load_wide_kernels",
    "make_settings",
    "spread",
    "watch",
    "wide_twin",
]
