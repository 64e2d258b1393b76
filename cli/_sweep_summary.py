"""The tables that `mcfbench sweep` ends with."""

from collections.abc import Callable

import pandas as pd

from mcfbench.cli._columns import print_prose, print_table
from mcfbench.experiments._figures import kovacs, kovacs_findings
from mcfbench.experiments._report import about_optima, finding_cells, number, rank_cells, whole
from mcfbench.experiments._results import (
    OPERATIONS,
    OUT_OF_TIME,
    about_presets,
    by_family,
    contention,
    failures,
    mean_speed_ups,
    ranking,
    speed_ups,
    summarise,
    what_times_cover,
    winners,
)
from mcfbench.experiments._sweep import RunStatus

Shortener = Callable[["pd.Series[str]"], list[str]]

_MOST_ROWS = 30  # of medians, beside a ranking
_MOST_NOTES = 20
_MOST_SPEED_UPS = 3  # codes; the report has them all
_COUNTS_FIRST = OPERATIONS[::-1]  # to give up on a narrow screen


def print_summary(runs: pd.DataFrame, baseline: str | None) -> None:
    """Wrong answers are left to the disputes, which come last."""
    shared = _shared_words(runs)
    ending = f": {shared}" if shared else ""

    def short(codes: "pd.Series[str]") -> list[str]:
        return [code.removeprefix(f"{shared} ") for code in codes]

    summary, several = summarise(runs), runs["code"].nunique() > 1
    if len(summary) <= _MOST_ROWS or not several:
        _medians(summary, f"Medians over seeds and repeats{ending}", short)
    else:
        print_prose(f"The {len(summary):,} rows of medians are in summary.csv and the report.")
    is_grouped = (runs["digest"].ne("") & runs["family"].ne("")).any()
    if is_grouped and runs["family"].nunique() > 1:
        _ranks(by_family(runs, baseline), f"Geometric means by family{ending}", short)
    if several:
        _ranks(ranking(runs, baseline), f"Geometric means of the ratio to the best{ending}", short)

    if not (beside := speed_ups(runs)).empty:
        _speed_ups(mean_speed_ups(beside))

    facts = [f"The baseline is {baseline}."] if baseline else []
    facts += about_presets(runs)
    for fact in facts + (what_times_cover(runs) if runs["command"].ne("").any() else []):
        print_prose(fact)
    notes = list(failures(runs[runs["status"] != RunStatus.WRONG]))
    if len(notes) > _MOST_NOTES:  # the ranking counts the time-outs, and they hide what broke
        notes = list(failures(runs[~runs["status"].isin([RunStatus.WRONG, *OUT_OF_TIME])]))
        if late := runs["status"].isin([RunStatus.TIME_LIMIT, RunStatus.SKIPPED]).sum():
            notes.insert(0, f"{late:,} runs timed out or were skipped; the report lists them.")
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES:] = [f"... and {len(notes) - _MOST_NOTES} more, in runs.csv"]
    for note in [*notes, *contention(runs)]:
        print_prose(note, "yellow")


def print_answer(runs: pd.DataFrame) -> None:
    """What the sweep found, which comes last so that it stays on the screen."""
    if kovacs.is_comparison(runs):
        cells = finding_cells(kovacs_findings.findings(runs))
        print_prose("")
        print_table(
            "The findings of Kovács",
            {name: cells[name].tolist() for name in ("finding", "value", "holds if", "verdict")},
            groups=cells["codes"].tolist(),
        )
        print_prose(about_optima(runs))
    for paragraph in winners(runs):
        print_prose("")
        print_prose(paragraph, "bold")


def _shared_words(runs: pd.DataFrame) -> str:
    """Those that begin every code's label, if all are one algorithm's. They go in the titles."""
    if runs["algorithm"].nunique() > 1:
        return ""
    shared: str = runs["algorithm"].iloc[0]
    if runs["heuristics"].nunique() == 1:
        shared = f"{shared} {runs['heuristics'].iloc[0]}".strip()
    return "" if runs["code"].eq(shared).any() else shared


def _medians(summary: pd.DataFrame, title: str, short: Shortener) -> None:
    spread = summary["seconds_least"].map(number) + "–" + summary["seconds_most"].map(number)
    columns = {
        "code": short(summary["code"]),
        "seconds": summary["seconds"].map(number).tolist(),
        "range": spread.where(summary["solved"] > 1, "").tolist(),
        "peak MB": summary["peak_mb"].map(number).tolist(),
        **{name: summary[name].map(whole).tolist() for name in OPERATIONS},
    }
    sizes = summary["n"].map(lambda n: f", n = {whole(n)}" if n > 0 else "")
    print_table(
        title,
        columns,
        groups=(summary["network"] + sizes).tolist(),
        remarks=summary["outcome"].replace(RunStatus.OPTIMAL, "").tolist(),
        optional=["peak MB", *_COUNTS_FIRST, "range"],
    )


def _speed_ups(means: pd.DataFrame) -> None:
    means = means[means["code"].isin(means["code"].unique()[:_MOST_SPEED_UPS])]
    names = "group", "instances", "mean", "worst"
    print_table(
        "Speed-up over the best peer of each instance",
        {name: means[name].astype(str).tolist() for name in names},
        groups=means["code"].tolist(),
        remarks=("on " + means["worst on"]).tolist(),
    )


def _ranks(ranks: pd.DataFrame, title: str, short: Shortener) -> None:
    cells = rank_cells(ranks).assign(code=short(ranks["code"]))
    columns = {str(name): column.tolist() for name, column in cells.items()}
    families, unsolved = columns.pop("family", []), columns.pop("unsolved")
    optional = [*_COUNTS_FIRST, "fastest"]
    print_table(title, columns, groups=families, remarks=unsolved, optional=optional)
