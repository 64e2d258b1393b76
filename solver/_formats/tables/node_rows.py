"""Collects the rows of a file's tables of nodes. Their numbers wait until the arcs are known."""

from bisect import bisect_right
from collections.abc import Callable
from functools import partial
from itertools import accumulate

import numpy as np

from mcfbench.solver._core import INT64_MAX, MAX_NODES, Decimals, InputError
from mcfbench.solver._formats.contents import SupplyList
from mcfbench.solver._formats.options import Reading
from mcfbench.solver._formats.tables.bounds import Bounds
from mcfbench.solver._formats.tables.headings import is_unnamed, listed
from mcfbench.solver._formats.tables.names import name_in
from mcfbench.solver._formats.tables.nodes import (
    CanShip,
    JoinedNodes,
    NodeTable,
    refuse_row_numbers,
    without_spare_imbalance,
)
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.rows import Cell, Layout, Rows
from mcfbench.solver._formats.tables.unused import Unused
from mcfbench.solver._formats.text import Numbers, Values


class NodeRows:
    """One table. Its names are checked as they come, so a bad file is refused early."""

    def __init__(self, layout: Layout, reading: Reading, notations: list[Notation]) -> None:
        self.layout, self._reading = without_spare_imbalance(layout), reading
        self.unused = Unused(self.layout)
        self._notation = Notation(layout.separator, notations, reading.blank)
        self._batches: list[Rows] = []
        self._row_of: dict[str, int] = {}

    def add(self, rows: Rows) -> None:
        for row, name in enumerate(map(name_in, rows.column("node"))):
            if not name:
                raise rows.cell("node", row).refusal("the name of a node")
            if name in self._row_of:
                advice = f"it is also on {self.layout.unit} {self._row_of[name]}"
                raise rows.cell("node", row).refusal("each node once", advice)
            self._row_of[name] = rows.numbers[row]
        if len(self._row_of) > MAX_NODES:
            raise rows.cell("node", -1).refusal(f"at most {MAX_NODES} nodes, which is the limit")
        self._notation.observe(rows, *self.layout.number_roles)
        self.unused.watch(rows)
        self._batches.append(rows)

    def table(self, is_node: Callable[[str], bool]) -> NodeTable:
        layout, names = self.layout, list(self._row_of)
        if self._is_by_row_numbers(names):
            others = {at: list(map(name_in, cells)) for at, cells in self.unused.kept.items()}
            refuse_row_numbers(layout, others, is_node)
        bounds, roles = Bounds(layout, self._reading), layout.number_roles
        parts = [bounds.settled(self._notation.read(rows, *roles)) for rows in self._batches]
        columns = {
            role: (
                Decimals.joined(*(part[role].decimals for part in parts)),
                ~np.concatenate([np.asarray(part[role].empty) for part in parts]),
            )
            for role in (roles if parts else ())
        }
        self._reading.remarks += self._notation.remarks()
        self.unused.report(self._reading)
        starts = list(accumulate(map(len, self._batches), initial=0))

        def cell(role: str, row: int) -> Cell:
            batch = bisect_right(starts, row) - 1
            return self._batches[batch].cell(role, row - starts[batch])

        return NodeTable(layout, names, cell, columns, layout.headings, self.unused.kept)

    def _is_by_row_numbers(self, names: list[str]) -> bool:
        has_no_heading = is_unnamed(self.layout.headings[self.layout.places["node"]])
        is_chosen = "node" in self._reading.columns
        return has_no_heading and not is_chosen and all(map(str.isdecimal, names))


def joined_rows(
    tables: list[NodeRows], is_node: Callable[[str], bool], can_ship: CanShip, reading: Reading
) -> JoinedNodes:
    for role, heading in reading.unmatched[:1]:
        found = listed([text for each in tables for text in each.layout.headings])
        name = tables[0].layout.name
        raise InputError(f"{name}: expected a column {heading!r} for the {role}, found {found}")
    return JoinedNodes([each.table(is_node) for each in tables], can_ship, reading)


def supply_list(nodes: JoinedNodes, file: str, values: Values) -> SupplyList:
    """Passes the nodes' numbers to `values`, and gives the list of those nodes."""
    for role, column in nodes.columns.items() if nodes.names else ():
        is_open = (column.values == INT64_MAX) & (column.places == 0) & (role == "node_capacity")
        amounts = np.where(is_open, 0, column.values)
        place = partial(nodes.cell, role)
        given = Numbers(place, role, amounts, column.places.astype(np.int16), is_open)
        if role == "supply":
            values.add_supplies(given)
        else:
            values.add_extension(role, given)

    def where(entry: int) -> str:
        cell = nodes.cell("node", entry)
        return f"{cell.layout.name}, {cell.position}"

    return SupplyList(file, list(map(str, nodes.names)), where)
