"""Matrix Market's coordinate format. An entry is an arc from its row to its column."""

from collections.abc import Iterator

from mcfbench.solver._core import MAX_ARCS, MAX_NODES, InputError
from mcfbench.solver._formats.contents import Contents
from mcfbench.solver._formats.graph_files.counts import check_count, whole
from mcfbench.solver._formats.options import Reading, column_option
from mcfbench.solver._formats.tables import (
    ARC_ATTRIBUTES,
    POINT_ONLY,
    Collector,
    Layout,
    batched,
    shown,
)
from mcfbench.solver._formats.text import Text, numbered_lines

_BANNER = "%%MatrixMarket matrix coordinate real|integer|pattern general|symmetric"
_SPARE_NODES = 2**16  # the most that are kept though no entry names them

_Lines = Iterator[tuple[int, str]]


def read_matrix_market(text: Text, collector: Collector) -> Contents:
    """A symmetric matrix lists each pair once, so its entries are undirected edges."""
    name, lines = text.name, numbered_lines(text.name, text.chunks)
    has_values, is_symmetric = _banner(name, *next(lines))
    data = (each for each in lines if not each[1].lstrip().startswith("%"))
    n, entries = _size(name, *next(data, (2, "")))
    layout = _layout(name, has_values, collector.reading)
    collector.values.undirected |= is_symmetric
    collector.add_arcs(layout, batched(layout, _entries(layout, data, n, is_symmetric)))
    check_count(collector, entries, "entries")
    if n <= len(collector.names.node_of) + _SPARE_NODES:
        for node in range(1, n + 1):
            collector.names.add(str(node))
    return collector.contents()


def _banner(name: str, number: int, line: str) -> tuple[bool, bool]:
    match line.lower().split()[1:]:
        case [
            "matrix",
            "coordinate",
            "real" | "double" | "integer" | "unsigned-integer" | "pattern" as kind,
            "general" | "symmetric" as shape,
        ]:
            return kind != "pattern", shape == "symmetric"
    raise InputError(f"{name}, line {number}: expected {_BANNER!r}, found {shown(line)}")


def _size(name: str, number: int, line: str) -> tuple[int, int]:
    where, words = f"{name}, line {number}", line.split()
    if len(words) != 3:
        raise InputError(f"{where}: expected 'ROWS COLUMNS ENTRIES', found {shown(line)}")
    rows, columns = (whole(word, "a size", 0, MAX_NODES, name, number) for word in words[:2])
    if rows != columns:
        raise InputError(
            f"{where}: expected a square matrix, with a row and a column for each node, "
            f"found {rows} by {columns}"
        )
    return rows, whole(words[2], "a count of entries", 0, MAX_ARCS, name, number)


def _layout(name: str, has_values: bool, reading: Reading) -> Layout:
    headings = ["row", "column", "value"][: 2 + has_values]
    places = {"from": 0, "to": 1} | ARC_ATTRIBUTES.places(headings, name, reading)
    if has_values and reading.columns.keys().isdisjoint(ARC_ATTRIBUTES.roles):
        raise InputError(
            f"{name}: Matrix Market does not say what its values are; give "
            f"{column_option('cost', 3)} or {column_option('capacity', 3)}"
        )
    return Layout(name, "line", headings, places, POINT_ONLY, is_standard=True)


def _entries(
    layout: Layout, lines: _Lines, n: int, is_symmetric: bool
) -> Iterator[tuple[int, list[str]]]:
    sides = set()  # of the diagonal
    for number, line in lines:
        if len(cells := line.split()) != len(layout.headings):
            raise InputError(
                f"{layout.name}, line {number}: expected {' '.join(layout.headings).upper()!r}, "
                f"found {shown(line)}"
            )
        row, column = (whole(word, "an index", 1, n, layout.name, number) for word in cells[:2])
        if is_symmetric and row != column:
            sides.add(row < column)
            if len(sides) > 1:
                raise InputError(
                    f"{layout.name}, line {number}: expected the entries of a symmetric matrix on "
                    f"one side of the diagonal, found {shown(line)} on the other"
                )
        yield number, [str(row), str(column), *cells[2:]]
