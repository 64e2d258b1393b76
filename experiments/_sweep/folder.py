"""A result folder: runs.csv, which grows a row at a time, and the lock that protects it."""

import csv
import fcntl
import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from mcfbench.experiments._sweep.grid import RunKey
from mcfbench.experiments._sweep.manifest import read_manifest
from mcfbench.experiments._sweep.rows import COLUMNS, WORDS, Row, guard, key_of, unguard
from mcfbench.solver import InputError
from mcfbench.solver._formats import whole_file

RUNS = "runs.csv"
REQUIRED = ("instance", "algorithm", "status", "seconds")


class Results:
    """The rows of a folder, by run. Only the holder of the folder's lock has one."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / RUNS
        read_manifest(folder)
        self._rows = read_rows(folder) if self._path.exists() else []
        self._places = {key_of(row): place for place, row in enumerate(self._rows)}
        self._rewrite()  # drops a line that a crash cut short

    def __iter__(self) -> Iterator[Row]:
        return iter(self._rows)

    def get(self, key: RunKey) -> Row | None:
        return self._rows[self._places[key]] if key in self._places else None

    def save(self, row: Row) -> None:
        """Appends with one write, unless the row replaces another or brings a new column."""
        place = self._places.setdefault(key_of(row), len(self._rows))
        appended = place == len(self._rows)
        self._rows[place : place + 1] = [row]
        if appended and row.keys() <= set(self._columns):
            with self._path.open("ab") as file:
                file.write(_encode([self._cells(row)]))
        else:
            self._rewrite()

    def _rewrite(self) -> None:
        names = dict.fromkeys([*COLUMNS, *(column for row in self._rows for column in row)])
        self._columns = sorted(names, key=lambda column: column == "note")
        with whole_file(self._path) as file:
            file.write(_encode([self._columns, *map(self._cells, self._rows)]))

    def _cells(self, row: Row) -> list[str]:
        cells = ((column, row.get(column, "")) for column in self._columns)
        return [guard(cell) if column in WORDS else cell for column, cell in cells]


@contextmanager
def open_results(folder: Path) -> Iterator[Results]:
    """Takes the folder's lock, which the system releases however this process ends."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / ".lock").open("ab") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(
                f"another sweep is writing to {folder}; wait for it, or choose another --out"
            ) from None
        yield Results(folder)


def read_rows(folder: Path) -> list[Row]:
    """The whole rows of runs.csv. It needs no lock, and no manifest."""
    path = folder / RUNS
    read_manifest(folder)
    if not path.is_file():
        raise InputError(f"{folder} has no {RUNS}; `mcfbench sweep --out DIR` makes one")
    text = path.read_bytes().decode("utf-8-sig", "replace")
    try:
        columns, *lines = list(csv.reader(io.StringIO(text, newline=""))) or [[]]
    except csv.Error as error:
        raise InputError(f"{path} is not a table of runs: {error}") from None
    if missing := [column for column in REQUIRED if column not in columns]:
        raise InputError(f"{path} is not a table of runs: it has no column {missing[0]!r}")
    if lines and len(lines[-1]) < len(columns) and not text.endswith("\n"):
        lines.pop()  # cut short by a crash or a full disk
    return [
        _parse(columns, cells, f"{path}, line {number}")
        for number, cells in enumerate(lines, 2)
        if cells
    ]


def _parse(columns: list[str], cells: list[str], where: str) -> Row:
    if len(cells) != len(columns):
        raise InputError(f"{where}: expected {len(columns)} cells, found {len(cells)}")
    row = {
        column: unguard(cell) if column in WORDS else cell
        for column, cell in zip(columns, cells, strict=True)
    }
    for column in ("alpha", "size", "repeat", "seconds", "time_limit"):
        try:
            (int if column in ("size", "repeat") else float)(row.get(column) or 0)
        except ValueError:
            raise InputError(f"{where}: {column} must be a number, not {row[column]!r}") from None
    return row


def _encode(lines: Iterable[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    return text.getvalue().encode()
