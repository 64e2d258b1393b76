"""The engines: a folder for each algorithm, and `shared` for their interface and common parts.

An engine solves a `Form`, and knows nothing of the network behind it or of why it was chosen.
`searches` and `blocked` find the flows, cycles and cuts that certificates are made from.
"""

from mcfbench.solver._engines.blocked import blocked_nodes
from mcfbench.solver._engines.cost_scaling import cost_scaling
from mcfbench.solver._engines.cycle_canceling import (
    cancel_and_tighten,
    circulation_within,
    klein,
    min_mean_cycle,
)
from mcfbench.solver._engines.max_flow import boykov_kolmogorov, largest_flow, push_relabel
from mcfbench.solver._engines.network_simplex import (
    KeptSimplex,
    network_simplex,
    simplex_at_once,
    simplex_on_working_sets,
)
from mcfbench.solver._engines.relaxation import relaxation
from mcfbench.solver._engines.searches import (
    feasible_flow,
    potentials_or_cycle,
    unlimited_negative_cycle,
)
from mcfbench.solver._engines.shared import (
    CONSTANTS,
    FIRST_TREES,
    HEURISTICS,
    NARROW,
    ORDERS,
    PIVOTS,
    PRESETS,
    WIDE,
    Budget,
    Engine,
    Form,
    Infeasible,
    Kernel,
    Method,
    Monitor,
    Review,
    Settings,
    Step,
    Stopped,
    call,
    heuristic_combinations,
    load_wide_kernels,
    make_settings,
    spread,
    watch,
    wide_twin,
)
from mcfbench.solver._engines.shortest_paths import (
    by_full_searches,
    by_lasting_forest,
    capacity_scaling,
    from_both_ends,
    successive_shortest_paths,
)
from mcfbench.solver._engines.transport import Matrix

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
    "KeptSimplex",
    "Kernel",
    "Matrix",
    "Method",
    "Monitor",
    "Review",
    "Settings",
    "Step",
    "Stopped",
    "blocked_nodes",
    "boykov_kolmogorov",
    "by_full_searches",
    "by_lasting_forest",
    "call",
    "cancel_and_tighten",
    "capacity_scaling",
    "circulation_within",
    "cost_scaling",
    "feasible_flow",
    "from_both_ends",
    "heuristic_combinations",
    "klein",
    "largest_flow",
    "load_wide_kernels",
    "make_settings",
    "min_mean_cycle",
    "network_simplex",
    "potentials_or_cycle",
    "push_relabel",
    "relaxation",
    "simplex_at_once",
    "simplex_on_working_sets",
    "spread",
    "successive_shortest_paths",
    "unlimited_negative_cycle",
    "watch",
    "wide_twin",
]
