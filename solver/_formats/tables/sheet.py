"""Cuts a CSV file into rows with Python's `csv`, whatever its separator and wherever its header."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice
from typing import BinaryIO

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.headings import Headings
from mcfbench.solver._formats.tables.rows import Layout, Rows, shown
from mcfbench.solver._formats.tables.words import decoded, legible, tidy
from mcfbench.solver._formats.text import LONGEST_LINE, Text, text_of, whole_lines

_SEPARATORS = ",;\t|"
_TITLE_ROWS = 100  # the most that may stand above the header
_CAUSES = {  # of what `csv` says
    "unexpected end": "a quotation mark is never closed",
    "field larger": "a cell is too long, or a quotation mark is never closed",
    "expected after": "text follows a closing quotation mark, or one is missing",
}


@dataclass(frozen=True)
class Header:
    """The row with this `number`, which ends on the file's `last_line`."""

    cells: list[str]
    separator: str
    number: int
    last_line: int


def find_header(text: Text, headings: Headings) -> Header:
    """The first of the rows that are most like the header, under any separator."""

    def likeness(header: Header) -> tuple[bool, int, bool]:
        roles = set(map(headings.role_of, header.cells)) - {None}
        is_table = sum(map(bool, header.cells)) > 1
        return not headings.missing(header.cells), len(roles), is_table

    start = decoded(text.start)
    found = [header for separator in _SEPARATORS for header in _first_rows(start, separator)]
    found.sort(key=lambda header: header.number)
    return max(found, key=likeness, default=Header([], ",", 1, 0))


def _first_rows(start: str, separator: str) -> Iterator[Header]:
    reader = csv.reader(io.StringIO(start, None), delimiter=separator, skipinitialspace=True)
    with suppress(csv.Error):
        for number, cells in enumerate(islice(reader, _TITLE_ROWS + 1), 1):
            if any(cells):
                yield Header(list(map(tidy, cells)), separator, number, reader.line_num)


class Sheet:
    """The rows under the header. They are numbered as a spreadsheet shows them."""

    def __init__(self, text: Text, headings: Headings) -> None:
        self._text, self._header = text, find_header(text, headings)
        self._number = self._header.number  # of the last row read
        self.separator = self._header.separator
        if b"\0" in text.start and headings.missing(self._header.cells):
            raise InputError(f"{text.name}: expected a table, found binary data")
        places = headings.places(self._header.cells, f"{text.name}, row {self._number}")
        self.layout = Layout(text.name, "row", self._header.cells, places)
        self.short_rows: list[int] = []  # those that end before a column that has a role

    def batches(self) -> Iterator[Rows]:
        """Empty rows are left out, and short ones are filled with empty cells."""
        lines = islice(chain.from_iterable(self._blocks()), self._header.last_line, None)
        reader = csv.reader(lines, delimiter=self.separator, skipinitialspace=True, strict=True)
        width, batch = len(self.layout.headings), Rows(self.layout)
        try:
            for cells in reader:
                self._number += 1
                if any(cells):
                    fitted = cells if len(cells) == width else self._fitted(cells, width)
                    if batch.add(self._number, fitted):
                        yield batch
                        batch = Rows(self.layout)
        except csv.Error as error:
            cause = next((text for words, text in _CAUSES.items() if words in str(error)), error)
            raise self._refusal(self._number + 1, str(cause)) from None
        if batch:
            yield batch

    def _blocks(self) -> Iterator[io.StringIO]:
        """Blanks after a closing quotation mark are dropped, as a strict reader refuses them."""
        ends = re.escape(self.separator) + r"\n"
        padding = re.compile(f'"(?<=[^"{ends}]") ++(?=[{ends}])')
        in_one_row = 0
        for block in whole_lines(self._text.chunks):
            if not block.endswith(b"\n") or in_one_row > LONGEST_LINE:
                raise self._refusal(self._number + 1, f"a row has at most {LONGEST_LINE} bytes")
            before = self._number
            yield io.StringIO(padding.sub('"', decoded(block.replace(b"\r\n", b"\n"))))
            in_one_row = in_one_row + len(block) if self._number == before else 0

    def _fitted(self, cells: list[str], width: int) -> list[str]:
        if extra := next(filter(tidy, cells[width:]), None):
            raise self._refusal(
                self._number,
                f"expected {width} cells as in the header, found {shown(extra)} after them; "
                f"a name or number with {self.separator!r} in it needs quotation marks",
            )
        if cells == ["```"]:  # the table was copied with its code fence
            return [""] * width
        if len(cells) <= max(self.layout.places.values()) and any(map(tidy, cells[1:])):
            self.short_rows.append(self._number)
        return cells[:width] + [""] * (width - len(cells))

    def _refusal(self, number: int, cause: str) -> InputError:
        return InputError(f"{self.layout.name}, row {number}: {cause}")


def read_table(
    source: PathLike | BinaryIO, needed: Sequence[str]
) -> tuple[list[str], list[tuple[int, list[str]]]]:
    """The headings, and the number and cells of each row. The `needed` headings tell the header."""
    headings = Headings({word: (word,) for word in needed}, tuple((word,) for word in needed))
    with text_of(source) as text:
        sheet = Sheet(text, headings)
        return list(sheet.layout.headings), [
            (number, list(map(legible, batch.row(row))))
            for batch in sheet.batches()
            for row, number in enumerate(batch.numbers)
        ]
