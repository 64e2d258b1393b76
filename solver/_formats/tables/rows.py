"""A batch of a table's rows, and the place of each cell for messages."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.tables.words import legible

BATCH_CELLS = 2**14
_LONGEST_QUOTE = 60


@dataclass(frozen=True)
class Layout:
    """A table in the file `name`, whose `unit` is the row or the line."""

    name: str
    unit: str
    headings: Sequence[str]
    places: Mapping[str, int]  # of the column that has each role


@dataclass(frozen=True)
class Cell:
    layout: Layout
    number: int
    role: str
    text: str

    @property
    def position(self) -> str:
        return f"{self.layout.unit} {self.number}"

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
        self.numbers: list[int] = []
        self._cells: list[str] = []

    def __len__(self) -> int:
        return len(self.numbers)

    def add(self, number: int, cells: list[str]) -> bool:
        """Says whether the batch is now full."""
        self.numbers.append(number)
        self._cells += cells
        return len(self._cells) >= BATCH_CELLS

    def has(self, role: str) -> bool:
        return role in self.layout.places

    def row(self, row: int) -> list[str]:
        return self._cells[row * self.width : (row + 1) * self.width]

    def column(self, role: str) -> list[str]:
        return self._cells[self.layout.places[role] :: self.width]

    def cell(self, role: str, row: int) -> Cell:
        text = self._cells[row * self.width + self.layout.places[role]]
        return Cell(self.layout, self.numbers[row], role, text)

    def without(self, unwanted: Container[int]) -> "Rows":
        kept = Rows(self.layout)
        for row, number in enumerate(self.numbers):
            if row not in unwanted:
                kept.add(number, self.row(row))
        return kept


def shown(text: str) -> str:
    text = legible(text[: 4 * _LONGEST_QUOTE]).strip()
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")
