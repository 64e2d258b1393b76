"""A report as one HTML page that needs no other file, and has no script."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from importlib import resources
from itertools import groupby
from string import Template

import pandas as pd

from mcfbench.experiments._figures import Verdict
from mcfbench.experiments._report.document import Data, Part, Picture, Section, Table, is_numeric

_FOLDED_ROWS = 60  # a longer table starts closed


def html_page(title: str, introduction: Sequence[str], sections: Sequence[Section]) -> str:
    template = Template((resources.files(__package__) / "page.html").read_text("utf-8"))
    links = (f'<a href="#{section.name}">{section.name}</a>' for section in sections)
    return template.substitute(
        title=escape(title),
        introduction="\n".join(map(_part, introduction)),
        links="\n".join(links),
        sections="\n".join(map(_section, sections)),
    )


def _section(section: Section) -> str:
    parts = "\n".join(map(_part, section.parts))
    return f'<section id="{section.name}">\n<h2>{escape(section.title)}</h2>\n{parts}\n</section>'


def _part(part: Part) -> str:
    match part:
        case Picture():
            source = f"data:image/svg+xml;base64,{b64encode(part.image.svg).decode()}"
            return f'<img alt="{escape(part.description)}" src="{source}">'
        case Table():
            state = " open" if len(part.cells) <= _FOLDED_ROWS else ""
            caption = f"<summary>{escape(part.caption)}</summary>"
            return f"<details{state}>{caption}<div>{_table(part.cells)}</div></details>"
        case Data():
            return f'<p class="file">Saved as {part.name}.csv</p>'
    return f"<p>{escape(part)}</p>"


def _table(cells: pd.DataFrame) -> str:
    kinds = ["number" if is_numeric(column) else "" for _, column in cells.items()]

    def cell(tag: str, kind: str, text: str) -> str:
        kind = text if text in tuple(Verdict) else kind
        return f"<{tag}{f' class={kind}' if kind else ''}>{escape(text)}</{tag}>"

    def row(tag: str, texts: Sequence[str]) -> str:
        return f"<tr>{''.join(cell(tag, *one) for one in zip(kinds, texts, strict=True))}</tr>"

    head = row("th", list(cells.columns.get_level_values(-1)))
    if cells.columns.nlevels > 1:
        groups = "".join(
            f'<th colspan="{len(list(span))}">{escape(name)}</th>'
            for name, span in groupby(cells.columns.get_level_values(0))
        )
        head = f'<tr class="groups">{groups}</tr>{head}'
    body = "\n".join(row("td", texts) for texts in cells.itertuples(index=False))
    return f"<table><thead>{head}</thead><tbody>\n{body}\n</tbody></table>"
