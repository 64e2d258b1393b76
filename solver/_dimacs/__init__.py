"""The DIMACS text format: networks and solutions, in and out."""

from mcfbench.solver._dimacs.reader import read_dimacs
from mcfbench.solver._dimacs.writer import write_dimacs

__all__ = ["read_dimacs", "write_dimacs"]
