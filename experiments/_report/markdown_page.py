"""A report as a README.md that shows the plots which lie beside it."""

import re
from collections.abc import Sequence

import pandas as pd

from mcfbench.experiments._report.document import MARK, Data, Link, Part, Picture, Section, Table

_MARK = f"<!-- {MARK} -->"


def markdown_page(title: str, introduction: Sequence[str], sections: Sequence[Section]) -> str:
    blocks = [_MARK, f"# {title}", *map(_part, introduction)]
    for section in sections:
        blocks += [f"## {_escape(section.title)}", *map(_part, section.parts)]
    return "\n\n".join(blocks) + "\n"


def markdown_table_page(table: Table) -> str:
    return f"{_MARK}\n\n{_part(table)}\n"


def _part(part: Part) -> str:
    match part:
        case Picture():
            return f"![{_escape(part.description)}]({part.name}.png)"
        case Table():
            return f"{_escape(part.caption)}\n\n{_table(part, padded=False)}"
        case Data():
            return f"Data: [{part.name}.csv]({part.name}.csv)"
        case Link():
            return f"{_escape(part.text)} [{_escape(part.label)}]({part.target})"
    return _escape(part)


def markdown_table(cells: pd.DataFrame, *, padded: bool = False) -> str:
    """Numbers are flush right. If `padded`, the columns line up in a terminal too."""
    return _table(Table("", cells), padded=padded)


def _table(table: Table, *, padded: bool) -> str:
    cells = table.cells
    levels = [cells.columns.get_level_values(level) for level in range(cells.columns.nlevels)]
    headings = (": ".join(filter(None, heading)) for heading in zip(*levels, strict=True))
    columns = []
    for place, heading in enumerate(headings):
        texts = [
            f"**{_escape(text)}**" if (row, place) in table.bold else _escape(text)
            for row, text in enumerate([heading, *cells.iloc[:, place]], -1)
        ]
        width = max(3, *map(len, texts)) if padded else 0
        align, end = (str.rjust, ":") if table.is_flush_right(place) else (str.ljust, "-")
        top, *body = (align(text, width) for text in texts)
        columns.append([top, f"--{end}".rjust(width, "-"), *body])
    return "\n".join(f"| {' | '.join(row)} |" for row in zip(*columns, strict=True))


def _escape(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$]", r"\\\g<0>", " ".join(text.split()))
