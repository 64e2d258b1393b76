"""Minimum-cost flow, with a proof of every answer.

>>> network = Network(
...     tail=[0, 0, 1], head=[1, 2, 2], capacity=[4, 1, 4], cost=[1, 1, 2], supply=[3, 0, -3]
... )
>>> solution = solve(network)
>>> solution.cost, solution.flow.tolist()
(7, [2, 1, 2])
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from mcfbench.solver._formats import read_dimacs, read_network, write_dimacs, write_solution
from mcfbench.solver._model import (
    CertificateError,
    FlowPath,
    InputError,
    Network,
    Phase,
    Progress,
    Rounding,
    Solution,
    Status,
)
from mcfbench.solver._pickles import settle_in
from mcfbench.solver._proof import Verdict, verify
from mcfbench.solver._solve import solve

settle_in(
    sys.modules[__name__],
    *(CertificateError, InputError, Network, Phase, Progress, Solution, Status, Verdict),
    *(FlowPath, Rounding),
)

# These are imported on first use, to keep the start of `solve` short.
_LATER = {
    "_matrices": ("Assignment", "TransportPlan", "assign", "transport"),
    "_quickest": ("QuickestFlow", "quickest_flow"),
}

if TYPE_CHECKING:
    from mcfbench.solver._matrices import Assignment, TransportPlan, assign, transport
    from mcfbench.solver._quickest import QuickestFlow, quickest_flow
else:

    def __getattr__(name):
        for folder, names in _LATER.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{folder}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


__all__ = [
    "Assignment",
    "CertificateError",
    "FlowPath",
    "InputError",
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
    "quickest_flow",
    "read_dimacs",
    "read_network",
    "solve",
    "transport",
    "verify",
    "write_dimacs",
    "write_solution",
]
