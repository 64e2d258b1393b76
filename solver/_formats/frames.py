"""pandas tables that have the columns of the CSV format. This is imported on first use."""

import math
from collections import Counter
from decimal import Decimal, InvalidOperation
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcfbench.solver._core import Decimals, InputError, Integers, Network, numbers
from mcfbench.solver._formats.entries import entries_called
from mcfbench.solver._formats.headings import ARC_HEADINGS, NODE_HEADINGS, Headings


def read_frames(arcs: pd.DataFrame, nodes: pd.DataFrame | None) -> Network:
    """Nodes are numbered as they first appear in the arcs, and then in the table of nodes."""
    arc_table = _Table("arcs", arcs, ARC_HEADINGS)
    nodes = pd.DataFrame({"node": [], "supply": []}) if nodes is None else nodes
    node_table = _Table("nodes", nodes, NODE_HEADINGS)
    ends = np.stack([arc_table.names("tail"), arc_table.names("head")], axis=1).ravel()
    try:
        codes, names = pd.factorize(np.concatenate([ends, node_table.names("node")]))
    except TypeError as error:
        raise InputError(f"a node's name cannot be used: {error}") from None
    _require_one_spelling(names)
    supply = _supplies(node_table, codes[len(ends) :], names)
    with entries_called(arc_table.cell):
        return Network(
            tail=codes[: len(ends) : 2],
            head=codes[1 : len(ends) : 2],
            capacity=arc_table.numbers("capacity", blank=math.inf),
            cost=arc_table.numbers("cost", blank=None if "cost" in arc_table.columns else 0),
            supply=supply,
            lower=arc_table.numbers("lower", blank=0) if "lower" in arc_table.columns else None,
            node_names=names,
        )


class _Table:
    """A frame's columns by their roles. The index serves for those that no column has."""

    def __init__(self, title: str, frame: pd.DataFrame, headings: Headings) -> None:
        if not isinstance(frame, pd.DataFrame):
            raise InputError(f"{title} must be a pandas DataFrame, not {type(frame).__name__}")
        self._title, self._index = title, frame.index
        if ("node",) in headings.missing(frame.columns) and _holds_names(frame.index):
            frame = frame.set_axis(frame.index.to_flat_index().rename("node"))
        if headings.missing(frame.columns) and any(frame.index.names):
            frame = frame.reset_index(allow_duplicates=True)
        places = headings.places(frame.columns, f"the {title}")
        self.columns = {role: frame.iloc[:, place] for role, place in places.items()}

    def cell(self, role: str, row: int) -> str:
        if role not in self.columns:
            return f"{role}[{row}]"
        label = self._index[row : row + 1].tolist()[0]
        return f"the {self._title}, row {label!r}: {self.columns[role].name!r}"

    def names(self, role: str) -> NDArray[np.object_]:
        column = self.columns[role]
        if (blank := column.isna().to_numpy()).any():
            raise InputError(
                f"{self.cell(role, int(blank.argmax()))} is blank; pandas reads names such as NA "
                "as blanks unless keep_default_na=False"
            )
        return column.astype(object).to_numpy()

    def numbers(self, role: str, blank: float | None) -> NDArray[Any]:
        """With `blank` for a missing column or value, unless that is None."""
        if role not in self.columns:
            return np.full(len(self._index), blank)
        column = self.columns[role]
        if not (isinstance(column.dtype, np.dtype) and column.dtype.kind in "biufmM"):
            column = column.astype(object)  # a missing value must not turn integers into floats
        values, is_blank = column.to_numpy(copy=True), column.isna().to_numpy(copy=True)
        if values.dtype == object:
            for row, value in enumerate(values):
                if isinstance(value, str):
                    values[row], is_blank[row] = _number_in(value), not value.strip()
        if is_blank.any() and values.dtype.kind not in "mM":
            if blank is None:
                raise InputError(f"{role}[{is_blank.argmax()}] is blank")
            values[is_blank] = blank
        return values


def _holds_names(index: "pd.Index[Any]") -> bool:
    return not isinstance(index, pd.RangeIndex) or index.name is not None


def _number_in(text: str) -> Decimal | str:
    """A table may have been read as text, to keep names such as 007."""
    try:
        return Decimal(text)
    except InvalidOperation:
        return text


def _require_one_spelling(names: NDArray[np.object_]) -> None:
    texts = {name for name in names if isinstance(name, str)}
    for name in names if 0 < len(texts) < len(names) else ():
        if not isinstance(name, str) and str(name) in texts:
            raise InputError(
                f"the nodes {name!r} and {str(name)!r} differ only in type; give the columns of "
                "names one dtype"
            )


def _supplies(table: _Table, nodes: Integers, names: NDArray[np.object_]) -> Decimals:
    for node, count in Counter(nodes.tolist()).most_common(1):
        if count > 1:
            raise InputError(f"the nodes have {count} rows for {names[node]!r}")
    with entries_called(table.cell):
        supply, demand = (numbers(role, table.numbers(role, 0)) for role in ("supply", "demand"))
    rows = np.full(len(names), -1)
    rows[nodes] = np.arange(len(nodes))
    return Decimals.joined(supply - demand, numbers("supply", [0]))[rows]
