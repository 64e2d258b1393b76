"""Tells a file's format by its content, and has it read.

The readers of tables are imported only for a file that is not plainly DIMACS.
"""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, Literal

from mcfbench.solver._core import InputError, Network
from mcfbench.solver._formats.contents import Contents, SolutionFile, SupplyList
from mcfbench.solver._formats.dimacs import read_problem, read_solution_lines
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.text import Text, Values, quoted, text_of

Format = Literal["dimacs", "csv", "lgf"]

# In DIMACS, any line that starts with c is a comment, even `city,from,to`.
_COMMENTS = rb"(?i)(?:\s*+c.*\n)*+\s*+"
_PROBLEM_LINE = _COMMENTS + rb"p\s+(?:min|max|asn|sp)\s"
_SOLUTION_LINE = _COMMENTS + rb"[sfp][ \t]+[-+.\d][^,;\n]*(?:\n|\Z)"
_ANY_LINE = _COMMENTS + rb"(?:p[ \t]+\w+|[ansf])[ \t]+[-+.\d]"
_NOTHING_ELSE = rb"(?i)(?:\s*+c(?:[ \t\r].*)?(?:\n|\Z))*+\s*+\Z"


def read_network(
    path: PathLike | BinaryIO,
    nodes: PathLike | BinaryIO | None = None,
    *,
    lenient: bool = False,
    round_digits: int | None = None,
) -> Network:
    """Reads a DIMACS, CSV or LEMON file, plain or compressed. Decimals stay exact.

    What is odd but clear, such as a row of totals, is read with a `UserWarning`.

    Args:
        path: A path, or a binary file. Its content tells the format.
        nodes: A CSV file of the nodes' supplies, which take the place of any in the first file.
        lenient: Read a DIMACS file that has fewer arcs than it declares.
        round_digits: Round costs to this many decimal places; and supplies and bounds too, if
            they do not fit in 64 bits, or the supplies miss a sum of 0 by less than that.

    Raises:
        InputError: The text is no such network. The message gives the place and the cause.
        OSError: A file cannot be read.
    """
    with network_file(path) as file:
        return file.read(nodes, lenient, round_digits).network


def read_dimacs(
    source: PathLike | BinaryIO, *, lenient: bool = False, round_digits: int | None = None
) -> Network:
    """`read_network`, for DIMACS files alone: `p min`, `p max`, `p asn` and `p sp`."""
    with text_of(source) as text:
        return NetworkFile(text, "dimacs").read(None, lenient, round_digits).network


class NetworkFile:
    """An open file, of which only the start has been looked at."""

    def __init__(self, text: Text, format: Format) -> None:
        self._text, self.format = text, format

    def read(
        self, nodes: PathLike | BinaryIO | None, lenient: bool, round_digits: int | None
    ) -> Contents:
        values, remarks, supplies = Values(round_digits), list[str](), None
        if nodes is not None:
            from mcfbench.solver._formats.tables import read_supplies

            with text_of(nodes) as text:
                supplies = read_supplies(text, values, remarks)
        contents = self._contents(values, supplies, lenient)
        remarks += contents.remarks + [f"{self._text.name}: {each}" for each in values.remarks]
        for remark in remarks:
            warnings.warn(remark, stacklevel=3)
        return contents

    def _contents(self, values: Values, supplies: SupplyList | None, lenient: bool) -> Contents:
        if self.format == "dimacs":
            return read_problem(self._text, values, supplies, lenient)
        from mcfbench.solver._formats.tables import read_arcs, read_lgf

        return (read_arcs if self.format == "csv" else read_lgf)(self._text, values, supplies)


@contextmanager
def network_file(source: PathLike | BinaryIO) -> Iterator[NetworkFile]:
    with text_of(source) as text:
        yield NetworkFile(text, _format_of(text))


def _format_of(text: Text) -> Format:
    """For a file that is none of them, the one whose reader can best say what is wrong."""
    if re.match(_PROBLEM_LINE, text.start) or re.match(_NOTHING_ELSE, text.start):
        return "dimacs"
    from mcfbench.solver._formats.headings import ARC_HEADINGS
    from mcfbench.solver._formats.tables import find_header, is_lgf

    if is_lgf(text):
        return "lgf"
    header = find_header(text, ARC_HEADINGS).cells
    if not ARC_HEADINGS.missing(header):
        return "csv"
    if re.match(_ANY_LINE, text.start):
        return "dimacs"
    if b"\0" not in text.start and len(header) > 1:
        return "csv"
    if text.is_long and re.fullmatch(_COMMENTS + rb"(?:c.*)?", text.start):
        return "dimacs"
    found = "binary data" if b"\0" in text.start else quoted(text.start.lstrip().split(b"\n")[0])
    raise InputError(
        f"{text.name}: expected a DIMACS line 'p min NODES ARCS', a CSV header such as "
        f"'from,to,capacity,cost', or LEMON's '@nodes', found {found}"
    )


def read_solution(source: PathLike | BinaryIO, network: Network) -> SolutionFile:
    """DIMACS lines, or a table of flows that has the network's names."""
    with text_of(source) as text:
        if not re.match(_SOLUTION_LINE, text.start):
            from mcfbench.solver._formats.headings import ARC_HEADINGS
            from mcfbench.solver._formats.tables import find_header, read_flows

            if not ARC_HEADINGS.missing(find_header(text, ARC_HEADINGS).cells):
                return read_flows(text, network)
        return read_solution_lines(text)
