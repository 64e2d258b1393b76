"""The tables that we read from a CSV file or a workbook: of arcs, of nodes, and of flows."""

import re
from collections.abc import Iterator, Sequence
from typing import BinaryIO

import numpy as np

from mcfbench.solver._core import Network, node_labels
from mcfbench.solver._formats.contents import Contents, SolutionFile
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.options import Reading
from mcfbench.solver._formats.tables.collector import Collector
from mcfbench.solver._formats.tables.csv_sheet import CsvSheet
from mcfbench.solver._formats.tables.headings import Headings
from mcfbench.solver._formats.tables.names import Names
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.roles import ARCS, FLOWS, NAMING, NODES
from mcfbench.solver._formats.tables.rows import Rows, Sheet, shown
from mcfbench.solver._formats.tables.words import is_total, legible, tidy
from mcfbench.solver._formats.tables.workbook_sheets import Sheets
from mcfbench.solver._formats.text import Text, ids, text_of

_DIGIT = re.compile(r"\d")


def read_arcs(text: Text, collector: Collector) -> Contents:
    """A workbook may have its own sheets of nodes, which serve if the user gave none."""
    reading = collector.reading
    if text.is_zip:
        book = Sheets(text, reading)
        reading.check_sheets(text.name)
        sheet: Sheet = book.only(ARCS, "arcs", but=NODES)
        for nodes in [] if collector.has_node_tables else book.several(NODES, "nodes"):
            collector.add_nodes(nodes.layout, _data_rows(nodes, reading))
    else:
        sheet = CsvSheet(text, ARCS, reading)
    collector.add_arcs(sheet.layout, _data_rows(sheet, reading))
    if not collector.arcs:
        reading.remarks.append(f"{sheet.layout.name}: there are no arcs under the header")
    return collector.contents()


def read_nodes(text: Text, collector: Collector) -> None:
    reading = collector.reading
    if text.is_zip:
        book = Sheets(text, reading)
        sheets: list[Sheet] = [*book.several(NODES, "nodes")] or [book.only(NODES, "nodes")]
    else:
        sheets = [CsvSheet(text, NODES, reading)]
    for sheet in sheets:
        collector.add_nodes(sheet.layout, _data_rows(sheet, reading))


def read_flows(text: Text, network: Network) -> SolutionFile:
    reading, names, found = Reading(), Names(), SolutionFile()
    book = Sheets(text, reading) if text.is_zip else None
    sheet: Sheet = book.only(FLOWS, "flows") if book else CsvSheet(text, FLOWS, reading)
    notation = Notation(sheet.layout.separator)
    labels = node_labels(network, np.arange(network.n))
    names.node_of.update({tidy(str(label)): node for node, label in enumerate(labels)})
    known = len(names.node_of)
    for rows in _data_rows(sheet, reading):
        ends = names.nodes(rows, "from", "to")
        if len(names.node_of) > known:
            row, end = np.argwhere(known <= ends.T)[0]
            raise rows.cell(("from", "to")[end], row).refusal("a node of the network")
        found.tail.add(ids(network, ends[0]).values)
        found.head.add(ids(network, ends[1]).values)
        found.flow.add_decimals(notation.read(rows, "flow")["flow"])
    return found


def read_table(
    source: PathLike | BinaryIO, needed: Sequence[str]
) -> tuple[list[str], list[tuple[int, list[str]]]]:
    """The headings, and the number and cells of each row. The `needed` headings tell the header."""
    headings = Headings(({word: word for word in needed},), tuple((word,) for word in needed))
    with text_of(source) as text:
        sheet = CsvSheet(text, headings, Reading())
        return list(sheet.layout.headings), [
            (number, list(map(legible, batch.row(row))))
            for batch in sheet.batches()
            for row, number in enumerate(batch.numbers)
        ]


def _data_rows(sheet: Sheet, reading: Reading) -> Iterator[Rows]:
    """Without the rows that are for people: those that lack a name, and hold a note or a total."""
    naming = tuple(filter(sheet.layout.places.__contains__, NAMING))
    first, count = None, 0
    for rows in sheet.batches():
        if asides := _asides(rows, naming):
            skipped = [
                (rows.numbers[row], " ".join(words)) for row, words in asides.items() if words
            ]
            first, count = first or min(skipped, default=None), count + len(skipped)
            rows = rows.without(asides)
        if rows:
            yield rows
    if first:
        where, more = f"{sheet.layout.name}, row {first[0]}", f", and {count - 1} more like it"
        reading.remarks.append(
            f"{where}: skipped {shown(first[1])} as a note or total{more * (count > 1)}"
        )


def _asides(rows: Rows, naming: tuple[str, ...]) -> dict[int, list[str]]:
    """The filled cells of each such row."""
    gapped = (column for column in map(rows.column, naming) if not all(map(str.strip, column)))
    nameless = {row for column in gapped for row, name in enumerate(column) if not name.strip()}
    filled = {row: list(filter(None, map(tidy, rows.row(row)))) for row in nameless}
    return {row: cells for row, cells in filled.items() if _is_aside(cells)}


def _is_aside(filled: list[str]) -> bool:
    """A total, a row with no number, as one of units, or a single cell of text."""
    if len(filled) == 1 and not _DIGIT.match(filled[0].lstrip("+-.")):
        return True
    return any(map(is_total, filled)) or not any(map(_DIGIT.search, filled))
