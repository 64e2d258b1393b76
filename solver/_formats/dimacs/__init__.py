"""The DIMACS text format: networks and solutions, in and out."""

from mcfbench.solver._formats.dimacs.reader import read_problem
from mcfbench.solver._formats.dimacs.solution_file import read_solution_lines, write_solution
from mcfbench.solver._formats.dimacs.writer import write_dimacs, write_problem

__all__ = ["read_problem", "read_solution_lines", "write_dimacs", "write_problem", "write_solution"]
