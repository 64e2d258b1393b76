"""Reads a matrix of costs from a CSV file or a sheet, with supplies and demands if it has them."""

import warnings
from collections.abc import Sequence
from typing import BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import Decimals, InputError, plain, total, unscale
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.tables.grid import Grid, read_grid
from mcfbench.solver._formats.tables.matrix_layout import DASHES, MISSING, Margins, MatrixLayout
from mcfbench.solver._formats.tables.names import name_in
from mcfbench.solver._formats.tables.spelling import is_number

_MARKS = DASHES | MISSING


class MatrixFile(NamedTuple):
    """Lines with no names are numbered from 1."""

    row_names: tuple[str | int, ...]
    column_names: tuple[str | int, ...]
    costs: Decimals  # row by row
    forbidden: NDArray[np.bool_]  # likewise
    ignored: list[str]  # titles, notes and totals
    supply: Decimals | None = None
    demand: Decimals | None = None


def read_matrix_file(
    source: PathLike | BinaryIO,
    sheet: str | None = None,
    names: str | None = None,
    *,
    with_amounts: bool = False,
) -> MatrixFile:
    """Returns the matrix. `names` says which lines have them: both, rows, columns or none."""
    grid = read_grid(source, sheet)
    layout = MatrixLayout(grid)
    margins = layout.take_margins() if with_amounts else None
    if not with_amounts and not names and layout.headed_margins(totals=False):
        raise InputError(
            f"{grid.name} has supplies and demands; solve it with mcfbench transport, or give "
            "--names both to read them as costs"
        )
    name_column, name_row = layout.take_names(names or (margins and margins.names))
    layout.take_totals(name_column, name_row)
    rows, columns = layout.rows, layout.columns
    if not rows or not columns:
        raise InputError(f"{grid.name}: expected a matrix of costs, found only names")
    _clear_missing(layout)
    block = grid.numbers(rows, columns)
    found = MatrixFile(
        _names(layout, "row", [(row, name_column) for row in rows]),
        _names(layout, "column", [(name_row, column) for column in columns]),
        block.decimals,
        block.empty | block.infinite,
        layout.ignored,
    )
    if margins:
        found = _with_amounts(found, layout, margins)
    for remark in [*layout.remarks, *_short_rows(layout), *grid.remarks()]:
        warnings.warn(remark, stacklevel=2)
    return found


def _names(
    layout: MatrixLayout, noun: str, cells: Sequence[tuple[int | None, int | None]]
) -> tuple[str | int, ...]:
    grid, names = layout.grid, dict[str, None]()
    for row, column in cells:
        if row is None or column is None:
            lines = layout.rows if noun == "row" else layout.columns
            if lines[-1] - lines[0] >= len(lines):
                layout.remarks.append(f"{grid.name}: an empty {noun} was skipped, and not counted")
            return tuple(range(1, len(cells) + 1))
        name = name_in(grid.cells[row][column])
        if not name or name in names:
            fault = f"a second {noun} is named {name!r}" if name else f"the {noun} has no name"
            raise InputError(f"{grid.where(row, column)}: {fault}")
        names[name] = None
    return tuple(names)


def _clear_missing(layout: MatrixLayout) -> None:
    """Empties the cells that say that they have no value, as R and numpy write them."""
    for row in layout.rows:
        if _MARKS.isdisjoint(cells := layout.grid.cells[row]):
            continue
        for column in layout.columns:
            if cells[column] in DASHES:
                raise InputError(
                    f"{layout.grid.where(row, column)}: a dash could be a cost of 0 or a forbidden "
                    "pair; write 0, or leave the cell empty"
                )
            cells[column] = "" if cells[column] in MISSING else cells[column]


def _short_rows(layout: MatrixLayout) -> list[str]:
    short = [row for row in layout.rows if layout.grid.widths[row] <= layout.columns[-1]]
    if layout.is_workbook or not short:
        return []
    return [
        f"{layout.grid.name}, row {short[0] + 1}: it has fewer cells than other rows, so its last "
        "pairs are forbidden"
    ]


def _with_amounts(found: MatrixFile, layout: MatrixLayout, margins: Margins) -> MatrixFile:
    grid = layout.grid
    nouns = ("demand", "supply") if margins.is_turned else ("supply", "demand")
    of_rows = _amounts(grid, nouns[0], layout.rows, [margins.column])
    of_columns = _amounts(grid, nouns[1], [margins.row], layout.columns)
    if is_number(grid.cells[margins.row][margins.column]):
        stated = _sum(grid.numbers([margins.row], [margins.column]).decimals)
        if stated not in (sums := (_sum(of_rows), _sum(of_columns))):
            layout.remarks.append(
                f"{grid.where(margins.row, margins.column)}: the total is {stated}, but the "
                f"{nouns[0]} sums to {sums[0]} and the {nouns[1]} to {sums[1]}"
            )
    if not margins.is_turned:
        return MatrixFile(*found[:5], of_rows, of_columns)
    order = np.arange(len(found.forbidden)).reshape(len(layout.rows), -1).T.ravel()
    turned = found.column_names, found.row_names, found.costs[order], found.forbidden[order]
    return MatrixFile(*turned, found.ignored, of_columns, of_rows)


def _amounts(grid: Grid, noun: str, rows: list[int], columns: list[int]) -> Decimals:
    block = grid.numbers(rows, columns)
    if (wrong := block.empty | block.infinite | (block.decimals.values < 0)).any():
        down, across = divmod(int(wrong.argmax()), len(columns))
        cell = grid.cells[rows[down]][columns[across]]
        raise InputError(
            f"{grid.where(rows[down], columns[across])}: expected a {noun} of 0 or more, found "
            f"{repr(cell) if cell else 'an empty cell'}"
        )
    return block.decimals


def _sum(values: Decimals) -> str:
    return plain(unscale(total(values.at(values.digits)[0]), values.digits))
