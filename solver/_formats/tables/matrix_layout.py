"""Finds the parts of a matrix in a grid of cells: titles, names, supplies and demands."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.tables.grid import Grid
from mcfbench.solver._formats.tables.rows import WORKBOOK
from mcfbench.solver._formats.tables.spelling import is_number
from mcfbench.solver._formats.tables.words import is_total

DASHES = frozenset("-–—")
MISSING = frozenset(["NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NAN", "NULL", "null", "None"])

_ENDLESS = re.compile(r"[-+]?(inf|infinity|∞)|unlimited", re.IGNORECASE)
_SUPPLY = re.compile(r"(total )?(suppl(y|ies)|capacity|availab\w+|stock)\b[^\d]*", re.IGNORECASE)
_DEMAND = re.compile(r"(total )?(demands?|require\w+|need(s|ed)?)\b[^\d]*", re.IGNORECASE)
_ASK = "say which have names with --names both, rows, columns or none"


class Margins(NamedTuple):
    """Where the amounts are."""

    column: int
    row: int
    is_turned: bool  # the column has the demands, and the row the supplies
    names: str  # which lines have names, as they show


class MatrixLayout:
    """`rows` and `columns` are the lines of the grid that are not yet accounted for."""

    def __init__(self, grid: Grid) -> None:
        self.grid, self.cells = grid, grid.cells
        self.is_workbook = grid._layout.separator == WORKBOOK
        self.remarks: list[str] = []
        self.ignored: list[str] = []
        self.rows = [row for row, cells in enumerate(grid.cells) if any(cells)]
        self.columns: list[int] = []
        self._find_columns()
        self._drop_titles_and_notes()
        self._find_columns()
        if not self.rows:
            raise InputError(f"{grid.name}: expected a matrix of costs, found no numbers")
        self._align_short_header()
        self._sort_out_text_columns()

    def across(self, row: int, skip: int = 0) -> list[str]:
        return [self.cells[row][column] for column in self.columns[skip:]]

    def down(self, column: int, skip: int = 0) -> list[str]:
        return [self.cells[row][column] for row in self.rows[skip:]]

    def take_names(self, names: str | None) -> tuple[int | None, int | None]:
        """Gives the column that names the rows, and the row that names the columns, or None."""
        names = names or self._guess_names()
        column = self.columns.pop(0) if names in ("both", "rows") else None
        row = self.rows.pop(0) if names in ("both", "columns") else None
        return column, row

    def take_totals(self, name_column: int | None, name_row: int | None) -> None:
        if name_column is not None:
            self.rows = self._without_totals(self.rows, self.down(name_column))
        if name_row is not None:
            self.columns = self._without_totals(self.columns, self.across(name_row))

    def take_margins(self) -> Margins:
        if min(len(self.rows), len(self.columns)) < 2:
            raise self._no_margins()
        found = self.headed_margins(totals=True) or self._bare_margins()
        self.columns.remove(found.column)
        self.rows.remove(found.row)
        return found

    def _without_totals(self, lines: list[int], labels: list[str]) -> list[int]:
        self.ignored += filter(is_total, labels)
        return [line for line, label in zip(lines, labels, strict=True) if not is_total(label)]

    def headed_margins(self, *, totals: bool) -> Margins | None:
        """Finds amounts by their headings. With `totals`, Total may head them too."""
        headings = [(_SUPPLY, _DEMAND), (_DEMAND, _SUPPLY), *[(None, None)] * totals]
        for depth in range(min(2, len(self.rows), len(self.columns))):
            top, left = self.rows[depth], self.columns[depth]  # amounts may lie outside the names
            for of_column, of_row in headings:
                columns = _headed(self.columns, self.across(top), of_column)
                rows = _headed(self.rows, self.down(left), of_row)
                if of_column and (columns or rows):
                    columns = columns or _headed(self.columns, self.across(top), None)
                    rows = rows or _headed(self.rows, self.down(left), None)
                if len(columns) != 1 or len(rows) != 1 or columns[0] == left or rows[0] == top:
                    continue
                if not (
                    _are_names(self.down(columns[0], 2)) or _are_names(self.across(rows[0], 2))
                ):
                    return Margins(columns[0], rows[0], of_column is _DEMAND, "both")
        return None

    def _bare_margins(self) -> Margins:
        """Amounts with no heading leave their corner empty, and their cells beside the names."""
        fits = []
        for end in 0, -1:
            row, column = self.rows[end], self.columns[end]
            sides = self.across(row), self.down(column)
            inner = [cells[1:] if end == 0 else cells[:-1] for cells in sides]
            if self.cells[row][column] or not all(map(_are_amounts, inner)):
                continue
            has_names = not (inner[0][0] or inner[1][0])
            if has_names or (inner[0][0] and inner[1][0]):
                fits.append(Margins(column, row, False, "both" if has_names else "none"))
        if len(fits) != 1:
            raise self._no_margins()
        return fits[0]

    def _no_margins(self) -> InputError:
        return InputError(
            f"{self.grid.name}: cannot tell where the amounts are; name the rows and columns, and "
            "add one column headed Supply and one row headed Demand"
        )

    def _guess_names(self) -> str:
        corner = self.cells[self.rows[0]][self.columns[0]]
        top, left = self.across(self.rows[0], 1), self.down(self.columns[0], 1)
        has_top, has_left = _are_names(top), _are_names(left)
        if (has_top and has_left) or (not corner and (has_top or has_left)):
            return "both"
        if has_top or has_left or _is_text(corner):
            names, other, numbers = ("columns", "column", left)
            if has_left or not (has_top or left):
                names, other, numbers = ("rows", "row", top)
            if not _count_up(numbers):
                self.remarks.append(
                    f"{self.grid.name}: the first {other} was read as costs; if it has names, give "
                    f"--names both, and otherwise --names {names}"
                )
                return names
        elif corner:
            if not (corner == "0" and len(top) > 1 and _count_up([corner, *top])):
                return "none"
        elif _count_up(top) and _count_up(left):
            return "both"
        elif not (all(top) and all(left)) or self._has_empty_diagonal():
            return "none"
        raise InputError(
            f"{self.grid.name}: the first row or column could be names or costs; {_ASK}"
        )

    def _has_empty_diagonal(self) -> bool:
        pairs = zip(self.rows, self.columns, strict=False)
        return not any(self.cells[row][column] for row, column in pairs)

    def _find_columns(self) -> None:
        width = len(self.cells[0]) if self.cells else 0
        self.columns = [at for at in range(width) if any(self.cells[r][at] for r in self.rows)]

    def _drop_titles_and_notes(self) -> None:
        """A title stands alone in the first column, or above the names. A note stands apart."""
        rows, first = self.rows, 0
        while first + 1 < len(rows) and self._is_title(rows[first], rows[first + 1]):
            first += 1
        last = len(rows)
        while last - 1 > first and self._is_lone_text(rows[last - 1]):
            last -= 1
        while last < len(rows) and rows[last] == rows[last - 1] + 1 and self._is_full(rows[last]):
            last += 1  # a row whose pairs are all forbidden
        self.ignored += [" ".join(filter(None, self.cells[r])) for r in rows[:first] + rows[last:]]
        self.rows = rows[first:last]

    def _is_title(self, row: int, following: int) -> bool:
        if self._is_lone_text(row):
            return len(self.columns) > 1
        below = self.across(following, 1)
        is_short = sum(map(bool, self.across(row))) < sum(map(bool, below))
        return is_short and _are_names(below) and any(map(_is_text, self.across(row)))

    def _is_lone_text(self, row: int) -> bool:
        cells = self.across(row)
        return _is_text(cells[0]) and not any(cells[1:])

    def _is_full(self, row: int) -> bool:
        return self.grid.widths[row] > 1 or self.is_workbook

    def _align_short_header(self) -> None:
        """R leaves out the corner, and so does a table whose cells are parted by blanks."""
        top, columns = self.rows[0], self.columns
        is_short = not self.is_workbook and self.grid.widths[top] == columns[-1]
        if is_short and all(self.across(top)[:-1]) and _are_names(self.down(columns[0], 1)):
            self.cells[top] = ["", *self.cells[top][:-1]]
            self.grid.widths[top] += 1

    def _sort_out_text_columns(self) -> None:
        """Under a header, the first column of text has the names, and any other has notes."""
        if len(self.rows) < 3 or not _are_names(self.across(self.rows[0])):
            return
        texts = [at for at in self.columns if _is_all_text(self.down(at, 1))]
        if not self.cells[self.rows[0]][self.columns[0]] or _are_names(self.down(self.columns[0])):
            texts = [self.columns[0], *(at for at in texts if at != self.columns[0])]
        for column in texts[1:]:
            heading = self.cells[self.rows[0]][column] or f"column {column + 1}"
            self.ignored.append(heading)
            self.remarks.append(f"{self.grid.name}: {heading} holds only text, and was ignored")
        self.columns = texts[:1] + [at for at in self.columns if at not in texts]


def _is_text(cell: str) -> bool:
    is_mark = cell in MISSING or cell in DASHES or _ENDLESS.fullmatch(cell)
    return bool(cell) and not is_mark and not is_number(cell)


def _is_all_text(cells: Sequence[str]) -> bool:
    return any(cells) and all(map(_is_text, filter(None, cells)))


def _are_names(cells: Sequence[str]) -> bool:
    """Most must be text, so that one mistyped cost does not turn its line into names."""
    return 2 * sum(map(_is_text, cells)) > sum(map(bool, cells))


def _are_amounts(cells: Sequence[str]) -> bool:
    numbers = cells if cells[0] else cells[1:]
    return bool(numbers) and all(map(is_number, numbers))


def _count_up(cells: Sequence[str]) -> bool:
    if len(cells) < 2 or not (cells[0].isascii() and cells[0].isdigit() and len(cells[0]) < 10):
        return False
    return all(cell == str(number) for number, cell in enumerate(cells, int(cells[0])))


def _headed(lines: list[int], labels: list[str], pattern: re.Pattern[str] | None) -> list[int]:
    """Gives the lines whose label fits the pattern, or with None, says that it is a total."""
    fits = pattern.fullmatch if pattern else is_total
    return [line for line, label in zip(lines, labels, strict=True) if fits(label)]
