"""Gives the names in a table their places among the nodes 0 to n − 1."""

import re
from collections.abc import Iterable
from itertools import chain, repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import MAX_NODES, InputError
from mcfbench.solver._formats.contents import SupplyList
from mcfbench.solver._formats.tables.rows import Rows, shown
from mcfbench.solver._formats.tables.words import is_total, is_utf8, tidy, unguard
from mcfbench.solver._formats.text import NO_NODE

_ID = re.compile("0|[1-9][0-9]{0,17}")
_WHOLE = re.compile(rf"({_ID.pattern})(\.0+)?")
_UNLIKE_WESTERN = re.compile("[\udc80-\udcff]{3}")


def name_in(cell: str) -> str:
    return unguard(tidy(cell))


def case_remarks(names: Iterable[str]) -> list[str]:
    first: dict[str, str] = {}
    for name in names:
        if (other := first.setdefault(name.casefold(), name)) != name:
            return [f"{shown(other)} and {shown(name)} are two nodes, as letter case counts"]
    return []


class Names:
    """Numbers the names in order of first appearance. Each spelling is tidied only once."""

    def __init__(self) -> None:
        self.node_of: dict[str, int] = {}  # by name
        self._node_in: dict[str, int] = {}  # by cell
        self._garbled: str | None = None
        self._are_merged = False

    def nodes(self, rows: Rows, *roles: str) -> NDArray[np.int32]:
        """A row for each role."""
        cells = list(chain.from_iterable(zip(*map(rows.column, roles), strict=True)))
        found = np.fromiter(map(self._node_in.get, cells, repeat(NO_NODE)), np.int32, len(cells))
        new = np.flatnonzero(found == NO_NODE)
        found[new] = [self._learn(cells[place]) for place in new.tolist()]
        nodes = found.reshape(-1, len(roles))
        for row, role in np.argwhere(nodes == NO_NODE)[:1]:
            raise rows.cell(roles[role], row).refusal("the name of a node")
        for row, role in np.argwhere(nodes >= MAX_NODES)[:1]:
            expected = f"at most {MAX_NODES} nodes, which is the limit"
            raise rows.cell(roles[role], row).refusal(expected)
        return nodes.T

    def listed(self, supplies: SupplyList) -> NDArray[np.int32]:
        """A row of totals is no node, unless an arc has that name."""
        known, names = self.node_of, supplies.names
        found = (
            self.add(name) if name in known or not is_total(name) else NO_NODE for name in names
        )
        nodes = np.fromiter(found, np.int32)
        if len(self.node_of) > MAX_NODES:
            raise InputError(f"{supplies.file}: there are over {MAX_NODES} nodes, the limit")
        return nodes

    def numbering(self) -> tuple[NDArray[np.int32], dict[str, Any]]:
        """Each node's final place, and the fields that name the nodes of a `Network`.

        Names that are all plain numbers are sorted, and serve as the ids of solution files too.
        Among them 2.0 is 2, if the tables have both: pandas writes a column with a gap that way.
        """
        names = list(self.node_of)
        if not all(map(_ID.fullmatch, names)):
            if not (all(map(_WHOLE.fullmatch, names)) and self._twins()):
                return np.arange(len(names), dtype=np.int32), {"node_names": names}
            names, self._are_merged = [name.partition(".")[0] for name in names], True
        ids, first, place = np.unique(np.fromiter(map(int, names), np.int64), True, True)
        node_ids = None if np.array_equal(ids, np.arange(len(ids)) + 1) else ids
        fields = {"node_names": [names[node] for node in first.tolist()], "node_ids": node_ids}
        return place.astype(np.int32), fields

    def remarks(self) -> list[str]:
        found = case_remarks(self.node_of)
        if twins := self._twins():
            outcome = "were taken for one node" if self._are_merged else "are two nodes"
            found.append(f"{shown(twins[0])} and {shown(twins[1])} {outcome}")
        if self._garbled:
            found.append(
                f"the text is not UTF-8, so {shown(self._garbled)} was read as Windows-1252; "
                "if that is wrong, save the file as UTF-8"
            )
        return found

    def _twins(self) -> tuple[str, str] | None:
        """Two names that spell one whole number, with a decimal mark and without."""
        for name in self.node_of:
            if "." in name and _WHOLE.fullmatch(name) and name.partition(".")[0] in self.node_of:
                return name.partition(".")[0], name
        return None

    def _learn(self, cell: str) -> int:
        if cell not in self._node_in:
            name = name_in(cell)
            if not is_utf8(cell) and _UNLIKE_WESTERN.search(cell):
                self._garbled = self._garbled or name
            self._node_in[cell] = self.add(name) if name else NO_NODE
        return self._node_in[cell]

    def add(self, name: str) -> int:
        return self.node_of.setdefault(name, len(self.node_of))
