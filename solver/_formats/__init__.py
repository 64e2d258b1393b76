"""Networks and solutions, in and out of files.

`reading` opens a file, and `detection` tells its format. `dimacs`, `tables`, `graph_files` and
`mps` hold the formats, and `text` what they share. All but DIMACS end in the reader in `tables`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mcfbench.solver._formats.contents import Contents, SolutionFile
from mcfbench.solver._formats.dimacs import write_dimacs, write_problem, write_solution
from mcfbench.solver._formats.files import PathLike, whole_file
from mcfbench.solver._formats.options import Reading, advice_for_commands
from mcfbench.solver._formats.reading import network_file, read_dimacs, read_network, read_solution
from mcfbench.solver._formats.suffixes import TABLES, suffix_of, table_suffix, unpacked
from mcfbench.solver._formats.text import Column, Field, shifted

# What DIMACS does not need is imported on first use, to keep the start of `solve` short.
_LATER = {
    "GraphArrays": "graphs",
    "write_mps": "mps",
    "flow_frame": "answers",
    "write_flows": "answers",
    "write_paths": "answers",
    "arc_frame": "answer_frames",
    "in_order": "answer_frames",
    "node_frame": "answer_frames",
    "solution_html": "answer_frames",
}

if TYPE_CHECKING:
    from mcfbench.solver._formats.answer_frames import (
        arc_frame,
        in_order,
        node_frame,
        solution_html,
    )
    from mcfbench.solver._formats.answers import flow_frame, write_flows, write_paths
    from mcfbench.solver._formats.graphs import GraphArrays
    from mcfbench.solver._formats.mps import write_mps
    from mcfbench.solver._formats.tables import (
        Grid,
        MatrixFile,
        guard,
        has_node_table,
        is_number,
        is_total,
        name_in,
        read_frames,
        read_graph,
        read_grid,
        read_matrix_file,
        read_table,
        unguard,
        write_arc_table,
        write_arcs,
        write_network_workbook,
        write_supplies,
        write_table,
    )
else:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LATER.get(name, 'tables')}"), name)


__all__ = [
    "TABLES",
    "Column",
    "Contents",
    "Field",
    "GraphArrays",
    "Grid",
    "MatrixFile",
    "PathLike",
    "Reading",
    "SolutionFile",
    "advice_for_commands",
    "arc_frame",
    "flow_frame",
    "guard",
    "has_node_table",
    "in_order",
    "is_number",
    "is_total",
    "name_in",
    "network_file",
    "node_frame",
    "read_dimacs",
    "read_frames",
    "read_graph",
    "read_grid",
    "read_matrix_file",
    "read_network",
    "read_solution",
    "read_table",
    "shifted",
    "solution_html",
    "suffix_of",
    "table_suffix",
    "unguard",
    "unpacked",
    "whole_file",
    "write_arc_table",
    "write_arcs",
    "write_dimacs",
    "write_flows",
    "write_mps",
    "write_network_workbook",
    "write_paths",
    "write_problem",
    "write_solution",
    "write_supplies",
    "write_table",
]
