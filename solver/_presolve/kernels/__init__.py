"""The compiled passes of the reductions."""

from mcfbench.solver._presolve.kernels.central_path import CentralPath, central_path
from mcfbench.solver._presolve.kernels.coarse_map_kernel import contract
from mcfbench.solver._presolve.kernels.cut_form_pass import fold_terminal_arcs, unfold_terminal_arcs
from mcfbench.solver._presolve.kernels.elimination_kernel import Eliminator, eliminate
from mcfbench.solver._presolve.kernels.plain_form_pass import plain_form
from mcfbench.solver._presolve.kernels.renumbering_kernel import number_by_patches

__all__ = [
    "CentralPath",
    "Eliminator",
    "central_path",
    "contract",
    "eliminate",
    "fold_terminal_arcs",
    "number_by_patches",
    "plain_form",
    "unfold_terminal_arcs",
]
