"""Tables with named columns and named nodes: CSV as people save it, and LEMON's graph format.

`sheet` and `lgf` cut a text into `rows`. `notation` reads their numbers, `words` their names, and
`collector` and `supplies` make a network of them. `csv_files` has the kinds of CSV that we read.
"""

from mcfbench.solver._formats.tables.csv_files import read_arcs, read_flows, read_supplies
from mcfbench.solver._formats.tables.lgf import is_lgf, read_lgf
from mcfbench.solver._formats.tables.sheet import find_header, read_table
from mcfbench.solver._formats.tables.words import guard, unguard
from mcfbench.solver._formats.tables.writer import (
    write_arc_table,
    write_arcs,
    write_supplies,
    write_table,
)

__all__ = [
    "find_header",
    "guard",
    "is_lgf",
    "read_arcs",
    "read_flows",
    "read_lgf",
    "read_supplies",
    "read_table",
    "unguard",
    "write_arc_table",
    "write_arcs",
    "write_supplies",
    "write_table",
]
