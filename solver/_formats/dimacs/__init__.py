"""The DIMACS text format: networks and solutions, in and out.

Reading is a stream: `source` gives text, `lines` has the compiled `scanner` cut it into batches,
`fields` and `columns` make those exact integers, and `problems` makes them a network.
"""

from mcfbench.solver._formats.dimacs.columns import Column, shifted
from mcfbench.solver._formats.dimacs.reader import read_dimacs
from mcfbench.solver._formats.dimacs.solution_file import (
    SolutionFile,
    read_solution,
    write_solution,
)
from mcfbench.solver._formats.dimacs.writer import write_dimacs

__all__ = [
    "Column",
    "SolutionFile",
    "read_dimacs",
    "read_solution",
    "shifted",
    "write_dimacs",
    "write_solution",
]
