"""Reads the cells of an .xlsx workbook as text, with openpyxl."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time
from itertools import islice
from typing import Any

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.tables.words import Stored
from mcfbench.solver._formats.text import LONGEST_LINE, Text

MOST_ROWS = 2**20  # as in Excel
MOST_COLUMNS = 2**14
MOST_CELLS = 2**26  # with the empty ones before each row's last
_ROWS_AT_ONCE = 128


class Uncalculated(str):
    """Stands for a formula that was saved without its value."""


class Workbook:
    """The `titles` of the sheets, and their rows. A formula gives the value that was saved."""

    def __init__(self, text: Text) -> None:
        import openpyxl

        from mcfbench.solver._formats.tables.archive import Archive

        self.name = text.name
        with self._guarded():
            self._archive = archive = Archive(text)
            self._books = [
                openpyxl.load_workbook(
                    io.BytesIO(archive.content), read_only=True, data_only=values, keep_links=False
                )
                for values in [True] + [False] * (archive.lacks_values or archive.is_uncalculated)
            ]
            self.titles = [str(sheet.title) for sheet in self._books[0].worksheets]

    def name_of(self, title: str) -> str:
        return self.name if len(self.titles) == 1 else f"{self.name}, sheet {title!r}"

    def rows(self, title: str) -> Iterator[tuple[int, list[str]]]:
        """Gives each row that has a filled cell, after its number, up to the last such cell."""
        rows, number, cells = self._values(self.titles.index(title)), 0, 0
        while True:
            with self._guarded():
                block = list(islice(rows, _ROWS_AT_ONCE))
            if not block:
                return
            for values in block:
                number, cells = number + 1, cells + len(values)
                if number > MOST_ROWS or len(values) > MOST_COLUMNS or cells > MOST_CELLS:
                    raise InputError(
                        f"{self.name_of(title)}: a sheet has at most {MOST_ROWS} rows, "
                        f"{MOST_COLUMNS} columns and {MOST_CELLS} cells"
                    )
                if not values:
                    continue
                texts = [each if type(each) is str else _text(each) for each in values]
                while texts and not texts[-1]:
                    texts.pop()
                if sum(map(len, texts)) > LONGEST_LINE:
                    where = f"{self.name_of(title)}, row {number}"
                    raise InputError(f"{where}: a row has at most {LONGEST_LINE} characters")
                if texts:
                    yield number, texts

    def _values(self, place: int) -> Iterator[Any]:
        sheets: list[Any] = [book.worksheets[place] for book in self._books]
        for sheet in sheets:
            sheet.reset_dimensions()  # many writers state them wrongly
        if len(sheets) == 1:
            yield from sheets[0].iter_rows(values_only=True)
        else:
            for values, formulas in zip(*(sheet.iter_rows() for sheet in sheets), strict=True):
                yield list(map(self._value, values, formulas))

    def _value(self, saved: Any, written: Any) -> Any:
        """A formula whose value is an empty text has the type `str`, and is an empty cell."""
        is_lost = saved.value is None and saved.data_type != "str"
        if written.data_type == "f" and (is_lost or self._archive.is_uncalculated):
            return Uncalculated(written.value if isinstance(written.value, str) else "=")
        return saved.value

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """A damaged file can make the library raise anything. Its warnings are about styles."""
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except (InputError, MemoryError):
            raise
        except Exception as error:
            if isinstance(error, OSError) and error.errno:
                raise
            cause = str(error).partition("\n")[0][:100] or type(error).__name__
            raise InputError(
                f"{self.name} is a zip archive, but no sound .xlsx workbook ({cause})"
            ) from None


def refuse_uncalculated(where: str, cell: str) -> None:
    if type(cell) is Uncalculated:
        raise InputError(
            f"{where}: the formula {cell[:60]!r} was saved without its value; open the workbook "
            "in a spreadsheet program, and save it again"
        )


def _text(value: object) -> str:
    """A spreadsheet shows 15 digits, and so hides the noise in 55.00000000000001. So do we."""
    if value is None:
        return ""
    if isinstance(value, float):
        is_exact = value.is_integer() and abs(value) <= 2**53
        return str(int(value)) if is_exact else Stored(f"{value:.15g}")
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    if isinstance(value, bool):
        return str(value).upper()
    return value if isinstance(value, str) else str(value)
