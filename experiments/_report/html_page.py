"""A report as one HTML page that needs no other file, and has no script."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape
from importlib import resources
from itertools import groupby
from string import Template

from mcfbench.experiments._figures import Verdict
from mcfbench.experiments._report.document import Data, Link, Part, Picture, Section, Table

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
            source = f"data:image/svg+xml;base64,{b64encode(part.image().svg).decode()}"
            return f'<img alt="{escape(part.description)}" src="{source}">'
        case Table():
            state = " open" if len(part.cells) <= _FOLDED_ROWS else ""
            caption = f"<summary>{escape(part.caption)}</summary>"
            return f"<details{state}>{caption}<div>{_table(part)}</div></details>"
        case Data():
            return f'<p class="file">Saved as {part.name}.csv</p>'
        case Link():
            link = f'<a href="{escape(part.target)}">{escape(part.label)}</a>'
            return f"<p>{escape(part.text)} {link}</p>"
    return f"<p>{escape(part)}</p>"


def _table(table: Table) -> str:
    cells = table.cells
    kinds = ["number" if table.is_flush_right(place) else "" for place in range(cells.shape[1])]

    def cell(tag: str, line: int, place: int, text: str) -> str:
        kind = text if text in tuple(Verdict) else kinds[place]
        content = f"<b>{escape(text)}</b>" if (line, place) in table.bold else escape(text)
        return f"<{tag}{f' class={kind}' if kind else ''}>{content}</{tag}>"

    def row(tag: str, texts: Sequence[str], line: int = -1) -> str:
        return f"<tr>{''.join(cell(tag, line, *one) for one in enumerate(texts))}</tr>"

    head = row("th", list(cells.columns.get_level_values(-1)))
    if cells.columns.nlevels > 1:
        groups = "".join(
            f'<th colspan="{len(list(span))}">{escape(name)}</th>'
            for name, span in groupby(cells.columns.get_level_values(0))
        )
        head = f'<tr class="groups">{groups}</tr>{head}'
    body = "\n".join(row("td", texts, line) for line, texts in enumerate(cells.to_numpy().tolist()))
    return f"<table><thead>{head}</thead><tbody>\n{body}\n</tbody></table>"
