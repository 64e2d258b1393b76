"""A matrix of costs as its user holds it: dense, masked or sparse, with forbidden pairs."""

import math
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import MAX_ARCS, MAX_NODES, Decimals, InputError, Integers
from mcfbench.solver._proof import GivenMatrix

Floats = NDArray[np.float64]

_FEW = 12  # entries for each row and column; so few are quicker to solve than to choose from


class Entries(NamedTuple):
    rows: Integers
    columns: Integers
    values: NDArray[Any]


class Costs:
    """Has either `allowed`, all of its entries that are not forbidden, or else `floats`.

    `floats` is the matrix to minimise, to the nearest float, with inf for a forbidden pair.
    """

    def __init__(self, matrix: Any, maximize: bool = False) -> None:
        self.sign = -1 if maximize else 1
        self.is_sparse = hasattr(matrix, "tocoo")
        self.allowed: Entries | None = None
        self.floats: Floats = np.empty((0, 0))
        self.shape: tuple[int, int]
        if self.is_sparse:
            self._take_sparse(matrix)
        else:
            self._take_dense(matrix)

    def at(self, places: Integers) -> Entries:
        """The entries of a dense matrix at these places, counted row by row."""
        rows, columns = np.divmod(places, self.shape[1])
        return Entries(rows, columns, self._given[rows, columns])

    @property
    def dtype(self) -> np.dtype[Any]:
        return self._given.dtype

    def _take_sparse(self, matrix: Any) -> None:
        self.shape = _checked_shape(matrix.shape, matrix.nnz)
        stored = matrix.tocoo(copy=True)
        stored.sum_duplicates()
        self._given = _numeric(stored.data)
        places = stored.row.astype(np.int64) * self.shape[1] + stored.col
        order = np.argsort(places)
        self.given = GivenMatrix(self.shape, self._given[order], places=places[order])
        self._allow(Entries(stored.row, stored.col, self._given))

    def _take_dense(self, matrix: Any) -> None:
        given, mask = _unmasked(matrix)
        self._given, self.shape = given, _checked_shape(given.shape, given.size)
        self.given = GivenMatrix(self.shape, given, mask if mask.ndim else None)
        few = _FEW * sum(self.shape)
        if given.size > few and given.dtype != object:
            self.floats = self._as_floats(mask)
            mask = self.floats == math.inf
            if given.size - np.count_nonzero(mask) > few:
                return
        self._allow(self.at(np.flatnonzero(~np.broadcast_to(mask, self.shape))))

    def _as_floats(self, mask: NDArray[np.bool_]) -> Floats:
        floats = np.ascontiguousarray(self._given, float)
        if self.sign < 0:
            floats = -floats
        if mask.any() or not floats.min() > -math.inf:
            odd = ~np.isfinite(floats)
            self._is_forbidden(self.at(np.flatnonzero((floats == -math.inf) & ~mask)[:1]))
            floats = np.where(odd | mask, math.inf, floats)
        return floats

    def _allow(self, entries: Entries) -> None:
        kept = ~self._is_forbidden(entries)
        self.allowed = Entries(*(column[kept] for column in entries))

    def _is_forbidden(self, entries: Entries) -> NDArray[np.bool_]:
        """Raises InputError at an entry that is neither that nor a cost."""
        values = entries.values
        if values.dtype == object:
            values = np.array([_kind_of(*entry) for entry in zip(*entries, strict=True)], float)
        if self.sign > 0 and (endless := values == -math.inf).any():
            row, column = entries.rows[endless][0], entries.columns[endless][0]
            raise InputError(f"matrix[{row}, {column}] is -inf; to forbid a pair, give it inf")
        return np.asarray(~np.isfinite(values))


def _unmasked(matrix: Any) -> tuple[NDArray[Any], NDArray[np.bool_]]:
    try:
        given = np.asarray(matrix)
    except ValueError:
        raise InputError("the rows of the matrix differ in length") from None
    if isinstance(matrix, list | tuple):
        if not given.size and given.ndim == 1:
            given = given.reshape(0, 0)
        # One entry must not turn large integers into floats, or numbers into text.
        is_inexact = given.dtype == float and (abs(given[np.isfinite(given)]) > 2**53).any()
        if given.dtype.kind in "US" or (is_inexact and _has_large_integer(matrix)):
            given = np.array(matrix, object)
    mask = np.ma.getmask(matrix) if np.ma.isMaskedArray(matrix) else False
    return _numeric(given), np.asarray(mask)


def _has_large_integer(matrix: Any) -> bool:
    entries = np.array(matrix, object).flat
    return any(isinstance(each, int | np.integer) and abs(int(each)) > 2**53 for each in entries)


def _numeric(given: NDArray[Any]) -> NDArray[Any]:
    if given.dtype.kind not in "biufO":
        raise InputError(f"the matrix must hold real numbers, not {given.dtype}")
    return given.astype(object) if given.itemsize > 8 else given


def _checked_shape(shape: tuple[int, ...], size: int) -> tuple[int, int]:
    if len(shape) != 2:
        raise InputError(f"the matrix must have two dimensions, but its shape is {shape}")
    if sum(shape) >= MAX_NODES or size + sum(shape) > MAX_ARCS:
        raise InputError(
            f"a matrix of shape {shape} is too large; the limits are {MAX_NODES} rows and "
            f"columns, and {MAX_ARCS} entries"
        )
    return shape[0], shape[1]


def _kind_of(row: int, column: int, value: object) -> float:
    """0 for any finite number; else the infinity or NaN that the value stands for."""
    if isinstance(value, float | np.floating):
        return 0 if np.isfinite(value) else float(value)
    if isinstance(value, Decimal) and not value.is_finite():
        return math.nan if value.is_nan() else float(value)
    if value is None or type(value).__name__ == "NAType":  # pandas' missing value
        return math.nan
    if type(value) is not int:
        Decimals.check(f"matrix[{row}, {column}]", value)
    return 0
