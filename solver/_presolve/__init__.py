"""The reductions, one to a file, and the stack that applies them and maps an answer back.

`reduction` has the interface. To add an optional reduction, write its file and name it in OPTIONAL.
The reductions that are in neither list serve one rule of the strategy, which applies them.
"""

from mcfbench.solver._presolve.balancing import Balancing
from mcfbench.solver._presolve.coarse_map import CoarseMap
from mcfbench.solver._presolve.coarse_matrix import CoarseMatrix
from mcfbench.solver._presolve.elimination import Elimination
from mcfbench.solver._presolve.expansion import Expansion
from mcfbench.solver._presolve.kernels import plain_form
from mcfbench.solver._presolve.lasting_form import LastingForm
from mcfbench.solver._presolve.leading_digits import LeadingDigits
from mcfbench.solver._presolve.linear_pieces import LinearPieces
from mcfbench.solver._presolve.node_splitting import NodeSplitting
from mcfbench.solver._presolve.reduction import AnyReduction, Reduction
from mcfbench.solver._presolve.renumbering import Renumbering
from mcfbench.solver._presolve.return_arc import ReturnArc
from mcfbench.solver._presolve.reversal import Reversal
from mcfbench.solver._presolve.stack import Stack
from mcfbench.solver._presolve.standard_form import StandardForm, form_of
from mcfbench.solver._presolve.terminal_arcs import TerminalArcs
from mcfbench.solver._presolve.two_way_arcs import TwoWayArcs
from mcfbench.solver._presolve.whole_steps import WholeSteps

REQUIRED: tuple[AnyReduction, ...] = (
    WholeSteps,
    TwoWayArcs,
    NodeSplitting,
    Balancing,
    LinearPieces,
    LeadingDigits,
    StandardForm,
    TerminalArcs,
)
"""In order. They turn any problem into a form that an engine can take."""

OPTIONAL: tuple[AnyReduction, ...] = (Renumbering, Elimination)
"""In order, after those. Each turns a form into one that is quicker to solve."""

__all__ = [
    "OPTIONAL",
    "REQUIRED",
    "AnyReduction",
    "Balancing",
    "CoarseMap",
    "CoarseMatrix",
    "Elimination",
    "Expansion",
    "LastingForm",
    "LeadingDigits",
    "LinearPieces",
    "NodeSplitting",
    "Reduction",
    "Renumbering",
    "ReturnArc",
    "Reversal",
    "Stack",
    "StandardForm",
    "TerminalArcs",
    "TwoWayArcs",
    "WholeSteps",
    "form_of",
    "plain_form",
]
