"""Why an answer can be trusted.

`goals` checks the certificate of each goal, from the conditions in `certificate`. Those two import
`_core` alone. `reasons` puts a proof into words, `rounding` refuses an answer that rounding may
have decided, and `judging` finds the proof, or the fault, of a flow from elsewhere. A search that
these need is handed in by the caller.
"""

from mcfbench.solver._proof.certificate import check_feasible, check_optimal, net_outflow
from mcfbench.solver._proof.goals import Optimum, check
from mcfbench.solver._proof.judging import Verdict, Walk, judge_claim, read_start
from mcfbench.solver._proof.matrices import (
    GivenMatrix,
    MatrixOptimum,
    MatrixQuestion,
    check_matrix_cut,
    check_matrix_optimum,
)
from mcfbench.solver._proof.one_pass import proven_cost
from mcfbench.solver._proof.reasons import explain, explain_cycle, listed
from mcfbench.solver._proof.rounding import check_rounding

__all__ = [
    "GivenMatrix",
    "MatrixOptimum",
    "MatrixQuestion",
    "Optimum",
    "Verdict",
    "Walk",
    "check",
    "check_feasible",
    "check_matrix_cut",
    "check_matrix_optimum",
    "check_optimal",
    "check_rounding",
    "explain",
    "explain_cycle",
    "judge_claim",
    "listed",
    "net_outflow",
    "proven_cost",
    "read_start",
]
