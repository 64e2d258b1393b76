"""Networks and solutions, in and out of files.

`reading` tells the formats apart. `dimacs` and `tables` hold them, and `text` what they share.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mcfbench.solver._formats.contents import Contents, SolutionFile
from mcfbench.solver._formats.dimacs import write_dimacs, write_solution
from mcfbench.solver._formats.files import PathLike, whole_file
from mcfbench.solver._formats.reading import network_file, read_dimacs, read_network, read_solution
from mcfbench.solver._formats.text import Column, Field, shifted

# What DIMACS does not need is imported on first use, to keep the start of `solve` short.
_LATER = {
    "GraphArrays": "graphs",
    "read_graph": "graphs",
    "read_frames": "frames",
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
    from mcfbench.solver._formats.frames import read_frames
    from mcfbench.solver._formats.graphs import GraphArrays, read_graph
    from mcfbench.solver._formats.tables import (
        guard,
        read_table,
        unguard,
        write_arc_table,
        write_arcs,
        write_supplies,
        write_table,
    )
else:

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LATER.get(name, 'tables')}"), name)


__all__ = [
    "Column",
    "Contents",
    "Field",
    "GraphArrays",
    "PathLike",
    "SolutionFile",
    "arc_frame",
    "flow_frame",
    "guard",
    "in_order",
    "network_file",
    "node_frame",
    "read_dimacs",
    "read_frames",
    "read_graph",
    "read_network",
    "read_solution",
    "read_table",
    "shifted",
    "solution_html",
    "unguard",
    "whole_file",
    "write_arc_table",
    "write_arcs",
    "write_dimacs",
    "write_flows",
    "write_paths",
    "write_solution",
    "write_supplies",
    "write_table",
]
