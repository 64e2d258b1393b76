"""The CSV files that we read: a row for each arc, for each node, or for each arc's flow."""

import re
from collections.abc import Iterator

import numpy as np

from mcfbench.solver._core import Network, node_labels
from mcfbench.solver._formats.contents import Contents, SolutionFile, SupplyList
from mcfbench.solver._formats.headings import ARC_HEADINGS, FLOW_HEADINGS, NODE_HEADINGS
from mcfbench.solver._formats.tables.collector import Collector, overlooked_columns
from mcfbench.solver._formats.tables.names import Names
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.rows import Rows, shown
from mcfbench.solver._formats.tables.sheet import Sheet
from mcfbench.solver._formats.tables.supplies import SupplyCollector
from mcfbench.solver._formats.tables.words import is_total, tidy
from mcfbench.solver._formats.text import Text, Values, ids

_DIGIT = re.compile(r"\d")


def read_arcs(text: Text, values: Values, supplies: SupplyList | None) -> Contents:
    sheet, collector, remarks = Sheet(text, ARC_HEADINGS), Collector(text.name, values), list[str]()
    notation = Notation(sheet.separator)
    for rows in _data_rows(sheet, ("tail", "head"), remarks):
        collector.add_arcs(rows, notation)
    contents = collector.contents(supplies)
    if not contents.network.m:
        remarks.append(f"{text.name}: there are no arcs under the header")
    contents.remarks += remarks + notation.remarks() + overlooked_columns(sheet.layout)
    return contents


def read_supplies(text: Text, values: Values, remarks: list[str]) -> SupplyList:
    sheet = Sheet(text, NODE_HEADINGS)
    collector, notation = SupplyCollector(sheet.layout, values), Notation(sheet.separator)
    for rows in _data_rows(sheet, ("node",), remarks):
        collector.add(rows, notation)
    remarks += notation.remarks()
    return collector.supplies()


def read_flows(text: Text, network: Network) -> SolutionFile:
    sheet, names, found = Sheet(text, FLOW_HEADINGS), Names(), SolutionFile()
    notation = Notation(sheet.separator)
    labels = node_labels(network, np.arange(network.n))
    names.node_of.update({tidy(str(label)): node for node, label in enumerate(labels)})
    known = len(names.node_of)
    for rows in _data_rows(sheet, ("tail", "head"), []):
        ends = names.nodes(rows, "tail", "head")
        if len(names.node_of) > known:
            row, end = np.argwhere(known <= ends.T)[0]
            raise rows.cell(("tail", "head")[end], row).refusal("a node of the network")
        found.tail.add(ids(network, ends[0]).values)
        found.head.add(ids(network, ends[1]).values)
        found.flow.add_decimals(notation.read(rows, "flow")["flow"])
    return found


def _data_rows(sheet: Sheet, naming: tuple[str, ...], remarks: list[str]) -> Iterator[Rows]:
    """Without the rows that are for people: those that lack a name, and hold a note or a total."""
    skipped: list[tuple[int, str]] = []
    for rows in sheet.batches():
        if asides := _asides(rows, naming):
            skipped += [
                (rows.numbers[row], " ".join(words)) for row, words in asides.items() if words
            ]
            rows = rows.without(asides)
        if rows:
            yield rows
    name = sheet.layout.name
    if skipped:
        number, text = min(skipped)
        more = f", and {len(skipped) - 1} more like it" if len(skipped) > 1 else ""
        remarks.append(f"{name}, row {number}: skipped {shown(text)} as a note or total{more}")
    if sheet.short_rows:
        remarks.append(f"{name}, row {sheet.short_rows[0]}: its missing cells were taken as empty")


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
