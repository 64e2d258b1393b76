"""Reads data frames by the same rules as files. Their names and numbers keep their types."""

import math
from collections.abc import Hashable
from dataclasses import replace
from numbers import Number
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcfbench.solver._core import Decimals, InputError, Integers, Network, with_tables
from mcfbench.solver._formats.entries import entries_called
from mcfbench.solver._formats.options import Columns, Reading
from mcfbench.solver._formats.tables.bounds import Bounds
from mcfbench.solver._formats.tables.frame_columns import FrameTable, as_pandas
from mcfbench.solver._formats.tables.names import case_remarks
from mcfbench.solver._formats.tables.nodes import (
    JoinedNodes,
    NodeTable,
    cannot_tell,
    refuse_row_numbers,
    shipping_test,
)
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.roles import ARCS, NODES
from mcfbench.solver._formats.tables.unused import user_table
from mcfbench.solver._formats.text import NO_NODE, at_nodes


def read_frames(
    arcs: Any,
    nodes: Any = None,
    columns: Columns | None = None,
    undirected: bool = False,
    blank: object = None,
) -> Network:
    """Nodes are numbered as they first appear in the arcs, and then in the tables of nodes."""
    reading, notations = Reading(columns, undirected=undirected, blank=blank), list[Notation]()
    table = FrameTable("the arcs", as_pandas("arcs", arcs), ARCS, reading, notations)
    given = [] if nodes is None else nodes if isinstance(nodes, list | tuple) else [nodes]
    titles = ["the nodes"] if len(given) == 1 else [f"nodes[{at}]" for at in range(len(given))]
    node_frames = [
        FrameTable(title, as_pandas("nodes", frame), NODES, reading, notations)
        for title, frame in zip(titles, given, strict=True)
    ]
    ends, known = _factorized(np.stack([table.names("from"), table.names("to")], axis=1).ravel())
    fields = _arc_fields(table, reading)
    fields.update(tail=ends[::2], head=ends[1::2])
    node_of = {name: node for node, name in enumerate(known.tolist())} if given else {}
    can_ship = shipping_test(ends[::2], ends[1::2], lambda name: node_of.get(name, NO_NODE))
    if undirected or fields.keys() & {"reverse_cost", "reverse_capacity"}:
        can_ship = cannot_tell
    joined = JoinedNodes(
        [_nodes(each, node_of, reading) for each in node_frames], can_ship, reading
    )
    listed = np.fromiter(joined.names, object, len(joined.names))
    codes, names = _factorized(np.concatenate([known, listed]))
    placed = codes[len(known) :]
    _check_spelling(names, reading)
    for role, column in joined.columns.items():
        fields[role] = at_nodes(role, column, placed, len(names))
    for entry in np.flatnonzero((placed >= len(known)) & joined.is_in_use)[:1]:
        where = joined.cell("node", entry)
        reading.remarks.append(f"{where.layout.name}: no arc has the node {listed[entry]!r}")

    def name_of(role: str, index: int) -> str:
        if role in joined.columns:
            return f"the {role} of {names[index]!r}"
        return table.entry(role, index)

    with entries_called(name_of):
        network = Network(**fields, node_names=names, undirected=undirected or None)
    ignored = reading.finish("from_frame", stacklevel=3)
    arc_table = user_table(table.headings, table.own_places, table.kept, table.index)
    return with_tables(network, arc_table, joined.user_table(placed, len(names)), ignored)


def _factorized(names: NDArray[np.object_]) -> tuple[Integers, NDArray[np.object_]]:
    try:
        return pd.factorize(names)
    except TypeError as error:
        raise InputError(f"a node's name cannot be used: {error}") from None


def _arc_fields(table: FrameTable, reading: Reading) -> dict[str, Any]:
    """Gives the arguments of `Network` that have a number for each arc."""
    bounds, m = Bounds(table.layout, reading), len(table.index)
    given = bounds.settled({role: table.numbers(role) for role in table.layout.number_roles})
    bounds.report()
    table.report()
    fields: dict[str, Any] = {"cost": np.zeros(m, np.int64), "capacity": np.full(m, math.inf)}
    for role, column in given.items():
        if role == "capacity":
            fields["unlimited"] = column.infinite
            column = replace(column, infinite=np.zeros(m, bool))
        fields[role] = replace(column.decimals, noise=table.noise[role])
    return fields


def _nodes(table: FrameTable, node_of: dict[Hashable, int], reading: Reading) -> NodeTable:
    layout, names = table.layout, table.names("node")
    codes, distinct = _factorized(names)
    if len(distinct) < len(names):
        counts = np.bincount(codes)
        most = distinct[counts.argmax()]
        raise InputError(f"{layout.name} have {counts.max()} rows for {most!r}")
    others = {place: values.tolist() for place, values in table.kept.items()}
    if table.is_by_row_numbers:
        hashable = {at: each for at, each in others.items() if all(map(_is_name, each))}
        refuse_row_numbers(layout, hashable, node_of.__contains__)
        if isinstance(table.index, pd.RangeIndex) and not all(map(node_of.__contains__, names)):
            table.refuse_for_want_of_names()
    given = Bounds(layout, reading).settled({r: table.numbers(r) for r in layout.number_roles})
    table.report()
    columns: dict[str, tuple[Decimals, Any]] = {
        role: (replace(column.decimals, noise=table.noise[role]), ~np.asarray(column.empty))
        for role, column in given.items()
    }
    return NodeTable(layout, names.tolist(), table.cell, columns, table.all_headings, others)


def _is_name(value: object) -> bool:
    return isinstance(value, str | Number)


def _check_spelling(names: NDArray[np.object_], reading: Reading) -> None:
    texts = {name: None for name in names if isinstance(name, str)}
    for name in names if 0 < len(texts) < len(names) else ():
        spellings = [str(name)] + (
            [f"{name:.0f}"] if isinstance(name, float) and name % 1 == 0 else []
        )
        for text in filter(texts.__contains__, () if isinstance(name, str) else spellings):
            raise InputError(
                f"the nodes {name!r} and {text!r} differ only in type; give the columns of "
                "names one dtype"
            )
    reading.remarks += case_remarks(texts)
    for name in [name for name in texts if name != name.strip() and name.strip() in texts][:1]:
        reading.remarks.append(f"{name.strip()!r} and {name!r} are two nodes, as blanks count")
