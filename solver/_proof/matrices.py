"""The certificates of `assign` and `transport`, checked on every entry of the matrix as given.

The nodes are the rows, the columns, and two slack nodes. What a row keeps goes to the first, and
what a column lacks comes from the second. Unless the amount to ship is fixed, the two are one.
An entry's reduced cost is its cost, plus the potential of its row, less that of its column.
"""

import math
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    CertificateError,
    Decimals,
    Integers,
    as_floats,
    dot,
    magnitude,
    total,
    unscale,
    with_room,
)

_BLOCK = 1 << 16  # entries that are compared at once


class GivenMatrix(NamedTuple):
    """The user's entries. Those that are masked, missing or not finite are forbidden."""

    shape: tuple[int, int]
    values: NDArray[Any]  # all of them, in two dimensions; or the stored ones, in one
    mask: NDArray[np.bool_] | None = None
    places: Integers | None = None  # of the stored ones, counted row by row, in order


class MatrixQuestion(NamedTuple):
    """What was asked. Amounts count units of 10**-flow_digits."""

    matrix: GivenMatrix
    sign: int  # -1 to maximise
    supply: Integers
    demand: Integers
    flow_digits: int = 0
    keeping: Decimals | None = None  # each row's price for a unit that it keeps, if it may
    may_lack: bool = False  # whether a column may get less than its demand
    amount: int | None = None  # to ship in all


class MatrixOptimum(NamedTuple):
    """A plan, and potentials that prove it optimal if costs may change by `tolerance`."""

    rows: Integers
    columns: Integers
    amounts: Integers
    potential: Integers  # of the nodes, in units of 10**-digits
    digits: int
    tolerance: float = 0


def check_matrix_optimum(asked: MatrixQuestion, claim: MatrixOptimum) -> int | Decimal:
    """Gives the exact cost of the plan, or raises CertificateError."""
    matrix, (height, width) = asked.matrix, asked.matrix.shape
    kept, lacking = _left_over(asked, claim)
    if asked.amount is None and claim.potential[-1] != claim.potential[-2]:
        raise CertificateError("the two slack nodes differ in potential")

    paid = _costs_at(matrix, claim.rows, claim.columns)
    _check_arcs(asked.sign, claim, paid, claim.rows, height + claim.columns, claim.amounts)
    for rows, columns, values in _entries_below(matrix, asked.sign, *_bars(asked, claim)):
        _check_arcs(asked.sign, claim, _exact(values), rows, height + columns, 0)
    if asked.keeping:
        slack = np.full(height, height + width)
        _check_arcs(asked.sign, claim, asked.keeping, np.arange(height), slack, kept)
    if asked.may_lack:
        free, slack = Decimals.scaled(np.zeros(width, int)), np.full(width, height + width + 1)
        _check_arcs(asked.sign, claim, free, slack, height + np.arange(width), lacking)

    terms = [(claim.amounts, paid), *([(kept, asked.keeping)] if asked.keeping else [])]
    digits = max(costs.digits for _, costs in terms)
    cost = sum(dot(amounts, costs.at(digits)[0]) for amounts, costs in terms)
    return unscale(cost, digits + asked.flow_digits)


def check_matrix_cut(asked: MatrixQuestion, cut: Integers) -> int:
    """Gives how much the nodes of the cut must send and cannot, or raises CertificateError."""
    height, width = asked.matrix.shape
    inside = np.zeros(height + width + 2, bool)
    inside[cut] = True
    rows, columns, takes, gives = inside[:height], inside[height:-2], inside[-2], inside[-1]
    if asked.amount is None and takes != gives:
        raise CertificateError("the cut parts the two slack nodes")
    if (asked.keeping and rows.any() and not takes) or (
        asked.may_lack and gives and not columns.all()
    ):
        raise CertificateError("the cut can send more through a slack node")
    bars = np.where(rows, math.inf, -math.inf), np.where(columns, -math.inf, math.inf)
    for row, column, _ in _entries_below(asked.matrix, 1, *bars):
        if (leaves := rows[row] & ~columns[column]).any():
            raise CertificateError(
                f"matrix[{row[leaves][0]}, {column[leaves][0]}] leads out of the cut"
            )
    shipped = asked.amount or 0
    excess = total(asked.supply[rows]) - total(asked.demand[columns])
    excess += int(gives) * (total(asked.demand) - shipped)
    excess -= int(takes) * (total(asked.supply) - shipped)
    if excess <= 0:
        raise CertificateError("the cut has nothing to send")
    return excess


def _left_over(asked: MatrixQuestion, claim: MatrixOptimum) -> list[Integers]:
    """Gives what each row keeps and each column lacks, if the plan is feasible."""
    if (claim.amounts <= 0).any():
        raise CertificateError("the plan has an amount that is not positive")
    shipped = total(claim.amounts)
    if asked.amount not in (None, shipped):
        raise CertificateError("the plan does not ship the amount that was asked for")
    left_over = []
    for noun, limits, lines, is_free in (
        ("row", asked.supply, claim.rows, asked.keeping is not None),
        ("column", asked.demand, claim.columns, asked.may_lack),
    ):
        if ((lines < 0) | (lines >= len(limits))).any():
            raise CertificateError(f"the plan has a {noun} that the matrix has not")
        left = with_room(limits, magnitude(limits) + shipped).copy()
        np.subtract.at(left, lines, claim.amounts.astype(left.dtype))
        if (wrong := left < 0 if is_free else left != 0).any():
            raise CertificateError(f"the plan misses the amount of {noun} {wrong.argmax()}")
        left_over.append(left)
    return left_over


def _check_arcs(
    sign: int,
    claim: MatrixOptimum,
    costs: Decimals,
    tail: Integers,
    head: Integers,
    flow: Integers | int,
) -> None:
    """No reduced cost may be negative, and none positive where there is flow."""
    digits = max(costs.digits, claim.digits)
    cost, scale = costs.at(digits)[0], 10 ** (digits - claim.digits)
    largest = magnitude(cost) + 2 * scale * (magnitude(claim.potential) + 1)
    rise = with_room(claim.potential[head], largest) - with_room(claim.potential[tail], largest)
    reduced = sign * with_room(cost, largest) - scale * rise
    allowed = math.floor(Fraction(claim.tolerance) * 10**digits)
    if (wrong := (reduced < -allowed) | ((reduced > allowed) & (flow > 0))).any():
        arc = wrong.argmax()
        raise CertificateError(
            f"the arc from node {tail[arc]} to node {head[arc]} of the matrix has a reduced cost "
            f"of {Decimal(unscale(reduced[arc], digits)):.3g}"
        )


@np.errstate(all="ignore")
def _bars(asked: MatrixQuestion, claim: MatrixOptimum) -> list[NDArray[np.float64]]:
    """Gives floats for the rows and the columns. An entry that reaches their sum is not negative.

    Each is a dual, raised by more than all the roundings between it and an entry of its size.
    Whole duals need no margin: they add exactly, and rounding to a float keeps the order.
    """
    height, dtype = asked.matrix.shape[0], asked.matrix.values.dtype
    duals = as_floats(claim.potential[:-2], claim.digits)
    duals[:height] *= -1
    if claim.digits or magnitude(claim.potential) > 2**51:
        own = np.finfo(dtype if dtype.kind == "f" else float)
        duals += (float(own.eps) + 2.0**-51) * abs(duals) - 0.499 * claim.tolerance
        duals += float(own.smallest_subnormal) * (claim.potential[:-2] != 0)
        duals[~(abs(duals) < 1e307)] = math.inf
    return [duals[:height], duals[height:]]


def _entries_below(
    matrix: GivenMatrix, sign: int, row_bar: NDArray[Any], column_bar: NDArray[Any]
) -> Iterator[tuple[Integers, Integers, NDArray[Any]]]:
    """Gives in batches the allowed entries that floats do not show to reach their bars' sum."""
    values, width = matrix.values, matrix.shape[1]
    step = _BLOCK if values.ndim == 1 else max(16 * _BLOCK // max(width, 1), 1)
    for first in range(0, len(values), step):
        part = slice(first, first + step)
        block, is_open = values[part], _is_finite(values[part])
        if matrix.mask is not None:
            is_open &= ~matrix.mask[part]
        if matrix.places is None:
            rows, columns = np.ogrid[first : first + len(block), :width]
        else:
            rows, columns = np.divmod(matrix.places[part], width)
        if values.dtype != object:
            with np.errstate(all="ignore"):
                is_open &= np.float64(sign) * block < row_bar[rows] + column_bar[columns]
        rows, columns = np.broadcast_arrays(rows, columns)
        yield rows[is_open], columns[is_open], block[is_open]


def _costs_at(matrix: GivenMatrix, rows: Integers, columns: Integers) -> Decimals:
    """Gives the costs of the entries that a plan uses, none of which may be forbidden."""
    where: Any = rows, columns
    if matrix.places is not None:
        places = rows.astype(np.int64) * matrix.shape[1] + columns
        where = np.searchsorted(matrix.places, places)
        if (np.append(matrix.places, -1)[where] != places).any():
            raise CertificateError("the plan uses an entry that the matrix does not store")
    values = matrix.values[where]
    if not _is_finite(values).all() or (matrix.mask is not None and matrix.mask[where].any()):
        raise CertificateError("the plan uses a forbidden pair")
    return _exact(values)


def _exact(values: NDArray[Any]) -> Decimals:
    if values.dtype.kind != "f":
        return Decimals.of("matrix", values)
    distinct, which = np.unique(values, return_inverse=True)
    return Decimals.of("matrix", distinct)[which]


def _is_finite(values: NDArray[Any]) -> NDArray[np.bool_]:
    if values.dtype != object:
        return np.asarray(np.isfinite(values))
    return np.array([_is_number(each) for each in values.flat], bool).reshape(values.shape)


def _is_number(value: object) -> bool:
    if isinstance(value, Decimal):
        return value.is_finite()
    if isinstance(value, float | np.floating):
        return bool(np.isfinite(value))
    return value is not None and type(value).__name__ != "NAType"
