"""Writes an .xlsx workbook, with openpyxl, in which text stays text and no number loses a digit."""

import math
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import islice
from typing import Any

import numpy as np

from mcfbench.solver._core import InputError, plain
from mcfbench.solver._formats.files import PathLike, whole_file
from mcfbench.solver._formats.tables.words import guard, unguard
from mcfbench.solver._formats.tables.workbook import MOST_ROWS

_LONGEST_CELL = 2**15 - 1
_DIGITS = 15  # that a spreadsheet keeps
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_workbook(path: PathLike, sheets: Mapping[str, Iterable[Iterable[object]]]) -> None:
    """Each sheet's first row is its header. The file is written whole or not at all."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    tables = {title: _checked(path, rows) for title, rows in sheets.items()}
    with whole_file(path) as file:
        book = openpyxl.Workbook(write_only=True)
        for title, rows in tables.items():
            sheet = book.create_sheet(title)
            sheet.freeze_panes = "A2"
            for row in rows:
                for place, value in enumerate(row):
                    if isinstance(value, str) and value.startswith(("=", "#")):
                        row[place] = WriteOnlyCell(sheet, value)
                        row[place].data_type = "s"  # not a formula, nor an error
                sheet.append(row)
        book.save(file)


def _checked(path: PathLike, rows: Iterable[Iterable[object]]) -> list[list[Any]]:
    table = [list(map(_cell, row)) for row in islice(rows, MOST_ROWS + 1)]
    texts = (cell for row in table for cell in row if isinstance(cell, str))
    if len(table) > MOST_ROWS or max(map(len, texts), default=0) > _LONGEST_CELL:
        raise InputError(
            f"{path}: a sheet has at most {MOST_ROWS} rows, and a cell {_LONGEST_CELL} "
            "characters; end the name in .csv"
        )
    return table


def _cell(value: object) -> object:
    """A number with more digits than a spreadsheet keeps becomes text."""
    value = value.item() if isinstance(value, np.generic) else value
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None if math.isnan(value) else str(value)
    if isinstance(value, int | Decimal):
        is_kept = abs(value) < 10**_DIGITS and Decimal(f"{float(value):.{_DIGITS}g}") == value
        return value if is_kept else plain(value)
    text = _NOT_IN_XML.sub(lambda match: ascii(match[0])[1:-1], str(value))
    return text if unguard(text) == text else guard(text)  # reading takes an apostrophe off
