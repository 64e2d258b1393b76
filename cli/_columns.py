"""Tables of text that fit the screen. No name is cut short, and no number."""

import os
import shutil
import sys
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.text import Text

from mcfbench.cli._common import console, printable

_GAP = "  "


def print_table(
    title: str,
    columns: Mapping[str, Sequence[str]],
    *,
    groups: Sequence[str] = (),
    remarks: Sequence[str] = (),
    optional: Sequence[str] = (),
) -> None:
    """The first column holds names, and the others numbers. Empty ones are left out.

    Args:
        groups: For each row, the heading that it stands under.
        remarks: For each row, words to follow its numbers.
        optional: The columns to give up if room is short, in that order.
    """
    (heading, names), *others = columns.items()
    names = [heading, *(_GAP * bool(groups) + printable(name) for name in names)]
    numbers = {name: _flush_right([name, *cells]) for name, cells in others if any(cells)}

    def room() -> int:
        return _width() - sum(len(cells[0]) for cells in numbers.values())

    longest = max(map(cell_len, names))
    for name in optional:
        if longest > room():
            numbers.pop(name, None)
    name_width = max(min(longest, room()), len(heading))

    _print_folded(title, "bold")
    for row, (name, remark) in enumerate(zip_longest(names, ["", *remarks], fillvalue="")):
        if row and groups and (row == 1 or groups[row - 1] != groups[row - 2]):
            _print_folded(groups[row - 1])
        cells = "".join(cells[row] for cells in numbers.values())
        for line in _row_lines(name, name_width, cells, printable(remark)):
            _print(line.rstrip(), "" if row else "dim")
    _print("")


def print_prose(text: str, style: str = "") -> None:
    """It is folded only where a width is known, so that a log can be searched."""
    if "COLUMNS" in os.environ or sys.stdout.isatty():
        _print_folded(text, style)
    else:
        _print(printable(text), style)


def _row_lines(name: str, name_width: int, cells: str, remark: str) -> Iterator[str]:
    """A name or a remark for which there is no room gets a line of its own."""
    if cell_len(name) > name_width:
        yield from _folded(name)
        name = ""
    line = name + " " * (name_width - cell_len(name)) + (cells if cells.strip() else "")
    if cell_len(line + _GAP + remark) <= _width():
        yield line + _GAP + remark
    else:
        yield from [line, *(_folded(2 * _GAP + remark) if remark else [])]


def _flush_right(cells: list[str]) -> list[str]:
    width = max(map(len, cells))
    return [_GAP + cell.rjust(width) for cell in cells]


def _print_folded(text: str, style: str = "") -> None:
    _print("\n".join(_folded(printable(text))), style)


def _print(text: str, style: str = "") -> None:
    console().print(text, style=style, soft_wrap=True)


def _folded(text: str) -> list[str]:
    return [line.plain.rstrip() for line in Text(text).wrap(console(), _width(), overflow="fold")]


def _width() -> int:
    return shutil.get_terminal_size().columns
