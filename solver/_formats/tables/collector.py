"""Collects the rows of a table of arcs and a table of nodes, and then makes their network."""

from dataclasses import replace

import numpy as np

from mcfbench.solver._formats.contents import Contents, SupplyList
from mcfbench.solver._formats.headings import listed
from mcfbench.solver._formats.tables.names import Names, name_in
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.rows import Layout, Rows, shown
from mcfbench.solver._formats.text import NO_NODE, Column, Numbers, Values, constant
from mcfbench.solver._model import MAX_ARCS, MAX_NODES, compact

_IF_ABSENT = {"cost": "every arc is free", "capacity": "no arc has a limit"}
_LIKE_LOWER = ("low", "min")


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
            for entry in np.flatnonzero(supplied == NO_NODE)[:1]:
                remarks.append(f"{supplies.where(entry)}: skipped as a total")
            strangers = np.flatnonzero(supplied >= known)  # with a supply, likely to be misspelt
            for entry in strangers[network.supply[placed[strangers]] != 0][:1]:
                name = shown(supplies.names[entry])
                remarks.append(
                    f"{supplies.where(entry)}: no arc of {self._name} has the node {name}"
                )
        return Contents(network, has_supplies=supplies is not None, remarks=remarks)


class SupplyCollector:
    """Passes each node's supply to `values`, and keeps the list of the nodes."""

    def __init__(self, layout: Layout, values: Values) -> None:
        self._name, self._unit, self._values = layout.name, layout.unit, values
        self._row_of: dict[str, int] = {}

    def add(self, rows: Rows, notation: Notation) -> None:
        for row, name in enumerate(map(name_in, rows.column("node"))):
            first = self._row_of.setdefault(name, rows.numbers[row])
            if not name:
                raise rows.cell("node", row).refusal("the name of a node")
            if first != rows.numbers[row]:
                advice = f"it is also on {self._unit} {first}"
                raise rows.cell("node", row).refusal("each node once", advice)
        if len(self._row_of) > MAX_NODES:
            raise rows.cell("node", -1).refusal(f"at most {MAX_NODES} nodes, which is the limit")
        self._values.add_supplies(_net_supply(**notation.read(rows, "supply", "demand")))

    def supplies(self) -> SupplyList:
        return SupplyList(self._name, self._unit, list(self._row_of), list(self._row_of.values()))


def _net_supply(supply: Numbers | None = None, demand: Numbers | None = None) -> Numbers:
    if demand is None:
        assert supply is not None
        return supply
    supply = supply or constant(demand.place, len(demand.values), 0)
    places = np.maximum(supply.places, demand.places)
    gives, takes = (
        each.values.astype(object) * 10 ** (places - each.places).astype(object)
        for each in (supply, demand)
    )
    return replace(
        supply,
        place=lambda row: (demand if takes[row] else supply).place(row),
        name="supply",
        values=compact(gives - takes),
        places=places,
    )


def overlooked_columns(layout: Layout) -> list[str]:
    """A remark if a column is absent, and one that is ignored might have been meant for it."""
    used = layout.places.values()
    ignored = [text for place, text in enumerate(layout.headings) if text and place not in used]
    absent = {role: effect for role, effect in _IF_ABSENT.items() if role not in layout.places}
    if "lower" not in layout.places and any(
        text.lower().startswith(_LIKE_LOWER) for text in ignored
    ):
        absent["lower"] = "no arc has a lower bound"
    if not (ignored and absent):
        return []
    return [
        f"{layout.name}: there is no column {' or '.join(map(repr, absent))}, so "
        f"{' and '.join(absent.values())}; {listed(ignored)} "
        f"{'was' if len(ignored) == 1 else 'were'} ignored"
    ]
