"""Text as numbered lines: the many in batches from the scanner, and the few one by one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import InputError, Integers
from mcfbench.solver._formats.text.scanner import Table, scan

LONGEST_LINE = 2**20
BATCH_ROWS = 30_000
_LONGEST_QUOTE = 60


@dataclass(frozen=True)
class Block:
    """Whole lines of the file `name`, the first of which has the number `first`."""

    name: str
    first: int
    text: bytes

    @cached_property
    def lines(self) -> list[bytes]:
        return self.text.split(b"\n")


@dataclass(frozen=True)
class Line:
    block: Block
    index: int

    @property
    def number(self) -> int:
        return self.block.first + self.index

    @property
    def position(self) -> str:
        return f"line {self.number}"

    @property
    def text(self) -> bytes:
        return self.block.lines[self.index]

    @property
    def words(self) -> list[bytes]:
        return self.text.lower().split()

    def refusal(self, expected: str, advice: str = "") -> InputError:
        return refusal(self.block.name, self.number, self.text, expected, advice)


@dataclass(frozen=True)
class Batch:
    """Lines with one keyword. Field f of row r is values[f, r] / 10**places[f, r].

    The arrays are the scanner's own, and last only until the next batch is asked for.
    """

    block: Block
    keyword: bytes
    names: Sequence[str]
    values: Integers
    places: NDArray[np.int16]
    indices: NDArray[np.int32]
    first_long: Line | None  # the first line with fields to spare

    def line(self, row: int | np.integer) -> Line:
        return Line(self.block, int(self.indices[row]))

    def line_numbers(self) -> Integers:
        return self.indices.astype(np.int64) + self.block.first

    def word(self, field: int, row: int | np.integer) -> bytes:
        """A field as it was written, or nothing if the line is too short."""
        position = len(self.keyword.split()) + field
        return b"".join(self.line(row).text.split()[position : position + 1])

    def pattern(self) -> str:
        """What these lines should look like."""
        return " ".join([self.keyword.decode(), *self.names])


class Lines:
    """A place in a text. Each call of `read` goes on from where the last was left."""

    def __init__(self, name: str, chunks: Iterator[bytes]) -> None:
        self.name = name
        self._texts = whole_lines(chunks)
        self._block = Block(name, 1, b"")
        self._offset = self._index = 0

    def read(
        self, layouts: Mapping[bytes, Sequence[str]], notice: bytes = b""
    ) -> Iterator[Batch | Line]:
        """Batches of the lines whose keywords have a layout, and every other line singly.

        Blank lines and comments are skipped, except comments that start with `notice`.
        """
        tables = tuple(Table(key, len(names), BATCH_ROWS) for key, names in layouts.items())
        while self._offset < len(self._block.text) or self._next_block():
            block = self._block
            self._offset, self._index = scan(block.text, self._offset, self._index, tables, notice)
            full = any(table.rows == BATCH_ROWS for table in tables)
            filled = [table for table in tables if table.rows]
            for table in sorted(filled, key=lambda table: table.lines[0]):  # early faults first
                yield _batch(block, table, layouts[table.keyword])
                table.clear()
            if not full and self._offset < len(block.text):
                self._offset = block.text.index(b"\n", self._offset) + 1
                self._index += 1
                yield Line(block, self._index - 1)

    def _next_block(self) -> bool:
        number, text = self._block.first + self._index, next(self._texts, None)
        if text is None:
            return False
        if not text.endswith(b"\n"):
            raise refusal(self.name, number, text, f"a line of at most {LONGEST_LINE} bytes")
        self._block, self._offset, self._index = Block(self.name, number, text), 0, 0
        return True


def whole_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The text in pieces that end in a newline. One that does not is too long a line."""
    unfinished = b""
    for chunk in chunks:
        end = chunk.rfind(b"\n") + 1
        if len(unfinished) + (chunk.find(b"\n") if end else len(chunk)) > LONGEST_LINE:
            yield (unfinished + chunk)[:LONGEST_LINE]
            return
        if end:
            yield unfinished + memoryview(chunk)[:end]
            unfinished = b""
        unfinished += chunk[end:]
    if unfinished:
        yield unfinished.removesuffix(b"\x1a") + b"\n"  # DOS ends a file with Ctrl-Z


def numbered_lines(name: str, chunks: Iterator[bytes]) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, after its number. Bytes that are not UTF-8 are kept."""
    number = 0
    for block in whole_lines(chunks):
        if not block.endswith(b"\n"):
            raise InputError(f"{name}, line {number + 1}: it has over {LONGEST_LINE} bytes")
        for line in block.decode(errors="surrogateescape").split("\n")[:-1]:
            number += 1
            if line := line.rstrip(" \t\r\f\v"):
                yield number, line


def refusal(name: str, number: int, text: bytes, expected: str, advice: str = "") -> InputError:
    if b"\0" in text:
        return InputError(f"{name}, line {number}: expected DIMACS text, found binary data")
    message = f"{name}, line {number}: expected {expected}, found {quoted(text)}"
    return InputError(f"{message}; {advice}" if advice else message)


def quoted(text: bytes) -> str:
    shown = b" ".join(text[: 10 * _LONGEST_QUOTE].split()).decode(errors="replace")
    return repr(shown if len(shown) <= _LONGEST_QUOTE else shown[:_LONGEST_QUOTE] + "...")


def _batch(block: Block, table: Table, names: Sequence[str]) -> Batch:
    rows = slice(table.rows)
    long = None if table.first_long < 0 else Line(block, int(table.lines[table.first_long]))
    values, places = table.values[:, rows], table.places[:, rows]
    return Batch(block, table.keyword, names, values, places, table.lines[rows], long)
