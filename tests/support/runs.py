"""Made-up rows of runs.csv, whose statistics are known beforehand."""

import csv

from mcfbench.experiments._results import as_frame
from mcfbench.experiments._sweep import COLUMNS, WORDS, Code, Run, guard, make_row, plan


def row(instance, code, seconds, status="optimal", **more):
    """`instance` is a generated instance, or the name of a file."""
    code = Code.of(code) if isinstance(code, str) else code
    if isinstance(instance, str):
        known = {"instance": instance, "algorithm": code.algorithm, "n": 10, **code.options}
    else:
        known = make_row(Run(instance, code, 1, 60), {"n": instance.size or 100 * instance.problem})
    return known | {"status": status, "seconds": seconds, "time_limit": 60} | more


def rows_of(grids, results):
    """A row for each run of the grids. `results` gives the arguments of `row` for a run."""
    return [row(run.instance, run.code, repeat=run.repeat, **results(run)) for run in plan(grids)]


def frame(rows):
    return as_frame([{column: str(value) for column, value in row.items()} for row in rows])


def write_runs(folder, rows):
    columns = dict.fromkeys([*COLUMNS, *(column for row in rows for column in row)])
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "runs.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(columns))
        writer.writeheader()
        for row in rows:
            writer.writerow({k: guard(v) if k in WORDS else v for k, v in row.items()})
    return folder
