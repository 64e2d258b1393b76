"""A short table as plain lines, in which no number is ever cut to fit."""

from collections.abc import Sequence
from typing import Any

import click

from mcfbench.cli._common import printable


def table_lines(headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[str]:
    """Gives the heading and a line for each row. Text is set to the left, and numbers right."""
    from mcfbench.solver._core import plain

    columns = []
    for heading, *cells in zip(headings, *rows, strict=True):
        is_text = all(isinstance(cell, str) for cell in cells)
        texts = [heading, *map(printable if is_text else plain, cells)]
        width = max(map(len, texts))
        columns.append([text.ljust(width) if is_text else text.rjust(width) for text in texts])
    first, *lines = ("  ".join(cells).rstrip() for cells in zip(*columns, strict=True))
    return [click.style(first, bold=True), *lines]
