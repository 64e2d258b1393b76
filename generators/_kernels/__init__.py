"""The loops of the three DIMACS generators.

Each makes its random draws in the order of the original program, even those whose result is
unused, because one draw more or less changes every arc after it. Nodes count from 1 here.
"""

from mcfbench.generators._kernels import goto, gridgraph, netgen
from mcfbench.solver._core import Integers

__all__ = ["goto", "gridgraph", "netgen"]

Arrays = tuple[Integers, Integers, Integers, Integers, Integers]
"""Tail, head, capacity, cost and supply, as `Network` takes them."""
