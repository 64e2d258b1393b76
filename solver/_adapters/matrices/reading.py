"""Reads a matrix as its user holds it: lists, arrays, masks, SciPy's formats, frames or dicts."""

import sys
import warnings
from collections.abc import Mapping
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import MAX_ARCS, MAX_NODES, InputError, Integers
from mcfbench.solver._proof import GivenMatrix

Names = tuple[Any, ...] | None


class Table(NamedTuple):
    given: GivenMatrix
    row_names: Names = None
    column_names: Names = None
    is_sparse: bool = False  # it came from SciPy


def read_matrix(matrix: Any) -> Table:
    """Raises InputError unless it has two dimensions. Its entries are checked later."""
    if isinstance(matrix, Table):
        return matrix
    if hasattr(matrix, "tocoo"):
        return Table(_sparse(matrix), is_sparse=True)
    if isinstance(matrix, Mapping):
        return _mapping(matrix)
    if pandas := sys.modules.get("pandas"):
        rows = matrix if isinstance(matrix, list | tuple) else ()
        if rows and all(isinstance(row, pandas.Series) for row in rows):
            matrix = pandas.DataFrame(rows)
        if isinstance(matrix, pandas.DataFrame):
            return Table(_frame(matrix), tuple(matrix.index), tuple(matrix.columns))
    return Table(_dense(matrix))


def _dense(matrix: Any) -> GivenMatrix:
    mask = np.ma.getmaskarray(matrix) if np.ma.is_masked(matrix) else None
    if isinstance(matrix, list | tuple):
        values = _array_of([_unmasked(row) for row in matrix]) if matrix else np.zeros((0, 0))
    else:
        values = np.asarray(matrix)
    return GivenMatrix(_checked_shape(values.shape, values.size), _numeric(values), mask)


def _unmasked(row: Any) -> Any:
    """Gives a row with None for each masked entry."""
    if np.ma.is_masked(row):
        row = list(row) if row.ndim else None
    if isinstance(row, list | tuple) and type(np.ma.masked) in set(map(type, row)):
        return [None if each is np.ma.masked else each for each in row]
    return row


def _array_of(items: list[Any]) -> NDArray[Any]:
    """One entry must not turn large integers into floats, or numbers into text."""
    try:
        array = np.asarray(items)
    except ValueError:
        raise InputError("the rows of the matrix differ in length") from None
    if array.dtype.kind in "US":
        return np.array(items, object)
    if array.dtype == float and (abs(array[np.isfinite(array)]) >= 2**53).any():
        exact = np.array(items, object)
        if any(isinstance(x, int | np.integer) and abs(int(x)) > 2**53 for x in exact.flat):
            return exact
    return array


def _frame(frame: Any) -> GivenMatrix:
    whole = frame.select_dtypes("integer") if len(set(frame.dtypes)) > 1 else frame.iloc[:0]
    if whole.size and (whole.max().max() > 2**53 or whole.min().min() < -(2**53)):
        frame = frame.astype(object)
    return _dense(np.asarray(frame))


def _mapping(matrix: Mapping[Any, Any]) -> Table:
    """Reads `{row: {column: cost}}` or `{(row, column): cost}`."""
    rows: dict[Any, int] = {}
    if all(hasattr(each, "items") for each in matrix.values()):
        rows = {name: place for place, name in enumerate(matrix)}
        cells = [((row, column), x) for row in matrix for column, x in matrix[row].items()]
    elif all(isinstance(key, tuple) and len(key) == 2 for key in matrix):
        cells = list(matrix.items())
    else:
        raise InputError(
            "a matrix that is a dict must be {row: {column: cost}} or {(row, column): cost}"
        )
    columns: dict[Any, int] = {}
    lines = chain.from_iterable(
        (rows.setdefault(row, len(rows)), columns.setdefault(column, len(columns)))
        for (row, column), _ in cells
    )
    row, column = np.fromiter(lines, np.int64).reshape(-1, 2).T
    if odd := [key for key, cost in cells if np.ndim(cost)]:
        raise InputError(f"the cost of the pair {odd[0]!r} is not one number")
    values = _array_of(_unmasked([cost for _, cost in cells])) if cells else np.zeros(0, int)
    shape = _checked_shape((len(rows), len(columns)), len(cells))
    return Table(_stored(shape, row, column, values), tuple(rows), tuple(columns))


def _sparse(matrix: Any) -> GivenMatrix:
    shape = _checked_shape(matrix.shape, matrix.nnz)
    if getattr(matrix, "format", None) == "dia":
        return _stored(shape, *_diagonals(matrix))
    stored = matrix.tocoo(copy=True)
    stored.sum_duplicates()
    if getattr(matrix, "blocksize", (1, 1)) != (1, 1) and not stored.data.all():
        stored.eliminate_zeros()
        _warn_of_zeros("BSR matrix are taken as the padding of its blocks, and forbid their pairs")
    return _stored(shape, stored.row, stored.col, stored.data)


def _diagonals(matrix: Any) -> tuple[Integers, Integers, NDArray[Any]]:
    """SciPy's own conversion would drop the stored zeros."""
    columns = np.broadcast_to(np.arange(matrix.data.shape[1]), matrix.data.shape)
    rows = columns - matrix.offsets[:, None]
    inside = (rows >= 0) & (rows < matrix.shape[0]) & (columns < matrix.shape[1])
    is_zero = matrix.data == 0
    if ((inside & is_zero).any(axis=1) & (inside & ~is_zero).any(axis=1)).any():
        _warn_of_zeros("DIA matrix are taken as costs, even if they only pad its diagonals")
    return rows[inside], columns[inside], matrix.data[inside]


def _warn_of_zeros(meaning: str) -> None:
    advice = "build it as CSR or COO, where a zero is a cost only if you store it"
    warnings.warn(f"the zeros stored in this {meaning}; {advice}", stacklevel=5)


def _stored(
    shape: tuple[int, int], rows: Integers, columns: Integers, values: NDArray[Any]
) -> GivenMatrix:
    places = rows.astype(np.int64) * shape[1] + columns
    order = np.argsort(places, kind="stable")
    return GivenMatrix(shape, _numeric(values)[order], places=places[order])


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
    return int(shape[0]), int(shape[1])
