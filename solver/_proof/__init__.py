"""Why an answer can be trusted.

`certificate` checks a proof, and imports the model alone. `reasons` puts a proof into words, and
`judging` finds the proof, or the fault, of a flow from elsewhere.
"""

from mcfbench.solver._proof.certificate import (
    check_feasible,
    check_infeasible,
    check_optimal,
    check_unbounded,
    net_outflow,
)
from mcfbench.solver._proof.judging import Verdict, read_start, verify
from mcfbench.solver._proof.reasons import explain

__all__ = [
    "Verdict",
    "check_feasible",
    "check_infeasible",
    "check_optimal",
    "check_unbounded",
    "explain",
    "net_outflow",
    "read_start",
    "verify",
]
