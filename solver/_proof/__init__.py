"""Why an answer can be trusted.

`certificate` checks a proof, and imports the model alone. `reasons` puts a proof into words,
`sensitivity` refuses an answer that rounding may have decided, and `judging` finds the proof, or
the fault, of a flow from elsewhere.
"""

from mcfbench.solver._proof.certificate import (
    check_feasible,
    check_infeasible,
    check_optimal,
    check_unbounded,
    net_outflow,
)
from mcfbench.solver._proof.judging import Verdict, read_start, verify
from mcfbench.solver._proof.reasons import explain, listed
from mcfbench.solver._proof.sensitivity import check_rounding

__all__ = [
    "Verdict",
    "check_feasible",
    "check_infeasible",
    "check_optimal",
    "check_rounding",
    "check_unbounded",
    "explain",
    "listed",
    "net_outflow",
    "read_start",
    "verify",
]
