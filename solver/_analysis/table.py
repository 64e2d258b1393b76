"""Exact answers as a table, with a row for each of some arcs or nodes."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from mcfbench.solver._core import (
    Integers,
    Network,
    as_floats,
    compact,
    magnitude,
    node_labels,
    tables_of,
    unscale,
)

if TYPE_CHECKING:
    import pandas as pd

Exact = int | Decimal | float
"""A float is only ever infinite."""

_SAFE_IN_A_FLOAT = 10**15  # a decimal of so few digits is the shortest of its nearest float


class Column(NamedTuple):
    """Integers that count units of 10**-digits. Where `infinite` is 1 or −1, it gives the sign."""

    values: Integers
    digits: int
    infinite: Integers | None = None

    def exact(self) -> list[Exact]:
        numbers: list[Exact] = [unscale(value, self.digits) for value in self.values.tolist()]
        if self.infinite is not None:
            for row in np.flatnonzero(self.infinite).tolist():
                numbers[row] = math.copysign(math.inf, self.infinite[row])
        return numbers

    def array(self) -> Any:
        """Gives integers or floats, or Python's exact numbers if floats would lose a digit."""
        if self.infinite is None and not self.digits:
            return compact(self.values)
        values = self.values if self.infinite is None else np.where(self.infinite, 0, self.values)
        if magnitude(values) >= _SAFE_IN_A_FLOAT or self.digits > 300:
            return np.array(self.exact(), object)
        floats = as_floats(values, self.digits)
        if self.infinite is None:
            return floats
        return np.where(self.infinite, np.copysign(np.inf, self.infinite), floats)


@dataclass(frozen=True, eq=False)
class Table:
    """`names` are the first columns, which say in the user's words what each row is about."""

    index: Any
    names: Mapping[str, list[Any]]
    columns: Mapping[str, Column]

    def records(self) -> Iterator[dict[str, Any]]:
        """Yields each row by its headings, with exact numbers."""
        cells = {**self.names, **{name: each.exact() for name, each in self.columns.items()}}
        for row in zip(*cells.values(), strict=True):
            yield dict(zip(cells, row, strict=True))

    def frame(self) -> "pd.DataFrame":
        import pandas as pd

        names = {
            heading: pd.Series(labels, dtype=object if _is_mixed(labels) else None).array
            for heading, labels in self.names.items()
        }
        numbers = {heading: column.array() for heading, column in self.columns.items()}
        return pd.DataFrame(names | numbers, index=self.index, copy=False)


def ends_of(network: Network, arcs: Integers) -> dict[str, list[Any]]:
    return {
        "from": node_labels(network, network.tail[arcs]),
        "to": node_labels(network, network.head[arcs]),
    }


def row_labels(network: Network, arcs: Integers) -> Any:
    """Gives the index of the user's table of arcs, or else the positions."""
    table, _ = tables_of(network)
    return arcs if table is None or table.index is None else table.index[arcs]


def _is_mixed(labels: list[Any]) -> bool:
    return len(set(map(type, labels))) > 1
