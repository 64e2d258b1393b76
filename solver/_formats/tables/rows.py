"""A batch of a table's rows, and the place of each cell for messages."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.tables.roles import NAMING
from mcfbench.solver._formats.tables.words import legible

BATCH_CELLS = 2**14
WORKBOOK = ""  # the separator of a sheet whose cells need none
POINT_ONLY = "."  # stands for the separator in a format that has only the decimal point
_LONGEST_QUOTE = 60


@dataclass(frozen=True)
class Layout:
    """A table in the file `name`, whose `unit` is the row or the line.

    A table with no header has its positions, from 1, for headings. If it `is_standard`, its format
    says what each column and number means, so that none needs a warning.
    """

    name: str
    unit: str
    headings: Sequence[str]
    places: Mapping[str, int]  # of the column that has each role
    separator: str = ","  # it tells which decimal mark is usual
    is_standard: bool = False

    @property
    def number_roles(self) -> list[str]:
        return [role for role in self.places if role not in NAMING]


@dataclass(frozen=True)
class Cell:
    layout: Layout
    number: object  # or the label of a data frame's row
    role: str
    text: str

    @property
    def position(self) -> str:
        return f"{self.layout.unit} {self.number!r}"

    @property
    def where(self) -> str:
        heading = self.layout.headings[self.layout.places[self.role]]
        return f"{self.layout.name}, {self.position}, column {shown(heading)}"

    def refusal(self, expected: str, advice: str = "") -> InputError:
        found = shown(self.text) if self.text.strip() else "an empty cell"
        message = f"{self.where}: expected {expected}, found {found}"
        return InputError(f"{message}; {advice}" if advice else message)


class Rows:
    """Each row has a cell for every heading. One flat list spares the garbage collector."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.width = layout, len(layout.headings)
        self.numbers: list[Any] = []
        self.cells: list[str] = []

    def __len__(self) -> int:
        return len(self.numbers)

    def add(self, number: int, cells: list[str]) -> bool:
        """Says whether the batch is now full."""
        self.numbers.append(number)
        self.cells += cells
        return len(self.cells) >= BATCH_CELLS

    def has(self, role: str) -> bool:
        return role in self.layout.places

    def row(self, row: int) -> list[str]:
        return self.cells[row * self.width : (row + 1) * self.width]

    def column(self, role: str) -> list[str]:
        return self.column_at(self.layout.places[role])

    def column_at(self, place: int) -> list[str]:
        return self.cells[place :: self.width]

    def cell(self, role: str, row: int) -> Cell:
        text = self.cells[row * self.width + self.layout.places[role]]
        return Cell(self.layout, self.numbers[row], role, text)

    def without(self, unwanted: Container[int]) -> "Rows":
        kept = Rows(self.layout)
        for row, number in enumerate(self.numbers):
            if row not in unwanted:
                kept.add(number, self.row(row))
        return kept


class Sheet(Protocol):
    """The rows under a header, in a text or in a workbook."""

    layout: Layout

    def batches(self) -> Iterator[Rows]: ...


def batched(layout: Layout, numbered: Iterable[tuple[int, list[str]]]) -> Iterator[Rows]:
    batch = Rows(layout)
    for number, cells in numbered:
        if batch.add(number, cells):
            yield batch
            batch = Rows(layout)
    if batch:
        yield batch


def shown(text: str) -> str:
    text = legible(text[: 4 * _LONGEST_QUOTE]).strip()
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")
