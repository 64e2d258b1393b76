"""The tables that `mcfbench sweep` ends with."""

import pandas as pd
from rich import box
from rich.table import Column, Table

from mcfbench.cli._common import console, printable
from mcfbench.experiments._report import is_numeric, number, whole
from mcfbench.experiments._results import (
    MEASURES,
    OPERATIONS,
    contention,
    failures,
    ordered_codes,
    ranking,
    summarise,
)
from mcfbench.experiments._sweep import RunStatus

_MOST_ROWS = 100
_MOST_NOTES = 20
_OTHER_COLUMNS = 68  # characters; codes that would not fit beside them are numbered instead


def print_summary(runs: pd.DataFrame) -> None:
    out = console()
    if not out.is_terminal:
        out.width = 1000  # no row of a file or a pipe is folded
    shared, runs = _shorten_codes(runs)
    if runs["code"].str.len().max() > out.width - _OTHER_COLUMNS:
        numbers = {code: f"#{place}" for place, code in enumerate(ordered_codes(runs), 1)}
        runs = runs.assign(code=runs["code"].map(numbers))
        out.print(*(printable(f"{mark}  {code}") for code, mark in numbers.items()), "", sep="\n")
    summary = summarise(runs)
    several = runs["code"].nunique() > 1
    if len(summary) <= _MOST_ROWS or not several:
        out.print(_medians(summary, f"Medians over seeds and repeats{shared}"), "")
    else:
        out.print(f"The {len(summary):,} rows of medians are in summary.csv and the report.\n")
    if several:
        out.print(_ranks(runs, f"Geometric means of the ratio to the best{shared}"), "")

    notes = list(failures(runs))
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES:] = [f"... and {len(notes) - _MOST_NOTES} more, in runs.csv"]
    for note in [*notes, *contention(runs)]:
        out.print(printable(note), style="yellow")


def _shorten_codes(runs: pd.DataFrame) -> tuple[str, pd.DataFrame]:
    """Moves the words that begin every code's label to the title, if they are one algorithm's."""
    if runs["algorithm"].nunique() > 1:
        return "", runs
    labels = runs["code"].unique()
    shared = runs["algorithm"].iloc[0]
    if runs["heuristics"].nunique() == 1:
        shared = f"{shared} {runs['heuristics'].iloc[0]}".strip()
    if shared in labels:
        return "", runs
    return f": {shared}", runs.assign(code=runs["code"].str.removeprefix(f"{shared} "))


def _medians(summary: pd.DataFrame, title: str) -> Table:
    spread = summary["seconds_least"].map(number) + "–" + summary["seconds_most"].map(number)
    first = ~summary.duplicated(["network", "n"])
    cells = {
        "network": summary["network"].where(first, ""),
        "n": summary["n"].map(whole).where(first, ""),
        "code": summary["code"],
        "seconds": summary["seconds"].map(number),
        "range": spread.where(summary["solved"] > 1, ""),
        **{name: summary[name].map(whole) for name in OPERATIONS},
        "outcome": summary["outcome"].replace(RunStatus.OPTIMAL, ""),
    }
    return _table(title, pd.DataFrame(cells))


def _ranks(runs: pd.DataFrame, title: str) -> Table:
    ranks = ranking(runs)
    cells = {
        "code": ranks["code"],
        **{name: ranks[f"{name}_ratio"].map(number) for name in MEASURES},
        "fastest on": ranks["fastest"].map(whole),
        "solved": ranks["solved"].map(whole) + " of " + ranks["instances"].map(whole),
    }
    return _table(title, pd.DataFrame(cells))


def _table(title: str, cells: pd.DataFrame) -> Table:
    """Leaves out the empty columns. On a narrow screen names fold, and numbers stay whole."""
    cells = cells.loc[:, cells.ne("").any()].map(printable)
    columns = [
        Column(name, justify="right", no_wrap=True)
        if is_numeric(cells[name])
        else Column(name, overflow="fold")
        for name in cells.columns
    ]
    table = Table(
        *columns,
        title=printable(title),
        title_justify="left",
        title_style="bold",
        min_width=len(title),
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
        collapse_padding=True,
    )
    for row in cells.itertuples(index=False):
        table.add_row(*row)
    return table
