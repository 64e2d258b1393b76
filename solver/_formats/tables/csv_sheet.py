"""Gives the rows of a CSV file in batches, whatever its separator and wherever its header."""

import csv
import io
import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.options import Reading
from mcfbench.solver._formats.tables import rows
from mcfbench.solver._formats.tables.csv_rows import BLANKS, CsvRows, spaced
from mcfbench.solver._formats.tables.header import COMMENT_MARKS, TITLE_ROWS, Header, best_header
from mcfbench.solver._formats.tables.headings import Headings
from mcfbench.solver._formats.tables.rows import Layout, Rows, shown
from mcfbench.solver._formats.tables.words import decoded, tidy
from mcfbench.solver._formats.text import Text

SEPARATORS = ",;\t|"


def find_header(text: Text, headings: Headings, reading: Reading) -> Header:
    """Gives the first of the rows that are most like the header, under any separator."""
    cuts = [first_rows(text, separator) for separator in SEPARATORS]
    header = best_header(cuts, headings, reading)
    is_whole = not headings.missing(header.cells, reading)
    if is_whole and not header.is_made_up:
        return header
    listed = _as_list(text)
    parted = best_header([listed], headings, reading)
    if is_whole:  # a stray tab does not outweigh the blanks of most lines
        cut = cuts[SEPARATORS.index(header.separator)]
        return parted if len(listed) > 2 * sum(len(row.cells) > 1 for row in cut) else header
    is_better = len(header.cells) < 2 or not headings.missing(parted.cells, reading)
    return parted if listed and is_better else header


def first_rows(text: Text, separator: str) -> list[Header]:
    """Gives the filled rows among those that could be the header."""
    start = decoded(text.start)
    lines = io.StringIO(spaced(start) if separator == BLANKS else start, None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    found, line = [], 0
    with suppress(csv.Error):
        for number, cells in enumerate(islice(reader, TITLE_ROWS + 1), 1):
            if any(cells):
                cells = list(map(tidy, cells))
                found.append(Header(cells, separator, number, line + 1, reader.line_num))
            line = reader.line_num
    return found


def _as_list(text: Text) -> list[Header]:
    """Gives the first rows as blanks part them. Words of prose are no cells, so most must agree."""
    found = [row for row in first_rows(text, BLANKS) if not row.cells[0].startswith(COMMENT_MARKS)]
    widths = [len(row.cells) for row in found]
    return found if widths and 2 * widths.count(widths[0]) >= len(widths) and widths[0] > 1 else []


class CsvSheet:
    """The rows under the header."""

    def __init__(self, text: Text, headings: Headings, reading: Reading) -> None:
        header = self._header = find_header(text, headings, reading)
        if b"\0" in text.start and headings.missing(header.cells, reading):
            raise InputError(f"{text.name}: expected a table, found binary data")
        first = first_rows(text, header.separator)
        headings = headings.for_rows(row.cells for row in first if row.number > header.number)
        places = headings.places(header.cells, f"{text.name}, row {header.number}", reading)
        self.layout = Layout(text.name, "row", header.cells, places, header.separator)
        above = header.first_line - 1 if header.is_made_up else header.last_line
        self._rows, self._remarks = CsvRows(text, header.separator, above), reading.remarks
        self._has_short_rows = False
        if header.is_made_up:
            self._remarks += title_remarks(text.name, first, header)

    def batches(self) -> Iterator[Rows]:
        """Empty rows are left out, and short ones are filled with empty cells."""
        header, source = self._header, self._rows
        source.number = header.number - header.is_made_up
        width, batch, full = len(header.cells), Rows(self.layout), rows.BATCH_CELLS
        comments = COMMENT_MARKS if header.is_made_up else ()
        for numbers, cells in source.plain_blocks(width, comments):
            done = 0
            while done < len(numbers):
                end = done + math.ceil((full - len(batch.cells)) / width)
                batch.numbers += numbers[done:end]
                batch.cells += cells[done * width : end * width]
                done = end
                if len(batch.cells) >= full:
                    yield batch
                    batch = Rows(self.layout)
        for cells in source.rest(comments):
            fitted = cells if len(cells) == width else self._fitted(cells, width)
            if batch.add(source.number, fitted):
                yield batch
                batch = Rows(self.layout)
        if batch:
            yield batch

    def _fitted(self, cells: list[str], width: int) -> list[str]:
        number, model = self._rows.number, "first row" if self._header.is_made_up else "header"
        if extra := next(filter(tidy, cells[width:]), None):
            raise self._rows.refusal(
                number,
                f"expected {width} cells as in the {model}, found {shown(extra)} after them; "
                f"a name or number with {self.layout.separator!r} in it needs quotation marks",
            )
        if cells == ["```"]:  # the table was copied with its code fence
            return [""] * width
        is_short = len(cells) <= max(self.layout.places.values()) and any(map(tidy, cells[1:]))
        if is_short and not self._has_short_rows:
            self._has_short_rows = True
            where = f"{self.layout.name}, row {number}"
            self._remarks.append(f"{where}: its missing cells were taken as empty")
        return cells[:width] + [""] * (width - len(cells))


def title_remarks(name: str, first: list[Header], header: Header) -> list[str]:
    """With no header to end a title, a row that was passed over might have been data."""
    above = (row for row in first if row.number < header.number)
    return [
        f"{name}, row {row.number}: skipped {shown(' '.join(row.cells))} as a title"
        for row in above
        if not row.cells[0].startswith(COMMENT_MARKS)
    ][:1]
