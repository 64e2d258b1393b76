"""Minimum-cost flow, with a proof of every answer.

>>> network = Network(
...     tail=[0, 0, 1], head=[1, 2, 2], capacity=[4, 1, 4], cost=[1, 1, 2], supply=[3, 0, -3]
... )
>>> solution = solve(network)
>>> solution.cost, solution.flow.tolist()
(7, [2, 1, 2])
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mcfbench.solver._core import (
    CertificateError,
    Decision,
    FlowPath,
    InputError,
    Network,
    Phase,
    Progress,
    Rounding,
    Solution,
    Status,
    answer_to_former_names,
)
from mcfbench.solver._core import _new_instance as _new_instance  # which stored pickles call
from mcfbench.solver._formats import read_dimacs, read_network, write_dimacs, write_solution
from mcfbench.solver._pipeline import Model, solve, verify
from mcfbench.solver._proof import Verdict

answer_to_former_names()

# These are imported on first use, to keep the start of `solve` short.
_LATER = {
    "_adapters.matrices": ("Assignment", "TransportPlan", "assign", "assign_many", "transport"),
    "_analysis": ("CostCurve", "cost_curve"),
    "_quickest": ("QuickestFlow", "quickest_flow"),
}

if TYPE_CHECKING:
    from mcfbench.solver._adapters.matrices import (
        Assignment,
        TransportPlan,
        assign,
        assign_many,
        transport,
    )
    from mcfbench.solver._analysis import CostCurve, cost_curve
    from mcfbench.solver._quickest import QuickestFlow, quickest_flow
else:

    def __getattr__(name):
        for folder, names in _LATER.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{folder}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})


__all__ = [
    "Assignment",
    "CertificateError",
    "CostCurve",
    "Decision",
    "FlowPath",
    "InputError",
    "Model",
    "Network",
    "Phase",
    "Progress",
    "QuickestFlow",
    "Rounding",
    "Solution",
    "Status",
    "TransportPlan",
    "Verdict",
    "assign",
    "assign_many",
    "cost_curve",
    "quickest_flow",
    "read_dimacs",
    "read_network",
    "solve",
    "transport",
    "verify",
    "write_dimacs",
    "write_solution",
]
