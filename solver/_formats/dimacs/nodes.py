"""Gives the ids of a file their places among the nodes 0 to n − 1."""

import re
from dataclasses import dataclass
from typing import Self

import numpy as np

from mcfbench.solver._core import InputError, Integers, compact
from mcfbench.solver._formats.contents import SupplyList

# A `p` line may claim this many nodes that no other line could name. Beyond that, unnamed nodes
# are left out, so that memory follows what the file holds.
_SPARE_NODES = 2**16


@dataclass(frozen=True)
class Numbering:
    """`ids` is sorted, or None for 1 to n. `stray` is an id outside the declared range."""

    n: int
    ids: Integers | None
    stray: int | None

    @classmethod
    def of(cls, declared: int, *columns: Integers) -> Self:
        named = [column for column in columns if column.size]
        least = min((int(column.min()) for column in named), default=1)
        most = max((int(column.max()) for column in named), default=0)
        stray = most if most > declared else 0 if least == 0 else None
        affordable = sum(map(len, named)) + _SPARE_NODES
        if declared <= affordable and stray is None:
            return cls(declared, None, None)
        if most < declared <= affordable:
            return cls(declared, np.arange(declared), stray)
        ids = _distinct(named, most, dense=most <= affordable)
        return cls(len(ids), ids, stray)

    def nodes(self, ids: Integers) -> Integers:
        """The node that has each id. May overwrite `ids`."""
        if self.ids is None:
            ids -= 1
            return ids.astype(np.int32, copy=False)
        if self.n and self.ids[-1] <= 4 * self.n:
            node_of = np.zeros(self.ids[-1] + 1, np.int32)
            node_of[self.ids] = np.arange(self.n)
            return node_of[ids]
        return np.searchsorted(self.ids, ids).astype(np.int32)


def listed_ids(supplies: SupplyList) -> Integers:
    """A table's names, which must be ids to go with a DIMACS file."""
    for entry, name in enumerate(supplies.names):
        if not re.fullmatch("0|[1-9][0-9]{0,999}", name):
            raise InputError(
                f"{supplies.where(entry)}: expected a node's number, as a DIMACS file has no "
                f"names, found {name[:60]!r}"
            )
    return compact(np.array(list(map(int, supplies.names)), object))


def _distinct(columns: list[Integers], most: int, *, dense: bool) -> Integers:
    if not dense:
        return compact(np.unique(np.concatenate([np.unique(column) for column in columns])))
    named = np.zeros(most + 1, bool)
    for column in columns:
        named[column] = True
    return np.flatnonzero(named)
