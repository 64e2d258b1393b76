"""The one reader of tables: any format passes it rows of nodes and of arcs, and gets a network."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from mcfbench.solver._core import MAX_ARCS, InputError, Integers, UserTable, with_tables
from mcfbench.solver._formats.contents import Contents, SupplyList
from mcfbench.solver._formats.options import Reading
from mcfbench.solver._formats.tables.bounds import Bounds
from mcfbench.solver._formats.tables.names import Names
from mcfbench.solver._formats.tables.node_rows import NodeRows, joined_rows, supply_list
from mcfbench.solver._formats.tables.nodes import cannot_tell, shipping_test
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.rows import Layout, Rows, shown
from mcfbench.solver._formats.tables.unused import Unused, user_table
from mcfbench.solver._formats.text import NO_NODE, Column, Numbers, Values, constant


class Collector:
    """Each batch of arcs is checked as it comes, so a bad file is refused early."""

    def __init__(self, name: str, values: Values, reading: Reading) -> None:
        self.name, self.values, self.reading = name, values, reading
        self.names, self.arcs = Names(), 0
        self._tail, self._head = Column(), Column()
        self._notations: list[Notation] = []
        self._given: list[NodeRows] = []  # beside the file
        self._own: list[NodeRows] = []
        self._of_arcs: UserTable | None = None
        self._is_one_way = True

    @property
    def has_node_tables(self) -> bool:
        return bool(self._given)

    def add_nodes(self, layout: Layout, batches: Iterable[Rows]) -> None:
        """Takes a table of nodes that the user gave beside the arcs."""
        self._given.append(table := NodeRows(layout, self.reading, self._notations))
        for rows in batches:
            table.add(rows)

    def declare_nodes(self, layout: Layout, batches: Iterable[Rows]) -> None:
        """Takes a file's own list of its nodes. A table that the user gave replaces its numbers."""
        if self._given:
            layout = replace(layout, places={"node": layout.places["node"]})
        self._own.append(table := NodeRows(layout, self.reading, self._notations))
        for rows in batches:
            known = len(self.names.node_of)
            for row, node in enumerate(self.names.nodes(rows, "node")[0].tolist()):
                if node != known + row:
                    raise rows.cell("node", row).refusal("each node once")
            table.add(rows)

    def add_arcs(self, layout: Layout, batches: Iterable[Rows], declared: str = "") -> None:
        """Takes the table of arcs. If their ends must be known, `declared` says as what."""
        notation = Notation(layout.separator, self._notations, self.reading.blank)
        bounds, unused = Bounds(layout, self.reading), Unused(layout)
        known = len(self.names.node_of)
        for rows in batches:
            self.arcs += len(rows)
            if self.arcs > MAX_ARCS:
                raise rows.cell("from", -1).refusal(f"at most {MAX_ARCS} arcs, which is the limit")
            ends = self.names.nodes(rows, "from", "to")
            if declared and len(self.names.node_of) > known:
                row, end = np.argwhere(known <= ends.T)[0]
                raise rows.cell(("from", "to")[end], row).refusal(declared)
            self._tail.add(ends[0])
            self._head.add(ends[1])
            self._add_numbers(rows, bounds.settled(notation.read(rows, *layout.number_roles)))
            unused.watch(rows)
        self.reading.remarks += notation.remarks()
        bounds.report()
        unused.report(self.reading)
        is_made_up = list(layout.headings) == [str(at + 1) for at in range(len(layout.headings))]
        if not is_made_up:
            self._of_arcs = user_table(layout.headings, layout.places, unused.kept, None)

    def supplies_for_dimacs(self) -> SupplyList:
        """Gives the tables of nodes alone, for a file of arcs that is no table."""
        nodes = joined_rows(self._given, str.isdecimal, cannot_tell, self.reading)
        return supply_list(nodes, self._given[0].layout.name, self.values)

    def contents(self) -> Contents:
        node_of, known = self.names.node_of, len(self.names.node_of)
        tail, head = self._tail.take(dtype=np.int32), self._head.take(dtype=np.int32)
        for table in self._own if self._given else ():
            table.unused.report(self.reading, may_warn=False)
        tables, nodes, supplies = self._given or self._own, None, SupplyList("", [], str)
        if tables:
            can_ship = shipping_test(tail, head, lambda name: node_of.get(name, NO_NODE))
            if not self._is_one_way or np.any(self.values.undirected):
                can_ship = cannot_tell
            nodes = joined_rows(tables, node_of.__contains__, can_ship, self.reading)
            supplies = supply_list(nodes, tables[0].layout.name, self.values)
        supplied = self.names.listed(supplies)
        place, fields = self.names.numbering()
        placed, n = np.append(place, NO_NODE)[supplied], len(fields["node_names"])
        _refuse_merged_rows(supplies, placed)
        tail, head = place[tail], place[head]
        network = self.values.network(n, tail, head, placed, **fields)
        node_table = None if nodes is None else nodes.user_table(placed, n)
        network = with_tables(network, self._of_arcs, node_table)
        remarks = [f"{self.name}: {remark}" for remark in self.names.remarks()]
        is_stranger = (supplied >= known) & ~np.isin(placed, place[:known])
        is_stranger &= nodes is not None and nodes.is_in_use
        remarks += self._remarks_on(supplies, supplied == NO_NODE, is_stranger)
        roles = {role for table in tables for role in table.layout.places}
        has_supplies = not roles.isdisjoint(("supply", "demand", "imbalance"))
        return Contents(network, has_supplies=has_supplies, remarks=remarks)

    def _add_numbers(self, rows: Rows, given: dict[str, Numbers]) -> None:
        zero = constant(lambda row: rows.cell("from", row), len(rows), 0)
        self.values.add_costs(given.pop("cost", zero))
        floor = "the lower bound" if "lower" in given else "0"
        lower = given.pop("lower", zero)
        self.values.add_bounds(
            lower,
            given.pop("capacity", replace(zero, infinite=~zero.infinite)),
            f"a capacity of at least {floor}, or inf for no limit",
        )
        for role, column in given.items():
            self.values.add_extension(role, column)
        if given.keys() - {"quadratic"} or lower.values.min() < 0:
            self._is_one_way = False

    def _remarks_on(
        self, supplies: SupplyList, is_total: Integers, is_stranger: Integers
    ) -> Iterator[str]:
        """A node with a supply, limit or cost but no arc is likely to be misspelt."""
        for entry in np.flatnonzero(is_total)[:1]:
            yield f"{supplies.where(entry)}: skipped as a total"
        for entry in np.flatnonzero(is_stranger)[:1]:
            name = shown(supplies.names[entry])
            yield f"{supplies.where(entry)}: no arc of {self.name} has the node {name}"


def _refuse_merged_rows(supplies: SupplyList, nodes: Integers) -> None:
    """Two spellings of one node, as 2 and 2.0, must not each have a row."""
    order = np.argsort(nodes, kind="stable")
    is_repeat = (nodes[order[1:]] == nodes[order[:-1]]) & (nodes[order[1:]] != NO_NODE)
    for first, second in zip(order[:-1][is_repeat][:1], order[1:][is_repeat], strict=False):
        raise InputError(
            f"{supplies.where(second)}: expected one spelling of each node, found "
            f"{shown(supplies.names[second])} after {shown(supplies.names[first])}"
        )
