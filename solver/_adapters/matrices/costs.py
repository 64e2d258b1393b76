"""The working copies of a matrix that column generation reads, made when first needed."""

import math
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._adapters.matrices.reading import Table
from mcfbench.solver._core import Decimals, InputError, Integers

Floats = NDArray[np.float64]

_FEW = 12  # entries for each row and column; so few are quicker to solve than to choose from


class Entries(NamedTuple):
    rows: Integers
    columns: Integers
    values: NDArray[Any]


class Costs:
    def __init__(self, table: Table, maximize: bool = False) -> None:
        self.table, self.given, self.sign = table, table.given, -1 if maximize else 1
        self.shape, self.dtype = table.given.shape, table.given.values.dtype

    def at(self, places: Integers) -> Entries:
        """Gives the entries of a dense matrix at these places, counted row by row."""
        rows, columns = np.divmod(places, self.shape[1])
        return Entries(rows, columns, self.given.values[rows, columns])

    @cached_property
    def allowed(self) -> Entries | None:
        """All entries that are not forbidden; or None if they are many, and `floats` has them.

        Raises InputError at an entry that is not a cost.
        """
        _, values, mask, places = self.given
        if places is not None:
            return self._without_forbidden(Entries(*np.divmod(places, self.shape[1]), values))
        few = _FEW * sum(self.shape)
        if values.size > few and values.dtype != object:
            mask = self.floats == math.inf
            if values.size - np.count_nonzero(mask) > few:
                return None
        places = np.arange(values.size) if mask is None else np.flatnonzero(~mask)
        return self._without_forbidden(self.at(places))

    @cached_property
    def floats(self) -> Floats:
        """The dense matrix to minimise, to the nearest float, with inf for a forbidden pair."""
        floats, mask = np.ascontiguousarray(self.given.values, float), self.given.mask
        if self.sign < 0:
            floats = -floats
        if mask is not None:
            floats = np.where(mask, math.inf, floats)
        if not floats.min() > -math.inf:
            self._without_forbidden(self.at(np.flatnonzero(floats == -math.inf)[:1]))
            floats = np.where(np.isfinite(floats), floats, math.inf)
        return floats

    def _without_forbidden(self, entries: Entries) -> Entries:
        values = entries.values
        if values.dtype == object:
            values = np.array([self._kind_of(*each) for each in zip(*entries, strict=True)], float)
        if self.sign > 0 and (endless := values == -math.inf).any():
            where = self._cell(entries.rows[endless][0], entries.columns[endless][0])
            raise InputError(f"{where} is -inf; to forbid a pair, give it inf")
        kept = np.isfinite(values)
        return Entries(*(column[kept] for column in entries))

    def _kind_of(self, row: int, column: int, value: object) -> float:
        """Gives 0 for any finite number; else the infinity or NaN that the value stands for."""
        if isinstance(value, float | np.floating):
            return 0 if np.isfinite(value) else float(value)
        if isinstance(value, Decimal) and not value.is_finite():
            return math.nan if value.is_nan() else float(value)
        if value is None or type(value).__name__ == "NAType":  # pandas' missing value
            return math.nan
        if type(value) is not int:
            Decimals.check(self._cell(row, column), value)
        return 0

    def _cell(self, row: int, column: int) -> str:
        sides = (self.table.row_names, row), (self.table.column_names, column)
        return f"matrix[{', '.join(repr(names[at]) if names else str(at) for names, at in sides)}]"
