"""Opens a file, and has the reader of its format read it.

The readers of tables are imported only for a file that is not plainly DIMACS.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, BinaryIO

from mcfbench.solver._core import InputError, Network, with_tables
from mcfbench.solver._formats.contents import Contents, SolutionFile
from mcfbench.solver._formats.detection import Format, format_of, is_table_of_flows
from mcfbench.solver._formats.dimacs import read_problem, read_solution_lines
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.options import Columns, Reading
from mcfbench.solver._formats.text import Text, Values, text_of

if TYPE_CHECKING:
    from mcfbench.solver._formats.tables import Collector

Source = PathLike | BinaryIO


def read_network(
    path: Source,
    nodes: Source | Sequence[Source] | None = None,
    *,
    columns: Columns | None = None,
    sheet: str | Sequence[str] | None = None,
    undirected: bool = False,
    blank: object = None,
    lenient: bool = False,
    round_digits: int | None = None,
) -> Network:
    """Returns the network in a file of any format that mcfbench reads. Decimals stay exact.

    The formats are DIMACS, CSV, .xlsx, LEMON's .lgf, TNTP, GraphML, Matrix Market and MPS. A text
    may be compressed. What is odd but clear, such as a row of totals or an unused column that
    looks like part of the model, is read with a `UserWarning`.

    Args:
        path: A path, or a binary file. Its content tells the format.
        nodes: A table of nodes, or a list of them, whose supplies take the place of the file's.
        columns: The heading, or the position from 1, of the column with each role, where it is not
            a usual one. None says that no column has the role.
        sheet: The sheet to read in a workbook, or a list of those of arcs and of nodes.
        undirected: Each arc is an edge, which carries flow either way within one capacity.
        blank: A value that stands for an empty cell in a bound, such as -1.
        lenient: Read a file that has fewer arcs than it declares.
        round_digits: Round costs to this many decimal places; and supplies and bounds too, if
            they do not fit in 64 bits, or the supplies miss a sum of 0 by less than that.

    Raises:
        InputError: The file is no such network. The message gives the place and the cause.
        OSError: A file cannot be read.

    >>> import io
    >>> roads = io.BytesIO(b"origin,destination,minutes,capacity\\nmill,shop,2.5,4\\n")
    >>> needs = io.BytesIO(b"node,demand\\nmill,-3\\nshop,3\\n")
    >>> solve(read_network(roads, needs, columns={"cost": "minutes"})).cost
    Decimal('7.5')
    """
    tables: Any = [] if nodes is None else nodes if isinstance(nodes, list | tuple) else [nodes]
    with network_file(path, Reading(columns, sheet, undirected, blank, lenient)) as file:
        return file.read(tables, round_digits).network


def read_dimacs(
    source: Source, *, lenient: bool = False, round_digits: int | None = None
) -> Network:
    """Returns the network in a DIMACS file: `p min`, `p max`, `p asn` or `p sp`.

    It is `read_network` for that format alone.

    >>> import io
    >>> read_dimacs(io.BytesIO(b"p min 2 1\\nn 1 3\\nn 2 -3\\na 1 2 0 5 2\\n"))
    <Network of 2 nodes and 1 arcs>
    """
    with text_of(source) as text:
        if text.is_zip:
            raise InputError(f"{text.name} is a workbook or a zip archive, and not DIMACS")
        return NetworkFile(text, "dimacs", Reading(lenient=lenient)).read([], round_digits).network


class NetworkFile:
    """An open file, of which only the start has been looked at."""

    def __init__(self, text: Text, format: Format, reading: Reading) -> None:
        self._text, self.format, self._reading = text, format, reading

    def read(self, nodes: Sequence[Source], round_digits: int | None) -> Contents:
        name, reading = self._text.name, self._reading
        values = Values(name, round_digits)
        values.undirected = reading.undirected
        if self.format == "dimacs":
            supplies = self._collector(values, nodes).supplies_for_dimacs() if nodes else None
            if reading.blank is not None:
                reading.remarks.append(
                    f"{name}: DIMACS has no blanks, so its bounds are as written"
                )
            contents = read_problem(self._text, values, supplies, reading.lenient)
        else:
            contents = self._from_tables(self._collector(values, nodes))
        reading.remarks += contents.remarks + [f"{name}: {each}" for each in values.remarks]
        if ignored := reading.finish(name, stacklevel=3):
            contents.network = with_tables(contents.network, ignored=ignored)
        return contents

    def _collector(self, values: Values, nodes: Sequence[Source]) -> "Collector":
        from mcfbench.solver._formats.tables import Collector, read_nodes

        collector = Collector(self._text.name, values, self._reading)
        for source in nodes:
            with text_of(source) as text:
                read_nodes(text, collector)
        return collector

    def _from_tables(self, collector: "Collector") -> Contents:
        if self.format in ("csv", "xlsx"):
            from mcfbench.solver._formats.tables import read_arcs

            return read_arcs(self._text, collector)
        from mcfbench.solver._formats import graph_files, mps

        readers = {
            "lgf": graph_files.read_lgf,
            "tntp": graph_files.read_tntp,
            "graphml": graph_files.read_graphml,
            "matrix_market": graph_files.read_matrix_market,
            "mps": mps.read_mps,
        }
        return readers[self.format](self._text, collector)


@contextmanager
def network_file(source: Source, reading: Reading) -> Iterator[NetworkFile]:
    with text_of(source) as text:
        yield NetworkFile(text, format_of(text, reading), reading)


def read_solution(source: Source, network: Network) -> SolutionFile:
    """DIMACS lines, or a table of flows that has the network's names."""
    with text_of(source) as text:
        if is_table_of_flows(text):
            from mcfbench.solver._formats.tables import read_flows

            return read_flows(text, network)
        return read_solution_lines(text)
