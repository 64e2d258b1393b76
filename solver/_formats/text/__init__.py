"""What every text format shares: from a file to exact integers, and from integers to lines.

Reading is a stream. `source` gives text, `lines` has the compiled `scanner` cut it into batches,
`fields` and `columns` make those exact integers, and `values` makes them a network's numbers.
"""

from mcfbench.solver._formats.text.columns import Column, shifted
from mcfbench.solver._formats.text.fields import Numbers, constant, node_ids, numbers, parse
from mcfbench.solver._formats.text.lines import (
    LONGEST_LINE,
    Batch,
    Line,
    Lines,
    numbered_lines,
    quoted,
    refusal,
    whole_lines,
)
from mcfbench.solver._formats.text.output import Field, ids, opened, write_comments, write_lines
from mcfbench.solver._formats.text.scanner import INFINITE, MISSING, Table, scan
from mcfbench.solver._formats.text.source import Text, text_of
from mcfbench.solver._formats.text.values import NO_NODE, Values, at_nodes

__all__ = [
    "INFINITE",
    "LONGEST_LINE",
    "MISSING",
    "NO_NODE",
    "Batch",
    "Column",
    "Field",
    "Line",
    "Lines",
    "Numbers",
    "Table",
    "Text",
    "Values",
    "at_nodes",
    "constant",
    "ids",
    "node_ids",
    "numbered_lines",
    "numbers",
    "opened",
    "parse",
    "quoted",
    "refusal",
    "scan",
    "shifted",
    "text_of",
    "whole_lines",
    "write_comments",
    "write_lines",
]
