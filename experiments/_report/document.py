"""A report as data: sections of text, tables and plots, and the files that go with them."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from mcfbench.experiments._drawing import Drawing, Image, render
from mcfbench.experiments._sweep import guard
from mcfbench.solver._formats import whole_file

MARK = "Written by mcfbench report, which will overwrite any change."


@dataclass(frozen=True)
class Table:
    """Text cells to show. Columns that have two levels of heading are grouped by the first."""

    caption: str
    cells: pd.DataFrame
    bold: frozenset[tuple[int, int]] = frozenset()  # by row and column

    def is_flush_right(self, place: int) -> bool:
        return is_numeric(self.cells.iloc[:, place])


@dataclass(frozen=True)
class PaperTable(Table):
    """Two columns name the network, and the others are grouped by code. `totals` rows end it."""

    totals: int = 0

    @property
    def headings(self) -> list[tuple[str, str]]:
        """The code and the heading of each column."""
        return [(heading[0], heading[1]) for heading in self.cells.columns]

    def is_flush_right(self, place: int) -> bool:
        return place > 0


@dataclass(frozen=True)
class Data:
    """The numbers behind a section, saved as NAME.csv."""

    name: str
    rows: pd.DataFrame


@dataclass(frozen=True)
class Picture:
    """A plot, saved as NAME.png, NAME.svg and perhaps NAME.pdf."""

    name: str
    description: str
    drawing: Drawing
    _drawn: list[Image] = field(default_factory=list, compare=False)

    def image(self, *, pdf: bool = False) -> Image:
        """It is drawn once, as the first call asks."""
        if not self._drawn:
            self._drawn.append(render(self.drawing, pdf=pdf))
        return self._drawn[0]


@dataclass(frozen=True)
class Link:
    """A paragraph that ends in a link to a file of the report."""

    text: str
    label: str
    target: str


Part = str | Table | Data | Picture | Link


@dataclass(frozen=True)
class Section:
    """Every string is plain text. One among the parts is a paragraph."""

    name: str
    title: str
    parts: Sequence[Part]


def write_parts(
    sections: Iterable[Section], folder: Path, progress: Callable[[float], None], *, pdf: bool
) -> list[Path]:
    parts = [part for section in sections for part in section.parts]
    files: dict[str, bytes] = {}
    for place, part in enumerate(parts):
        progress(place / len(parts))
        if isinstance(part, Picture):
            with_pdf = pdf or (folder / f"{part.name}.pdf").exists()
            formats = vars(part.image(pdf=with_pdf)).items()
            files |= {f"{part.name}.{suffix}": content for suffix, content in formats if content}
        elif isinstance(part, Data):
            files[f"{part.name}.csv"] = _csv(part.rows)
    return [write_file(folder / name, content) for name, content in files.items()]


def free_path(folder: Path, name: str, other_name: str) -> Path:
    """The first name, unless the folder has such a file of someone's own."""
    path = folder / name
    is_foreign = path.exists() and MARK.encode() not in path.read_bytes().partition(b"\n")[0]
    return folder / other_name if is_foreign else path


def write_file(path: Path, content: bytes) -> Path:
    with whole_file(path) as file:
        file.write(content)
    return path


def number(value: float) -> str:
    """Three significant digits, or all those before the point. Nothing for NaN."""
    if not math.isfinite(value):
        return "" if math.isnan(value) else "∞"
    rounded = abs(float(f"{value:.3g}"))
    places = max(0, 2 - math.floor(math.log10(rounded))) if rounded else 0
    return f"{value:,.{places}f}"


def whole(value: float) -> str:
    return "" if math.isnan(value) else f"{value:,.0f}"


def is_numeric(cells: "pd.Series[str]") -> bool:
    """Whether a column should be set flush right."""
    numeric = r"(-|over |[≥≤><] )?[\d.,∞]+( ?[–/] ?[\d.,]+|[%×]| ± [\d.]+)?( \(.*\))?|skipped|–|"
    return bool(cells.str.fullmatch(numeric).all())


def _csv(rows: pd.DataFrame) -> bytes:
    def cell(value: object) -> object:
        if isinstance(value, float):
            exact = abs(value) >= 1e5
            return "" if math.isnan(value) else format(value, ".0f" if exact else ".6g")
        return guard(value) if isinstance(value, str) else value

    return rows.map(cell).to_csv(index=False, lineterminator="\n").encode()
