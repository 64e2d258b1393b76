"""Collects the rows of a table of arcs, and then makes their network."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mcfbench.solver._core import MAX_ARCS, Integers
from mcfbench.solver._formats.contents import Contents, SupplyList
from mcfbench.solver._formats.headings import listed
from mcfbench.solver._formats.tables.names import Names
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.rows import Layout, Rows, shown
from mcfbench.solver._formats.text import NO_NODE, Column, Values, constant

_IF_ABSENT = {"cost": "every arc is free", "capacity": "no arc has a limit"}
_LIKE_LOWER = re.compile("low|min(?!ute)", re.IGNORECASE)


class Collector:
    """Each batch is checked as it comes, so a bad file is refused early."""

    def __init__(self, name: str, values: Values) -> None:
        self.names = Names()
        self._name, self._values = name, values
        self._tail, self._head, self._arcs = Column(), Column(), 0

    def add_arcs(self, rows: Rows, notation: Notation) -> None:
        self._arcs += len(rows)
        if self._arcs > MAX_ARCS:
            raise rows.cell("tail", -1).refusal(f"at most {MAX_ARCS} arcs, which is the limit")
        tail, head = self.names.nodes(rows, "tail", "head")
        self._tail.add(tail)
        self._head.add(head)
        given = notation.read(rows, "cost", "lower", "capacity")
        zero = constant(lambda row: rows.cell("tail", row), len(rows), 0)
        self._values.add_costs(given.get("cost", zero))
        floor = "the lower bound" if "lower" in given else "0"
        self._values.add_bounds(
            given.get("lower", zero),
            given.get("capacity", replace(zero, infinite=~zero.infinite)),
            f"a capacity of at least {floor}, or inf for no limit",
        )

    def contents(self, supplies: SupplyList | None) -> Contents:
        known = len(self.names.node_of)
        supplied = np.zeros(0, np.int32) if supplies is None else self.names.listed(supplies)
        place, fields = self.names.numbering()
        tail, head = place[self._tail.take(dtype=np.int32)], place[self._head.take(dtype=np.int32)]
        placed = np.append(place, NO_NODE)[supplied]
        network = self._values.network(len(place), tail, head, placed, **fields)
        remarks = [f"{self._name}: {remark}" for remark in self.names.remarks()]
        if supplies is not None:
            is_stranger = (supplied >= known) & (np.append(network.supply, 0)[placed] != 0)
            remarks += self._remarks_on(supplies, supplied == NO_NODE, is_stranger)
        return Contents(network, has_supplies=supplies is not None, remarks=remarks)

    def _remarks_on(
        self, supplies: SupplyList, is_total: Integers, is_stranger: Integers
    ) -> Iterator[str]:
        """A node with a supply and no arc is likely to be misspelt."""
        for entry in np.flatnonzero(is_total)[:1]:
            yield f"{supplies.where(entry)}: skipped as a total"
        for entry in np.flatnonzero(is_stranger)[:1]:
            name = shown(supplies.names[entry])
            yield f"{supplies.where(entry)}: no arc of {self._name} has the node {name}"


def overlooked_columns(layout: Layout) -> list[str]:
    """A remark if a column is absent, and one that is ignored might have been meant for it."""
    used = layout.places.values()
    ignored = [text for place, text in enumerate(layout.headings) if text and place not in used]
    absent = {role: effect for role, effect in _IF_ABSENT.items() if role not in layout.places}
    if "lower" not in layout.places and any(map(_LIKE_LOWER.match, ignored)):
        absent["lower"] = "no arc has a lower bound"
    if not (ignored and absent):
        return []
    return [
        f"{layout.name}: there is no column {' or '.join(map(repr, absent))}, so "
        f"{' and '.join(absent.values())}; {listed(ignored)} "
        f"{'was' if len(ignored) == 1 else 'were'} ignored"
    ]
