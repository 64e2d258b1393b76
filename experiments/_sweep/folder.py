"""A result folder: runs.csv, which grows a row at a time, and the lock that protects it."""

import fcntl
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from mcfbench.experiments._sweep.grid import Code, Run, RunKey
from mcfbench.experiments._sweep.manifest import read_manifest
from mcfbench.experiments._sweep.rows import Row, code_of, key_of
from mcfbench.experiments._sweep.runs_file import append_row, read_runs_file, write_runs_file
from mcfbench.solver import InputError

RUNS = "runs.csv"


class Results:
    """The rows of a folder, by run. Only the holder of the folder's lock has one."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._path = folder, folder / RUNS
        read_manifest(folder)
        self._rewrite(read_rows(folder) if self._path.exists() else [])  # drops a line cut short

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
            append_row(self._path, self._columns, row)
        else:
            self._rewrite(self._rows)

    def set_aside(self, codes: Collection[Code]) -> Path | None:
        """Moves the rows of these codes to a new file, which is whole before they leave."""
        leaving = [row for row in self._rows if code_of(row) in codes]
        if not leaving:
            return None
        paths = (self.folder / f"earlier-{number}.csv" for number in count(1))
        path = next(path for path in paths if not path.exists())
        write_runs_file(path, leaving)
        self._rewrite([row for row in self._rows if code_of(row) not in codes])
        return path

    def regroup(self, runs: Iterable[Run]) -> None:
        """Gives the rows of a file the family that it has now, if it was found in a folder."""
        families = {run.key[:2]: run.instance.family for run in runs if run.instance.family}
        rows = [
            row | {"family": families.get(key_of(row)[:2], row.get("family", ""))} for row in self
        ]
        if rows != self._rows:
            self._rewrite(rows)

    def _rewrite(self, rows: list[Row]) -> None:
        self._rows, self._columns = rows, write_runs_file(self._path, rows)
        self._places = {key_of(row): place for place, row in enumerate(rows)}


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
    """The whole rows of runs.csv, or of a file like it. It needs no lock, and no manifest."""
    if folder.is_file():
        return read_runs_file(folder)
    read_manifest(folder)
    if not (folder / RUNS).is_file():
        raise InputError(f"{folder} has no {RUNS}; `mcfbench sweep --out DIR` makes one")
    return read_runs_file(folder / RUNS)
