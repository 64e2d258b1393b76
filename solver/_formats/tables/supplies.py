"""Collects the rows of a table of nodes, each with its supply or demand."""

from dataclasses import replace

import numpy as np

from mcfbench.solver._core import MAX_NODES, compact
from mcfbench.solver._formats.contents import SupplyList
from mcfbench.solver._formats.tables.names import name_in
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.rows import Layout, Rows
from mcfbench.solver._formats.text import Numbers, Values, constant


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
