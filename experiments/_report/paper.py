"""The table for a paper: a row for each network, and a column for each code."""

import math
import os
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from mcfbench.experiments._report.document import PaperTable, number, whole
from mcfbench.experiments._results import (
    ordered_codes,
    ratios_to,
    summarise,
    what_times_cover,
    with_networks,
)
from mcfbench.experiments._sweep import ANSWERED, RunStatus

_WORDS = {RunStatus.TIME_LIMIT: "time-out", RunStatus.OUT_OF_MEMORY: "out of memory"}


@dataclass(frozen=True)
class _Entry:
    """What stands for one code on one network. `seconds` is NaN unless every run was solved."""

    text: str = "–"
    seconds: float = math.nan
    limit: float = math.nan  # if no run was solved within it


def paper_table(runs: pd.DataFrame, baseline: str | None) -> PaperTable:
    summary = summarise(runs)
    codes = sorted(ordered_codes(runs), key=lambda code: code != baseline)
    names = _short_names(summary["network"].unique().tolist())
    entries = _entries(runs, summary, codes)
    rows = [_row(names[name], n, own, baseline) for (name, n), own in entries.items()]
    columns, totals = list(rows[0]), _totals(runs, summary, codes, baseline)
    cells = pd.DataFrame([*rows, *totals], columns=columns).fillna("")
    cells.columns = pd.MultiIndex.from_tuples(columns)
    bold = frozenset(
        (row, columns.index((code, "seconds")))
        for row, own in enumerate(entries.values())
        for code in _best(own)
    )
    return PaperTable(_caption(runs, baseline), cells, bold, len(totals))


def _entries(
    runs: pd.DataFrame, summary: pd.DataFrame, codes: list[str]
) -> dict[tuple[str, float], dict[str, _Entry]]:
    """By network and n, which is 0 if unknown, and then by code."""
    sized = with_networks(runs).fillna({"n": 0})
    unsolved = dict(iter(sized[~sized["status"].isin(ANSWERED)].groupby(["network", "n", "code"])))
    entries: dict[tuple[str, float], dict[str, _Entry]] = {}
    for line in summary.fillna({"n": 0}).to_dict("records"):
        network, code = (line["network"], line["n"]), line["code"]
        own = entries.setdefault(network, dict.fromkeys(codes, _Entry()))
        own[code] = _entry(line, unsolved.get((*network, code)))
    return entries


def _best(entries: Mapping[str, _Entry]) -> list[str]:
    """A code without rivals is not the best."""
    times = {code: entry.seconds for code, entry in entries.items() if entry.seconds >= 0}
    return [code for code in times if len(entries) > 1 and times[code] == min(times.values())]


def _entry(line: Mapping[Any, Any], unsolved: pd.DataFrame | None) -> _Entry:
    text = number(line["seconds"])
    if line["solved"] > 1 and line["seconds"] > 0:
        text += f" ({number(line['seconds_least'])}–{number(line['seconds_most'])})"
    if unsolved is None:
        return _Entry(text, line["seconds"])
    counts = {_WORDS.get(status, status): n for status, n in Counter(unsolved["status"]).items()}
    if line["solved"]:
        return _Entry(f"{text} ({', '.join(f'{n} {word}' for word, n in counts.items())})")
    limit = unsolved["time_limit"].min()
    causes = counts.keys() - {RunStatus.SKIPPED}
    if causes and causes <= {"time-out", RunStatus.STOPPED} and limit > 0:
        return _Entry(f"> {limit:g}", limit=limit)
    return _Entry(", ".join(counts))


def _row(
    name: str, n: float, entries: Mapping[str, _Entry], baseline: str | None
) -> dict[tuple[str, str], str]:
    row = {("", "instance"): name, ("", "n"): whole(n) if n else ""}
    for code, entry in entries.items():
        row[code, "seconds"] = entry.text
        if baseline and code != baseline:
            row[code, "ratio"] = _ratio(entry, entries[baseline])
    return row


def _ratio(entry: _Entry, base: _Entry) -> str:
    """A time-out on one side gives a bound."""
    for sign, above, below in [
        ("", entry.seconds, base.seconds),
        ("> ", entry.limit, base.seconds),
        ("< ", entry.seconds, base.limit),
    ]:
        if above > 0 and below > 0:
            return sign + number(above / below)
    return ""


def _totals(
    runs: pd.DataFrame, summary: pd.DataFrame, codes: list[str], baseline: str | None
) -> list[dict[tuple[str, str], str]]:
    sums = summary.groupby("code")[["solved", "runs"]].sum()
    solved = {(code, "seconds"): "{:,}/{:,}".format(*sums.loc[code]) for code in codes}
    totals = [{("", "instance"): "runs solved", **solved}]
    if baseline and len(codes) > 1:
        means = {
            (code, "ratio"): "> " * is_bound + number(ratio) if ratio > 0 else "–"
            for code, ratio, is_bound in ratios_to(runs, baseline).itertuples()
        }
        totals.append({("", "instance"): "geometric mean", **means})
    return totals


def _short_names(names: list[str]) -> dict[str, str]:
    """Without the folder that all the files share."""
    paths = [name for name in names if "/" in name]
    shared = os.path.commonprefix(paths).rpartition("/")[0] + "/"  # noqa: RUF071
    short = {name: name.removeprefix(shared) for name in names}
    return short if len(set(short.values())) == len(names) else {name: name for name in names}


def _caption(runs: pd.DataFrame, baseline: str | None) -> str:
    sentences = [
        "Median seconds over seeds and repeats, with their range, and the best in bold.",
        "> marks a time-out, and runs that gave no answer are counted after the time."
        * (not runs["status"].isin(ANSWERED).all()),
        f"Ratios are to {baseline}, and each mean is over all the instances that it solved."
        * bool(baseline),
        "There a time-out counts as its limit, and any other failure leaves no mean."
        * bool(baseline and not runs["status"].isin(ANSWERED).all()),
    ]
    return " ".join(filter(None, [*sentences, *what_times_cover(runs)]))
