"""The one reader of tables, behind CSV, workbooks, data frames, graphs and their files.

`csv_sheet` and `workbook_sheets` cut a file into `rows` under its `header`. `headings` gives the
columns their `roles`, and `unused` accounts for the others. `notation` reads the numbers, `bounds`
settles them, and `names` numbers the nodes. `collector` makes a network of rows, and `frames` of
data frames; both join the tables of `nodes`. `matrix_file` reads a matrix of costs from a `grid`.
"""

from typing import TYPE_CHECKING

from mcfbench.solver._formats.tables.collector import Collector
from mcfbench.solver._formats.tables.csv_sheet import find_header
from mcfbench.solver._formats.tables.files import read_arcs, read_flows, read_nodes, read_table
from mcfbench.solver._formats.tables.graph_attributes import read_graph
from mcfbench.solver._formats.tables.grid import Grid, read_grid
from mcfbench.solver._formats.tables.headings import Headings, listed
from mcfbench.solver._formats.tables.matrix_file import MatrixFile, read_matrix_file
from mcfbench.solver._formats.tables.names import name_in
from mcfbench.solver._formats.tables.roles import ARC_ATTRIBUTES, ARCS, NODE_ATTRIBUTES
from mcfbench.solver._formats.tables.rows import POINT_ONLY, Layout, Rows, batched, shown
from mcfbench.solver._formats.tables.spelling import is_number
from mcfbench.solver._formats.tables.words import decoded, guard, is_total, unguard
from mcfbench.solver._formats.tables.writer import (
    has_node_table,
    write_arc_table,
    write_arcs,
    write_network_workbook,
    write_supplies,
    write_table,
)

if TYPE_CHECKING:
    from mcfbench.solver._formats.tables.frames import read_frames
else:

    def __getattr__(name):
        """Imports pandas only for those who have data frames."""
        if name != "read_frames":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from mcfbench.solver._formats.tables.frames import read_frames

        return read_frames


__all__ = [
    "ARCS",
    "ARC_ATTRIBUTES",
    "NODE_ATTRIBUTES",
    "POINT_ONLY",
    "Collector",
    "Grid",
    "Headings",
    "Layout",
    "MatrixFile",
    "Rows",
    "batched",
    "decoded",
    "find_header",
    "guard",
    "has_node_table",
    "is_number",
    "is_total",
    "listed",
    "name_in",
    "read_arcs",
    "read_flows",
    "read_frames",
    "read_graph",
    "read_grid",
    "read_matrix_file",
    "read_nodes",
    "read_table",
    "shown",
    "unguard",
    "write_arc_table",
    "write_arcs",
    "write_network_workbook",
    "write_supplies",
    "write_table",
]
