"""The algorithms, and the way to them: a network becomes a normal form, which a method solves.

From the top down: the registry; `auto`; a folder for each algorithm; the searches that certificates
are made from; the normal form; and what the algorithms share.
"""

from mcfbench.solver._algorithms.cycle_canceling import without_free_cycles
from mcfbench.solver._algorithms.max_flow import largest_flow
from mcfbench.solver._algorithms.maximise import amount_shipped, restate, restate_start
from mcfbench.solver._algorithms.normal_form import Normalisation
from mcfbench.solver._algorithms.refinement import Finding, refined
from mcfbench.solver._algorithms.registry import ALGORITHMS, Algorithm, choose, choose_for_trace
from mcfbench.solver._algorithms.searches import (
    blocked_nodes,
    feasible_flow,
    potentials_or_cycle,
    shippable,
    unlimited_negative_cycle,
)
from mcfbench.solver._algorithms.shared import (
    FIRST_TREES,
    HEURISTICS,
    ORDERS,
    PIVOTS,
    PRESETS,
    Answer,
    HandOver,
    Infeasible,
    Monitor,
    NormalForm,
    Settings,
    Step,
    Stopped,
    call,
    heuristic_combinations,
    load_wide_kernels,
    make_settings,
    watch,
)
from mcfbench.solver._algorithms.transport import MOST_COLUMNS, assign_rows, matrix_form

__all__ = [
    "ALGORITHMS",
    "FIRST_TREES",
    "HEURISTICS",
    "MOST_COLUMNS",
    "ORDERS",
    "PIVOTS",
    "PRESETS",
    "Algorithm",
    "Answer",
    "Finding",
    "HandOver",
    "Infeasible",
    "Monitor",
    "NormalForm",
    "Normalisation",
    "Settings",
    "Step",
    "Stopped",
    "amount_shipped",
    "assign_rows",
    "blocked_nodes",
    "call",
    "choose",
    "choose_for_trace",
    "feasible_flow",
    "heuristic_combinations",
    "largest_flow",
    "load_wide_kernels",
    "make_settings",
    "matrix_form",
    "potentials_or_cycle",
    "refined",
    "restate",
    "restate_start",
    "shippable",
    "unlimited_negative_cycle",
    "watch",
    "without_free_cycles",
]
