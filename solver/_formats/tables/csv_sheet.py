"""Cuts a CSV file into rows with Python's `csv`, whatever its separator and wherever its header."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.options import Reading
from mcfbench.solver._formats.tables import rows
from mcfbench.solver._formats.tables.header import COMMENT_MARKS, TITLE_ROWS, Header, best_header
from mcfbench.solver._formats.tables.headings import Headings
from mcfbench.solver._formats.tables.rows import Layout, Rows, shown
from mcfbench.solver._formats.tables.words import decoded, tidy
from mcfbench.solver._formats.text import LONGEST_LINE, Text, whole_lines

SEPARATORS = ",;\t|"
BLANKS = " "  # as a separator: any run of spaces and tabs
_CAUSES = {  # of what `csv` says
    "unexpected end": "a quotation mark is never closed",
    "field larger": "a cell is too long, or a quotation mark is never closed",
    "expected after": "text follows a closing quotation mark, or one is missing",
}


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
    lines = io.StringIO(_spaced(start) if separator == BLANKS else start, None)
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


def _spaced(text: str) -> str:
    return re.sub(r"(?<! ) ++(?=\r?\n|\Z)", "", text.replace("\t", " "))


class CsvRows:
    """The rows of a text. They are numbered as a spreadsheet shows them."""

    def __init__(self, text: Text, separator: str) -> None:
        self._text, self._separator = text, separator
        self.number = 0  # of the last row read, which the caller keeps up

    def reader(self, skipped_lines: int = 0, comments: tuple[str, ...] = ()) -> Iterator[list[str]]:
        """Gives rows that may raise `csv.Error`, which `failure` puts into words."""
        lines: Iterator[str] = islice(chain.from_iterable(self._blocks()), skipped_lines, None)
        if comments:
            lines = ("\n" if line.startswith(comments) else line for line in lines)
        return csv.reader(lines, delimiter=self._separator, skipinitialspace=True, strict=True)

    def failure(self, error: csv.Error) -> InputError:
        cause = next((text for words, text in _CAUSES.items() if words in str(error)), error)
        return self.refusal(self.number + 1, str(cause))

    def refusal(self, number: int, cause: str) -> InputError:
        return InputError(f"{self._text.name}, row {number}: {cause}")

    def _blocks(self) -> Iterator[io.StringIO]:
        """Blanks after a closing quotation mark are dropped, as a strict reader refuses them."""
        ends = re.escape(self._separator) + r"\n"
        padding = re.compile(f'"(?<=[^"{ends}]") ++(?=[{ends}])')
        in_one_row = 0
        for block in whole_lines(self._text.chunks):
            if not block.endswith(b"\n") or in_one_row > LONGEST_LINE:
                raise self.refusal(self.number + 1, f"a row has at most {LONGEST_LINE} bytes")
            before, text = self.number, decoded(block.replace(b"\r\n", b"\n"))
            yield io.StringIO(
                _spaced(text) if self._separator == BLANKS else padding.sub('"', text)
            )
            in_one_row = in_one_row + len(block) if self.number == before else 0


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
        self._rows, self._remarks = CsvRows(text, header.separator), reading.remarks
        self._has_short_rows = False
        if header.is_made_up:
            self._remarks += title_remarks(text.name, first, header)

    def batches(self) -> Iterator[Rows]:
        """Empty rows are left out, and short ones are filled with empty cells."""
        header, source = self._header, self._rows
        source.number = header.number - header.is_made_up
        if header.is_made_up:
            reader = source.reader(header.first_line - 1, COMMENT_MARKS)
        else:
            reader = source.reader(header.last_line)
        width, batch, full = len(header.cells), Rows(self.layout), rows.BATCH_CELLS
        try:
            for source.number, cells in enumerate(reader, source.number + 1):  # noqa: B020
                if any(cells):  # `Rows.add` is written out, as this loop takes most of the time
                    batch.numbers.append(source.number)
                    batch.cells += cells if len(cells) == width else self._fitted(cells, width)
                    if len(batch.cells) >= full:
                        yield batch
                        batch = Rows(self.layout)
        except csv.Error as error:
            raise source.failure(error) from None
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
