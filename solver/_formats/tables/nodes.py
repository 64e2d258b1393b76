"""Joins the tables of nodes by name, into one supply, limit and cost for each node."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import INT64_MAX, Decimals, InputError, Integers, UserTable
from mcfbench.solver._formats.options import Reading, column_option
from mcfbench.solver._formats.tables.headings import name_for
from mcfbench.solver._formats.tables.rows import Cell, Layout, shown
from mcfbench.solver._formats.tables.unused import user_table
from mcfbench.solver._formats.text import NO_NODE, at_nodes

# Given the names that have a supply and those that have a demand: could arcs serve them all?
CanShip = Callable[[list[Any], list[Any]], bool]


@dataclass
class NodeTable:
    """A table with a row for each of `names`.

    Attributes:
        cell: Gives the cell of a role and a row.
        columns: The numbers of each role, and a mask of the cells that are filled.
        headings: As the user has them, which in a data frame need not be text.
        kept: The other columns, by place.
    """

    layout: Layout
    names: Sequence[Hashable]
    cell: Callable[[str, int], Cell]
    columns: dict[str, tuple[Decimals, Any]]
    headings: Sequence[Hashable]
    kept: Mapping[int, Sequence[Any]] = field(default_factory=dict)


def without_spare_imbalance(layout: Layout) -> Layout:
    """Beside a supply or a demand, a balance is most likely their difference."""
    if layout.places.keys().isdisjoint(("supply", "demand")):
        return layout
    return replace(layout, places={r: at for r, at in layout.places.items() if r != "imbalance"})


def refuse_row_numbers(
    layout: Layout, others: Mapping[int, Sequence[Any]], is_node: Callable[[Any], bool]
) -> None:
    """Refuses to take the numbers of an index with no name for nodes, if a column could be."""
    for place, values in others.items():
        if 2 * sum(map(is_node, values)) > len(values) == len(set(values)):
            offer = column_option("node", name_for(place, layout.headings))
            raise InputError(
                f"{layout.name}: there is no column 'node', and the nodes could be the index or "
                f"{shown(layout.headings[place])}; give {offer}, or name the index 'node'"
            )


class JoinedNodes:
    """The tables' distinct `names`, with their `columns`: `supply`, and any others of `Network`."""

    def __init__(self, tables: Sequence[NodeTable], can_ship: CanShip, reading: Reading) -> None:
        self._tables = tables
        entry_of: dict[Hashable, int] = {}
        self._entries = [
            np.array([entry_of.setdefault(name, len(entry_of)) for name in table.names], np.int64)
            for table in tables
        ]
        self.names = list(entry_of)
        for table in tables:
            if "imbalance" in table.columns:
                _settle_sign(table, can_ship, reading)
        given = {role for table in tables for role in table.columns}
        self.columns = {
            role: self._joined(role)
            for role in ("supply", "demand", "node_capacity", "node_cost")
            if role in given or role in ("supply", "demand")
        }
        self.columns["supply"] -= self.columns.pop("demand")

    @property
    def is_in_use(self) -> NDArray[np.bool_]:
        """Marks the entries that have a supply, a limit or a cost."""
        idle = {"node_capacity": INT64_MAX}
        used = [column.values != idle.get(role, 0) for role, column in self.columns.items()]
        return np.asarray(np.any(used, axis=0), bool)

    def cell(self, role: str, entry: int) -> Cell:
        """Gives the cell that holds this for an entry, or else the one with its name."""
        found = [
            (table, int(row))
            for table, entries in zip(self._tables, self._entries, strict=True)
            for row in np.flatnonzero(entries == entry)
        ]
        for each in ("demand", "supply") if role == "supply" else (role,):
            for table, row in found:
                if each in table.columns and table.columns[each][0].values[row]:
                    return table.cell(each, row)
        return found[0][0].cell("node", found[0][1])

    def user_table(self, nodes: Integers, n: int) -> UserTable | None:
        """Gives all the tables' columns, with a row for each node. `nodes` places the entries."""
        columns: dict[Hashable, Any] = {}
        roles: dict[str, Hashable] = {}
        for table, entries in zip(self._tables, self._entries, strict=True):
            own = user_table(table.headings, table.layout.places, table.kept, None)
            repeated = {heading for role, heading in own.roles.items() if role in roles}
            roles = {**own.roles, **roles}
            for heading, values in own.columns.items():
                if values is None and heading not in repeated:
                    columns[heading] = None
                elif values is not None and columns.setdefault(heading, [None] * n) is not None:
                    for node, value in zip(nodes[entries].tolist(), values, strict=True):
                        if node != NO_NODE:
                            columns[heading][node] = value
        return UserTable(columns, roles) if self._tables else None

    def _joined(self, role: str) -> Decimals:
        parts, owners = [Decimals.scaled(np.zeros(0, np.int64))], [np.zeros(0, np.int64)]
        is_given = np.zeros(len(self.names), bool)
        for table, entries in zip(self._tables, self._entries, strict=True):
            if role in table.columns:
                column, filled = table.columns[role]
                filled = filled & ((column.values != 0) | (role == "node_capacity"))
                for row in np.flatnonzero(filled & is_given[entries])[:1].tolist():
                    advice = f"an earlier table gives the {role} of {table.names[row]!r} too"
                    raise table.cell(role, row).refusal("an empty cell", advice)
                is_given[entries[filled]] = True
                parts.append(column)
                owners.append(np.where(filled, entries, NO_NODE))
        return at_nodes(role, Decimals.joined(*parts), np.concatenate(owners), len(self.names))


def _settle_sign(table: NodeTable, can_ship: CanShip, reading: Reading) -> None:
    """An imbalance is a supply to some and a demand to others. Only the arcs can tell which."""
    layout, column = table.layout, table.columns.pop("imbalance")
    above, below = (
        [table.names[row] for row in np.flatnonzero(side).tolist()]
        for side in (column[0].values > 0, column[0].values < 0)
    )
    works = {"supply": can_ship(above, below), "demand": can_ship(below, above)}
    place = layout.places["imbalance"]
    heading = shown(layout.headings[place])
    offers = {role: column_option(role, name_for(place, layout.headings)) for role in works}
    if (above or below) and works["supply"] == works["demand"]:
        raise InputError(
            f"{layout.name}: {heading} is used with either sign; give {offers['supply']} if a "
            f"positive number is a supply, or {offers['demand']} if it is a demand"
        )
    role, cell = "supply" if works["supply"] else "demand", table.cell
    if above or below:
        reading.remarks.append(
            f"{layout.name}: a positive {heading} was taken for a {role}, as the arcs allow no "
            f"flow under the other sign; {offers[role]} says so"
        )
    table.columns[role] = column
    table.cell = lambda asked, row: cell("imbalance" if asked == role else asked, row)
    places = {role if each == "imbalance" else each: at for each, at in layout.places.items()}
    table.layout = replace(layout, places=places)


def shipping_test(tail: Integers, head: Integers, node_of: Callable[[Any], int]) -> CanShip:
    """Along one-way arcs, each supply needs an arc out and each demand an arc in."""

    def can_ship(senders: list[Any], receivers: list[Any]) -> bool:
        return all(
            np.isin([node for node in map(node_of, names) if node != NO_NODE], ends).all()
            for names, ends in ((senders, tail), (receivers, head))
        )

    return can_ship


def cannot_tell(_senders: list[Any], _receivers: list[Any]) -> bool:
    """The test for arcs that are not known yet, or that may carry flow either way."""
    return True
