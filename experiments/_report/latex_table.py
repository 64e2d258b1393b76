"""The table for a paper in LaTeX, as a file that compiles alone and can also be `\\input`."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import groupby

from mcfbench.experiments._report.document import MARK, PaperTable

_MOST_ROWS = 36  # that fit on a page
_MOST_LETTERS = 100  # that fit across it
_LONGEST_NAME = 30  # in one line of a heading or a cell

_OPENING = r"""% Compile this file as it is, or \input it.
\expandafter\ifx\csname @nodocument\endcsname\relax \def\mcfbegin{}\def\mcfend{}\else
  \documentclass{article}\usepackage[margin=2cm]{geometry}\usepackage{graphicx}
  \def\mcfbegin{\begin{document}}\def\mcfend{\end{document}}
  \IfFileExists{booktabs.sty}{\usepackage{booktabs}}{}
\fi
\mcfbegin
\providecommand{\toprule}{\hline}\providecommand{\midrule}{\hline}
\providecommand{\bottomrule}{\hline}
\ifdefined\cmidrule\def\mcfrules#1{#1}\else\def\mcfrules#1{}\fi
% With graphicx, a table that is too wide shrinks to fit.
\providecommand{\mcffit}[1]{\ifdefined\resizebox
  \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}\else#1\fi}
% A letter that pdfLaTeX cannot set is shown by its number. XeLaTeX and LuaLaTeX need a font for it.
\providecommand{\mcfletter}[1]{\ifdefined\Umathcode\symbol{"#1}\else[U+#1]\fi}
"""
_COMMANDS = {
    **{char: f"\\{char}" for char in "#$%&_{}"},
    **{char: f"{{{char}}}" for char in "[]*"},  # which a line break before them would take
    **{char: f"${char}$" for char in "<>|"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",
    "–": "--",
    "±": r"$\pm$",
    "×": r"$\times$",
    "…": r"\ldots{}",
    "α": r"$\alpha$",
    "ε": r"$\varepsilon$",
}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))
_KNOWN_LETTERS = "ßæÆøØłŁœŒ"


def latex_table(table: PaperTable) -> str:
    """What does not fit on one page is split into several tables."""
    rows = range(len(table.cells))
    pages = -(-len(rows) * max(map(_line_count, table.cells.iloc[:, 0])) // _MOST_ROWS)
    size = -(-len(rows) // pages)
    floats = [
        _float(table, rows[start : start + size], columns)
        for columns in _column_blocks(table)
        for start in rows[::size]
    ]
    between = "\\clearpage\n" if len(floats) > 8 else ""  # LaTeX can hold back only so many
    return f"% {MARK}\n" + _OPENING + between.join(floats) + "\\mcfend\n"


def escape(text: str) -> str:
    letters = "".join(map(_letter, unicodedata.normalize("NFC", text)))
    return re.sub(r"(?<=-)(?=-)", "{}", letters) if "--" in text else letters


def _letter(char: str) -> str:
    if char in _COMMANDS:
        return _COMMANDS[char]
    if (char.isascii() and char.isprintable()) or char in _KNOWN_LETTERS:
        return char
    parts = unicodedata.normalize("NFD", char)
    if parts[0].isascii() and parts[1:] in _ACCENTS:
        return f"\\{_ACCENTS[parts[1:]]}{{{parts[0]}}}"
    return rf"\mcfletter{{{ord(char):04X}}}" if char.isprintable() else "?"


def _column_blocks(table: PaperTable) -> Iterator[list[int]]:
    """The first two columns, and then as many whole codes as fit beside them."""
    codes = [code for code, _ in table.headings]
    widths = [
        1 + min(max(map(len, [heading, *cells])), _LONGEST_NAME)
        for (_, heading), cells in zip(table.headings, table.cells.to_numpy().T, strict=True)
    ]
    block, used = [0, 1], widths[0] + widths[1]
    for code, places in groupby(range(2, len(codes)), lambda place: codes[place]):
        own = list(places)
        width = max(sum(widths[place] for place in own), 1 + max(map(len, _folded(code))))
        if len(block) > 2 and used + width > _MOST_LETTERS:
            yield block
            block, used = [0, 1], widths[0] + widths[1]
        block, used = block + own, used + width
    yield block


def _float(table: PaperTable, rows: range, columns: list[int]) -> str:
    lines = [r"\toprule", *_head([table.headings[place] for place in columns])]
    for row in rows:
        lines += [r"\midrule"] * (row in (rows[0], len(table.cells) - table.totals))
        cells = {
            place: _cell(str(table.cells.iat[row, place]), "r" if place else "l")
            for place in columns
        }
        lines.append(
            _line(
                rf"\textbf{{{cell}}}" if (row, place) in table.bold else cell
                for place, cell in cells.items()
            )
        )
    is_first = rows[0] == 0 and 2 in columns
    return "\n".join(
        [
            r"\begin{table}[htbp]\centering",
            rf"\caption{{{escape(table.caption) if is_first else 'Continued.'}}}",
            r"\smallskip\footnotesize\setlength{\tabcolsep}{4pt}",
            rf"\mcffit{{\begin{{tabular}}{{l{'r' * (len(columns) - 1)}}}",
            *lines,
            r"\bottomrule",
            r"\end{tabular}}",
            "\\end{table}\n",
        ]
    )


def _head(headings: list[tuple[str, str]]) -> list[str]:
    """Each code stands over its columns, with a rule beneath it."""
    codes, rules, first = [], "", 1
    for code, span in groupby(code for code, _ in headings):
        count = len(list(span))
        codes.append(rf"\multicolumn{{{count}}}{{c}}{{{_cell(code, 'c')}}}")
        rules += rf"\cmidrule(lr){{{first}-{first + count - 1}}}" if code else ""
        first += count
    return [_line(codes), rf"\mcfrules{{{rules}}}", _line(escape(one) for _, one in headings)]


def _line(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\"


def _cell(text: str, side: str) -> str:
    lines = r"\\".join(map(escape, _folded(text)))
    stacked = rf"\begin{{tabular}}[t]{{@{{}}{side}@{{}}}}{lines}\end{{tabular}}"
    return stacked if _line_count(text) > 1 else lines


def _folded(text: str) -> list[str]:
    return textwrap.wrap(text, _LONGEST_NAME, break_on_hyphens=False) or [""]


def _line_count(text: str) -> int:
    return len(_folded(text))
