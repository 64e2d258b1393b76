"""MPS, the format of linear programs, for those that are networks.

`program` reads the text, `incidence` finds the network in it, and `writer` goes the other way.
"""

from mcfbench.solver._formats.mps.incidence import read_mps
from mcfbench.solver._formats.mps.writer import write_mps

__all__ = ["read_mps", "write_mps"]
