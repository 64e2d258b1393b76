"""runs.csv on disk: written in one form, and read in any that a spreadsheet may save it in."""

import csv
import io
import math
import re
import warnings
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from mcfbench.experiments._sweep.rows import (
    ANSWERED,
    COLUMNS,
    EXACT,
    WORDS,
    Row,
    RunStatus,
    guard,
    unguard,
)
from mcfbench.solver import InputError
from mcfbench.solver._formats import read_table, whole_file

_REQUIRED = ("instance", "algorithm", "status", "seconds")
_STATUSES = frozenset(RunStatus)
_WHOLE = ("size", "n", "m", "seed", "problem", "repeat")
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,4})?|inf", re.IGNORECASE | re.ASCII)
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,\s'\u2019])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_BLANKS = ("", "-", "na", "n/a", "#n/a", "nan", "null", "none")


def write_runs_file(path: Path, rows: list[Row]) -> list[str]:
    """Whole or not at all. Gives the columns."""
    names = dict.fromkeys([*COLUMNS, *(column for row in rows for column in row)])
    columns = sorted(names, key=lambda column: column == "note")
    with whole_file(path) as file:
        file.write(_encode([columns, *(_cells(columns, row) for row in rows)]))
    return columns


def append_row(path: Path, columns: list[str], row: Row) -> None:
    try:
        with path.open("ab") as file:
            file.write(_encode([_cells(columns, row)]))
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def read_runs_file(path: Path) -> list[Row]:
    """Numbers come back with a decimal point, and with no marks between thousands."""
    file = io.BytesIO(_without_torn_line(path.read_bytes()))
    file.name = str(path)
    headings, lines = read_table(file, _REQUIRED)
    columns = list(map(_column, headings))
    raw = {
        number: {column: cell for column, cell in zip(columns, cells, strict=True) if column}
        for number, cells in lines
        if any(map(str.strip, cells)) and cells != headings
    }
    mark = _decimal_mark(row["seconds"].strip() for row in raw.values())
    rows = [_parse(row, mark, f"{path}, row {number}") for number, row in raw.items()]
    if rounded := sum("e" in row.get("cost", "").lower() for row in rows):
        warnings.warn(
            f"a spreadsheet has rounded {rounded:,} of the costs in {path}; "
            "they are compared by the digits that are left",
            stacklevel=1,
        )
    return rows


def _without_torn_line(content: bytes) -> bytes:
    """A crash or a full disk can cut short the last line of a file that we wrote."""
    start, _, last = content.rpartition(b"\n")
    if not (last and start.startswith(b"instance,")):
        return content
    with suppress(csv.Error):
        [cells] = csv.reader([last.decode(errors="replace")], strict=True)
        if len(cells) > start.partition(b"\n")[0].count(b","):
            return content
    return start + b"\n"


def _column(heading: str) -> str:
    known = re.sub(r"[\s-]+", "_", heading).lower()
    return known if known in COLUMNS else heading


def _decimal_mark(times: Iterable[str]) -> str:
    """The times tell, since nearly all have a fraction, and so their last mark is that."""
    marks = Counter(found[0] for time in times if (found := re.search(r"[.,](?!.*[.,])", time)))
    return "," if marks[","] > marks["."] else "."


def _parse(cells: Row, mark: str, where: str) -> Row:
    status = cells["status"].strip().lower()
    if status not in _STATUSES:
        raise InputError(f"{where}: {cells['status']!r} is no status; expected one such as optimal")
    row = {column: _value(column, cell, mark, where) for column, cell in cells.items()}
    row["status"] = status
    needed = ["instance", "algorithm", *["seconds"] * (row["status"] in ANSWERED)]
    if empty := [column for column in needed if not row[column]]:
        raise InputError(f"{where}: the cell for {empty[0]} is empty")
    return row


def _value(column: str, cell: str, mark: str, where: str) -> str:
    if column in WORDS:
        return unguard(cell if column in ("instance", "note") else cell.strip())
    if not cell:
        return cell
    text = _plain_number(cell, mark)
    if column not in COLUMNS:  # a count, or a column that someone has added
        return cell if text is None else text
    if cell.strip().lower() in _BLANKS:
        return ""
    if text is not None and column in EXACT:
        return text
    value = math.nan if text is None else float(text)
    if column in _WHOLE and value.is_integer():
        return text if text and text.isdigit() else str(int(value))
    if text is None or column in _WHOLE or (column == "seconds" and not 0 <= value < math.inf):
        raise InputError(f"{where}: {column} must be a number, not {cell!r}")
    return text


def _plain_number(cell: str, mark: str) -> str | None:
    text = cell.strip().removeprefix("'").replace("−", "-")
    if (match := _GROUPED.fullmatch(text)) and (match[1] != mark or text.count(mark) > 1):
        text = text.replace(match[1], "")
    text = text.replace(",", ".")
    return text if _NUMBER.fullmatch(text) else None


def _cells(columns: list[str], row: Row) -> list[str]:
    cells = ((column, row.get(column, "")) for column in columns)
    return [guard(cell) if column in WORDS else cell for column, cell in cells]


def _encode(lines: Iterable[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    return text.getvalue().encode()
