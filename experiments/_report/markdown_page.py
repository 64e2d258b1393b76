"""A report as a README.md that shows the plots which lie beside it."""

import re
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from mcfbench.experiments._report.document import Data, Part, Picture, Section, Table, is_numeric

_MARK = "<!-- Written by mcfbench report, which will overwrite any change. -->"


def markdown_page(title: str, introduction: Sequence[str], sections: Sequence[Section]) -> str:
    blocks = [_MARK, f"# {title}", *map(_part, introduction)]
    for section in sections:
        blocks += [f"## {_escape(section.title)}", *map(_part, section.parts)]
    return "\n\n".join(blocks) + "\n"


def markdown_path(folder: Path) -> Path:
    """README.md, unless the folder has one of someone's own."""
    readme = folder / "README.md"
    foreign = readme.exists() and not readme.read_bytes().startswith(_MARK.encode())
    return folder / "reproduction.md" if foreign else readme


def _part(part: Part) -> str:
    match part:
        case Picture():
            return f"![{_escape(part.description)}]({part.name}.png)"
        case Table():
            return f"{_escape(part.caption)}\n\n{markdown_table(part.cells)}"
        case Data():
            return f"Data: [{part.name}.csv]({part.name}.csv)"
    return _escape(part)


def markdown_table(cells: pd.DataFrame, *, padded: bool = False) -> str:
    """Numbers are flush right. If `padded`, the columns line up in a terminal too."""
    levels = [cells.columns.get_level_values(level) for level in range(cells.columns.nlevels)]
    headings = (": ".join(filter(None, heading)) for heading in zip(*levels, strict=True))
    columns = []
    for heading, (_, column) in zip(headings, cells.items(), strict=True):
        texts = [_escape(text) for text in (heading, *column)]
        width = max(3, *map(len, texts)) if padded else 0
        align, end = (str.rjust, ":") if is_numeric(column) else (str.ljust, "-")
        top, *body = (align(text, width) for text in texts)
        columns.append([top, f"--{end}".rjust(width, "-"), *body])
    return "\n".join(f"| {' | '.join(row)} |" for row in zip(*columns, strict=True))


def _escape(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$]", r"\\\g<0>", " ".join(text.split()))
