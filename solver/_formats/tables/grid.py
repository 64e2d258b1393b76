"""Reads a CSV file or a sheet as a grid of cells, for a table that has no header, as a matrix."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import Decimals, InputError
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.options import Reading
from mcfbench.solver._formats.tables.csv_rows import BLANKS, CsvRows
from mcfbench.solver._formats.tables.csv_sheet import SEPARATORS, first_rows
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.rows import WORKBOOK, Cell, Layout, Rows
from mcfbench.solver._formats.tables.spelling import is_number
from mcfbench.solver._formats.tables.words import tidy
from mcfbench.solver._formats.tables.workbook import refuse_uncalculated
from mcfbench.solver._formats.tables.workbook_sheets import Sheets
from mcfbench.solver._formats.text import Text, text_of

MOST_CELLS = 2**25
_CELLS_AT_ONCE = 2**18
_SAMPLED = 30  # rows and columns, to tell the separator
_ROLE = "capacity"  # the role whose cells may be empty or infinite


@dataclass(frozen=True)
class Block:
    """Numbers, row after row. They are 0 where the cell is empty or infinite."""

    decimals: Decimals
    empty: NDArray[np.bool_]
    infinite: NDArray[np.bool_]


class Grid:
    """`cells[r]` is a spreadsheet's row r + 1, padded from its length `widths[r]`."""

    def __init__(
        self, name: str, separator: str, rows: Iterable[tuple[int, list[str]]], unread: list[str]
    ) -> None:
        self.name, self._unread = name, unread
        self.cells: list[list[str]] = []
        self._layout = Layout(name, "row", [""], {_ROLE: 0}, separator)
        self._notation, width = Notation(separator), 0
        for number, cells in rows:
            if not (text := "".join(cells)).isascii() or not text.isprintable() or " " in text:
                cells = [cell if (tidied := tidy(cell)) == cell else tidied for cell in cells]
            if any(cells):
                width = max(width, next(at for at in range(len(cells), 0, -1) if cells[at - 1]))
                if number * width > MOST_CELLS:
                    raise InputError(f"{name}, row {number}: a grid has at most {MOST_CELLS} cells")
                self.cells += [[] for _ in range(number - 1 - len(self.cells))] + [cells]
        self.widths = list(map(len, self.cells))
        for cells in self.cells:
            cells[width:] = [""] * (width - len(cells))

    def where(self, row: int, column: int) -> str:
        return f"{self.name}, row {row + 1}, column {column + 1}"

    def numbers(self, rows: Sequence[int], columns: Sequence[int]) -> Block:
        """Reads the cells where these rows and columns cross, by the grid's one decimal mark."""
        step = max(_CELLS_AT_ONCE // max(len(columns), 1), 1)
        starts = range(0, len(rows) if len(columns) else 0, step)
        batches = [_Cells(self, self._layout, rows[at : at + step], columns) for at in starts]
        for batch in batches:
            self._notation.observe(batch, _ROLE)
        parts = [self._notation.read(batch, _ROLE)[_ROLE] for batch in batches]
        none = np.zeros(0, bool)
        empty = np.concatenate([none, *(np.asarray(part.empty) for part in parts)])
        return Block(
            Decimals(
                np.concatenate([np.zeros(0, np.int64), *(part.values for part in parts)]),
                np.concatenate([np.zeros(0, np.int16), *(part.places for part in parts)]),
            ),
            empty,
            np.concatenate([none, *(part.infinite for part in parts)]) & ~empty,
        )

    def remarks(self) -> list[str]:
        unread = [f"{self.name}: the sheet {title!r} was ignored" for title in self._unread[:1]]
        return self._notation.remarks() + unread


@dataclass(frozen=True)
class _GridCell(Cell):
    column: int

    @property
    def where(self) -> str:
        return f"{self.layout.name}, {self.position}, column {self.column}"


class _Cells(Rows):
    """Part of a grid as one long column."""

    def __init__(
        self, grid: Grid, layout: Layout, rows: Sequence[int], columns: Sequence[int]
    ) -> None:
        super().__init__(layout)
        self._rows, self._columns = rows, columns
        self.cells = [cell for row in rows for cell in map(grid.cells[row].__getitem__, columns)]

    def __len__(self) -> int:
        return len(self.cells)

    def cell(self, role: str, row: int) -> Cell:
        down, across = divmod(int(row), len(self._columns))
        number, column = int(self._rows[down]) + 1, int(self._columns[across]) + 1
        return _GridCell(self.layout, number, role, self.cells[row], column)


def read_grid(source: PathLike | BinaryIO, sheet: str | None = None) -> Grid:
    """Returns the cells of a CSV file, or of the named or only sheet of a workbook."""
    reading = Reading(sheet=sheet)
    with text_of(source) as text:
        if text.is_zip:
            return _from_workbook(Sheets(text, reading), reading)
        reading.check_sheets(text.name)
        if b"\0" in text.start:
            raise InputError(f"{text.name}: expected a table, found binary data")
        separator = max(SEPARATORS + BLANKS, key=lambda each: _fitness(text, each))
        return Grid(text.name, separator, _rows(CsvRows(text, separator)), [])


def _from_workbook(sheets: Sheets, reading: Reading) -> Grid:
    book = sheets.book
    reading.check_sheets(book.name)
    titles = sheets.named or [title for title in sheets.unread if sheets.has_numbers(title)]
    if not titles:
        raise InputError(f"{book.name}: expected a sheet of numbers, found none")
    title = sheets.one_of(titles, "table")
    unread = [] if sheets.named else [other for other in sheets.unread if other != title]
    grid = Grid(book.name_of(title), WORKBOOK, book.rows(title), unread)
    for row, cells in enumerate(grid.cells):
        for column, cell in enumerate(cells):
            if cell[:1] == "=":
                refuse_uncalculated(grid.where(row, column), cell)
    return grid


def _fitness(text: Text, separator: str) -> tuple[float, bool]:
    """The right separator leaves most of each row's digits in cells that are numbers.

    Under it `1,5;2,5` is all numbers, and under the comma only the 1 and the last 5 are.
    """
    rows = [row.cells[:_SAMPLED] for row in first_rows(text, separator)[:_SAMPLED]]
    if not any(len(row) > 1 for row in rows):
        return -1, False
    shares = []
    for row in rows:
        digits = [(sum(map(str.isdigit, cell)), cell) for cell in row]
        if in_all := sum(count for count, _ in digits):
            shares.append(sum(count for count, cell in digits if is_number(cell)) / in_all)
    return sum(shares), separator != BLANKS


def _rows(source: CsvRows) -> Iterator[tuple[int, list[str]]]:
    """A table may have been copied with its code fence."""
    return ((source.number, cells) for cells in source.rest() if cells != ["```"])
