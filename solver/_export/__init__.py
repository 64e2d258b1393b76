"""Files for other programs: a network in another format, and a flow as tables."""

from mcfbench.solver._export.answers import write_flows, write_paths
from mcfbench.solver._export.conversion import (
    format_for,
    supplies_path,
    write_as_csv,
    write_as_dimacs,
)

__all__ = [
    "format_for",
    "supplies_path",
    "write_as_csv",
    "write_as_dimacs",
    "write_flows",
    "write_paths",
]
