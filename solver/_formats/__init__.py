"""Networks and solutions, in and out of files."""

from mcfbench.solver._formats.dimacs import (
    Column,
    SolutionFile,
    read_dimacs,
    read_solution,
    shifted,
    write_dimacs,
    write_solution,
)
from mcfbench.solver._formats.files import PathLike, whole_file

__all__ = [
    "Column",
    "PathLike",
    "SolutionFile",
    "read_dimacs",
    "read_solution",
    "shifted",
    "whole_file",
    "write_dimacs",
    "write_solution",
]
