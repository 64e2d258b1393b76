"""Gives the names in a table their places among the nodes 0 to n − 1."""

import re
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
_UNLIKE_WESTERN = re.compile("[\udc80-\udcff]{3}")


def name_in(cell: str) -> str:
    return unguard(tidy(cell))


class Names:
    """Numbers the names in order of first appearance. Each spelling is tidied only once."""

    def __init__(self) -> None:
        self.node_of: dict[str, int] = {}  # by name
        self._node_in: dict[str, int] = {}  # by cell
        self._garbled: str | None = None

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
            self._add(name) if name in known or not is_total(name) else NO_NODE for name in names
        )
        nodes = np.fromiter(found, np.int32)
        if len(self.node_of) > MAX_NODES:
            raise InputError(f"{supplies.file}: there are over {MAX_NODES} nodes, the limit")
        return nodes

    def numbering(self) -> tuple[NDArray[np.int32], dict[str, Any]]:
        """Each node's final place, and the fields that name the nodes of a `Network`.

        Names that are all plain numbers are sorted, and serve as the ids of solution files too.
        """
        names = list(self.node_of)
        place = np.arange(len(names), dtype=np.int32)
        if not all(map(_ID.fullmatch, names)):
            return place, {"node_names": names}
        ids = np.fromiter(map(int, names), np.int64)
        order = np.argsort(ids)
        place[order] = place.copy()
        node_ids = None if np.array_equal(ids, place + 1) else ids[order]
        return place, {"node_names": [names[node] for node in order.tolist()], "node_ids": node_ids}

    def remarks(self) -> list[str]:
        found, first = [], dict[str, str]()
        for name in self.node_of:
            if (other := first.setdefault(name.casefold(), name)) != name:
                found.append(
                    f"{shown(other)} and {shown(name)} are two nodes, as letter case counts"
                )
                break
        if self._garbled:
            found.append(
                f"the text is not UTF-8, so {shown(self._garbled)} was read as Windows-1252; "
                "if that is wrong, save the file as UTF-8"
            )
        return found

    def _learn(self, cell: str) -> int:
        if cell not in self._node_in:
            name = name_in(cell)
            if not is_utf8(cell) and _UNLIKE_WESTERN.search(cell):
                self._garbled = self._garbled or name
            self._node_in[cell] = self._add(name) if name else NO_NODE
        return self._node_in[cell]

    def _add(self, name: str) -> int:
        return self.node_of.setdefault(name, len(self.node_of))
