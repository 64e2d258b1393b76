"""The runs of a folder as a DataFrame."""

from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from mcfbench.experiments._sweep import COLUMNS, EXACT, WORDS, Grid, Row, code_of, key_of, read_rows


def load_runs(folder: Path, grids: Iterable[Grid] | None = None) -> pd.DataFrame:
    """One row for each run in the folder, or for each that belongs to one of `grids`.

    Beside the columns of runs.csv there is `code`, which holds `Code.label`. A missing number is
    NaN and missing text is "". Costs are text, to stay exact. If a file was run before and after
    a change, each version has the start of its digest added to its `instance`.
    """
    rows = read_rows(folder)
    if grids is not None:
        wanted = {run.key for grid in grids for run in grid.runs()}
        rows = [row for row in rows if key_of(row) in wanted]
    return as_frame(rows)


def as_frame(rows: list[Row]) -> pd.DataFrame:
    columns = list(dict.fromkeys([*COLUMNS, *(column for row in rows for column in row)]))
    runs = pd.DataFrame(
        [[row.get(column, "") for column in columns] for row in rows], None, columns
    )
    for column in columns:
        if column not in WORDS + EXACT:
            runs[column] = pd.to_numeric(runs[column], errors="coerce")
    changed = runs.groupby("instance")["digest"].transform("nunique") > 1
    if changed.any():
        runs.loc[changed, "instance"] += " #" + runs.loc[changed, "digest"].str[:8]
    codes = list(map(code_of, rows))
    return runs.assign(
        code=[code.label for code in codes],
        heuristics=[code.heuristics for code in codes],
        first_tree=[code.first_tree for code in codes],
    )
