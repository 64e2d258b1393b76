"""The tables, plot and files of `peers.py`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from peers_cases import FILES, Case
from peers_contest import REPEAT_SECONDS, Outcome, Rules, Time

from mcfbench.experiments._drawing import frame, label, render, value_scale
from mcfbench.experiments._report import choose_styles, markdown_table, number, write_file
from mcfbench.experiments._results import geometric_mean
from mcfbench.experiments._sweep import RUNS, guard, machine

GROUPS = {
    "dimacs": "DIMACS families (synthetic)",
    "applied": "Applied kinds (synthetic)",
    FILES: "Files",
}


@dataclass(frozen=True)
class SpeedUp:
    """The best peer's time over ours. A stopped run can make it too `low`, or too `high`."""

    value: float
    low: bool = False
    high: bool = False

    def __str__(self) -> str:
        if math.isnan(self.value) or (self.low and self.high):
            return "–"
        return f"{'≥ ' * self.low}{'≤ ' * self.high}{self.value:.2f}×"


@dataclass(frozen=True)
class Entry:
    case: Case
    nodes: int
    arcs: int
    outcome: Outcome

    @property
    def speed_up(self) -> SpeedUp:
        outcome = self.outcome
        if outcome.best_peer is None:
            return SpeedUp(math.nan)
        ours, theirs = outcome.time(outcome.rules.ours[0]), outcome.time(outcome.best_peer)
        return SpeedUp(theirs.seconds / ours.seconds, theirs.is_bound, ours.is_bound)

    def __str__(self) -> str:
        times = (f"{code} {_text(self.outcome.time(code))}" for code in self.outcome.runs)
        return f"{label(self.case.name)}: {self.speed_up}  ({', '.join(times)})"


def write_results(
    out: Path, suite: str, entries: list[Entry], rules: Rules, remarks: Sequence[str], *, cpu: bool
) -> str:
    """Writes README.md, the plot and the runs. Gives the text of the page."""
    groups = {
        title: own
        for group, title in GROUPS.items()
        if (own := [entry for entry in entries if entry.case.group == group])
    }
    blocks = [
        f"How many times faster `{rules.ours[0]}` is than the best peer on each network:",
        markdown_table(headline(groups), padded=True),
        *(f"## {title}\n\n{_seconds_table(own)}" for title, own in groups.items()),
        f"## Method\n\n{_method(rules, cpu)}",
        *remarks,
        *(f"{label(e.case.name)}: {fault}" for e in entries for fault in e.outcome.faults),
    ]
    text = "\n\n".join(blocks)
    page = f"# Benchmark: {suite}\n\n{text}\n\n![Time to solve](bench.png)\n"
    write_file(out / RUNS, _runs_table(entries).to_csv(index=False).encode())
    write_file(out / "README.md", page.encode())
    write_file(out / "bench.png", render(partial(_plot, groups)).png)
    return text


def headline(groups: dict[str, list[Entry]]) -> pd.DataFrame:
    """A network without a ratio, as when our code fails, leaves its group without figures."""
    rows = []
    for title, entries in groups.items():
        ratios = [entry.speed_up for entry in entries]
        values = pd.Series([ratio.value for ratio in ratios])
        low, high = any(ratio.low for ratio in ratios), any(ratio.high for ratio in ratios)
        mean = SpeedUp(geometric_mean(values) if values.notna().all() else math.nan, low, high)
        worst = int(values.fillna(0).argmin())
        least = SpeedUp(ratios[worst].value, ratios[worst].low, high)
        rows.append([title, str(len(entries)), str(mean), str(least), entries[worst].case.name])
    return pd.DataFrame(rows, columns=["group", "networks", "geometric mean", "worst", "worst on"])


def _seconds_table(entries: list[Entry]) -> str:
    cells = pd.DataFrame(
        {"network": label(entry.case.name), "nodes": f"{entry.nodes:,}", "arcs": f"{entry.arcs:,}"}
        | {code: _text(entry.outcome.time(code)) for code in entry.outcome.runs}
        | {"speed-up": str(entry.speed_up)}
        for entry in entries
    )
    return markdown_table(cells, padded=True)


def _runs_table(entries: list[Entry]) -> pd.DataFrame:
    return pd.DataFrame(
        {"group": entry.case.group, "instance": guard(label(entry.case.name))}
        | {"n": entry.nodes, "m": entry.arcs, "algorithm": code, "repeat": repeat}
        | {"status": run.status, "seconds": round(run.seconds, 6), "note": guard(run.note)}
        for entry in entries
        for code, runs in entry.outcome.runs.items()
        for repeat, run in enumerate(runs, 1)
    )


def _text(time: Time) -> str:
    return "≥ " * time.is_bound + (number(time.seconds) or "–")


def _method(rules: Rules, cpu: bool) -> str:
    facts = machine()
    return (
        f"Times are {'processor' if cpu else 'wall-clock'} seconds to solve, on one core of "
        f"{facts['processor']}, with mcfbench {facts['version']} built by {facts['compiler']}.\n"
        "They leave out reading, converting the network for a peer, and the proof that every "
        "answer gets.\n"
        "A peer is stopped once it is slower than the best peer so far, and any run at "
        f"{rules.time_limit:g} s; ≥ and ≤ mark the bounds that this leaves.\n"
        f"Our runs and the best peer's take turns, up to {rules.repeats} times each or until they "
        f"have had {REPEAT_SECONDS} s, and the median counts.\n"
        "A dash is a run that failed, or a network beyond a peer's range."
    )


def _plot(groups: dict[str, list[Entry]]) -> Figure:
    styles = choose_styles(list(next(iter(groups.values()))[0].outcome.runs), [])
    most = max(map(len, groups.values()))
    figure, panels = frame(
        "Time to solve",
        "Further left is faster. A hollow mark is a run that was stopped there.",
        panels=len(groups),
        columns=len(groups),
        size=(5, 1 + 0.36 * most),
        legend=[style.handle() for style in styles.values()],
    )
    for axes, (title, entries) in zip(panels, groups.items(), strict=True):
        shown: list[float] = []
        for place, (code, style) in enumerate(styles.items()):
            times = [entry.outcome.time(code) for entry in entries]
            seconds = [time.seconds for time in times]
            rows = np.arange(len(entries)) + 0.14 * (place - (len(styles) - 1) / 2)
            faces = ["none" if time.is_bound else style.colour for time in times]
            axes.scatter(seconds, rows, 30, marker=style.marker, fc=faces, ec=style.colour)
            shown += seconds
        value_scale(axes, "x", shown)
        axes.set_yticks(range(len(entries)), [label(entry.case.name, 30) for entry in entries])
        axes.set_yticks(np.arange(len(entries)) + 0.5, minor=True)
        axes.tick_params(axis="y", which="both", length=0)
        axes.set(title=title, xlabel="solve time (s)", ylim=(len(entries) - 0.5, -0.5))
        axes.grid(axis="x")
        axes.grid(axis="y", which="minor")
    return figure
