"""Questions about an answer: its paths and cuts, what its limits are worth, and what would fix it.

`plain_problem` restates a solved problem with one-way arcs and balanced supplies. `residual` finds
the cheapest cycles there, by the searches of `kernel`. `ranging` reads the worth of an arc from
those, and `two_way` joins the directions. `sensitivity` and `margins` answer in the user's terms,
as a `table` or a number. `repair` and `curve` solve problems of their own.
"""

from mcfbench.solver._analysis.curve import CostCurve, cost_curve, curve_of
from mcfbench.solver._analysis.cuts import crossing, min_cut, reason, shippable
from mcfbench.solver._analysis.decomposition import paths
from mcfbench.solver._analysis.margins import is_unique, marginal_cost
from mcfbench.solver._analysis.plain_problem import require_linear
from mcfbench.solver._analysis.repair import repair
from mcfbench.solver._analysis.sensitivity import arc_sensitivity, node_sensitivity

__all__ = [
    "CostCurve",
    "arc_sensitivity",
    "cost_curve",
    "crossing",
    "curve_of",
    "is_unique",
    "marginal_cost",
    "min_cut",
    "node_sensitivity",
    "paths",
    "reason",
    "repair",
    "require_linear",
    "shippable",
]
