"""A batch of a table's rows, and the place of each cell for messages."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from operator import itemgetter

from mcfbench.solver._formats.tables.words import legible
from mcfbench.solver._model import InputError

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


@dataclass(frozen=True)
class Rows:
    """Each row has a cell for every heading."""

    layout: Layout
    numbers: list[int]
    cells: list[list[str]]

    def __len__(self) -> int:
        return len(self.cells)

    def has(self, role: str) -> bool:
        return role in self.layout.places

    def column(self, role: str) -> list[str]:
        return list(map(itemgetter(self.layout.places[role]), self.cells))

    def cell(self, role: str, row: int) -> Cell:
        return Cell(self.layout, self.numbers[row], role, self.cells[row][self.layout.places[role]])

    def only(self, rows: list[int]) -> "Rows":
        numbers, cells = self.numbers, self.cells
        return Rows(self.layout, [numbers[row] for row in rows], [cells[row] for row in rows])


def shown(text: str) -> str:
    text = legible(text[: 4 * _LONGEST_QUOTE]).strip()
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")
