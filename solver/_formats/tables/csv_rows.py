"""Cuts a CSV text into cells: by `str.split` as long as that is right, and then by `csv`."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, repeat

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.tables.words import decoded
from mcfbench.solver._formats.text import LONGEST_LINE, Text, whole_lines

BLANKS = " "  # as a separator: any run of spaces and tabs
_CAUSES = {  # of what `csv` says
    "unexpected end": "a quotation mark is never closed",
    "field larger": "a cell is too long, or a quotation mark is never closed",
    "expected after": "text follows a closing quotation mark, or one is missing",
}


class CsvRows:
    """The filled rows after so many lines. They are numbered as a spreadsheet shows them."""

    def __init__(self, text: Text, separator: str, skipped_lines: int = 0) -> None:
        self._name, self._separator = text.name, separator
        self._blocks = self._texts(text, skipped_lines)
        self.number = 0  # of the last row read

    def plain_blocks(
        self, width: int, comments: tuple[str, ...]
    ) -> Iterator[tuple[range, list[str]]]:
        """Gives the numbers and cells of many rows at once, until a block of text needs `rest`."""
        separator = self._separator
        marks = '"', "\r", f"{separator} ", "\n ", *(f"\n{mark}" for mark in comments)
        for text in self._blocks:
            lines = text.split("\n")[:-1]
            if (
                any(map(f"\n{text}".__contains__, marks))
                or set(map(str.count, lines, repeat(separator))) != {width - 1}
                or separator * (width - 1) in lines
                or max(map(len, lines)) > csv.field_size_limit()
            ):
                self._blocks = chain([text], self._blocks)
                return
            first, self.number = self.number + 1, self.number + len(lines)
            yield range(first, self.number + 1), separator.join(lines).split(separator)

    def rest(self, comments: tuple[str, ...] = ()) -> Iterator[list[str]]:
        """Gives the cells of each further row, but for lines that start like a comment."""
        lines: Iterator[str] = chain.from_iterable(map(io.StringIO, self._blocks))
        if comments:
            lines = ("\n" if line.startswith(comments) else line for line in lines)
        reader = csv.reader(lines, delimiter=self._separator, skipinitialspace=True, strict=True)
        try:
            for cells in reader:
                self.number += 1
                if any(cells):
                    yield cells
        except csv.Error as error:
            cause = next((text for words, text in _CAUSES.items() if words in str(error)), error)
            raise self.refusal(self.number + 1, str(cause)) from None

    def refusal(self, number: int, cause: str) -> InputError:
        return InputError(f"{self._name}, row {number}: {cause}")

    def _texts(self, text: Text, skipped: int) -> Iterator[str]:
        """Blanks after a closing quotation mark are dropped, as a strict reader refuses them."""
        ends = re.escape(self._separator) + r"\n"
        padding = re.compile(f'"(?<=[^"{ends}]") ++(?=[{ends}])')
        in_one_row = 0
        for block in whole_lines(text.chunks):
            if not block.endswith(b"\n") or in_one_row > LONGEST_LINE:
                raise self.refusal(self.number + 1, f"a row has at most {LONGEST_LINE} bytes")
            *above, lines = decoded(block.replace(b"\r\n", b"\n")).split("\n", skipped)
            before, skipped = self.number, skipped - len(above)
            if lines:
                yield spaced(lines) if self._separator == BLANKS else padding.sub('"', lines)
            in_one_row = in_one_row + len(block) if self.number == before else 0


def spaced(text: str) -> str:
    """Gives the text with spaces for tabs, and with none at the ends of its lines."""
    return re.sub(r"(?<! ) ++(?=\r?\n|\Z)", "", text.replace("\t", " "))
