"""The DIMACS text format: networks and solutions, in and out.

Reading is a stream: `source` gives text, `lines` has the compiled `scanner` cut it into batches,
`fields` and `columns` make those exact integers, and `problems` makes them a network.
"""

from mcfbench.solver._dimacs.reader import read_dimacs
from mcfbench.solver._dimacs.solution_file import write_solution
from mcfbench.solver._dimacs.writer import write_dimacs

__all__ = ["read_dimacs", "write_dimacs", "write_solution"]
