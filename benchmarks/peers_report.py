"""The statistics, tables and plot of `peers.py`."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from mcfbench.experiments._drawing import frame, label, value_scale
from mcfbench.experiments._report import choose_styles, number
from mcfbench.experiments._results import OUT_OF_TIME, with_networks
from mcfbench.experiments._sweep import ANSWERED

LEMON = ("lemon-simplex", "lemon-cost-scaling")


@dataclass(frozen=True)
class Ratio:
    """How many times faster `code` is than the better of `rivals`.

    The targets are by size, for the geometric mean over the families and for the worst of them.
    """

    code: str
    rivals: tuple[str, ...]
    mean_targets: dict[int, float]
    worst_target: float | None = None

    @property
    def name(self) -> str:
        rival = "the better LEMON" if self.rivals == LEMON else self.rivals[0]
        return f"{self.code} over {rival}"


@dataclass(frozen=True)
class Times:
    """Both are indexed by size and network, with a column for each code. A file has size 0."""

    seconds: pd.DataFrame  # NaN if a run failed
    late: pd.DataFrame  # whether a run was out of time, and counts as the limit

    def speed_up(self, ratio: Ratio) -> pd.DataFrame:
        """`value`, and whether a time-out makes it too `low` or too `high`."""
        rivals = self.seconds[list(ratio.rivals)]
        best = rivals.min(axis=1)
        low = (rivals.eq(best, axis=0) & self.late[list(ratio.rivals)]).any(axis=1)
        value = best / self.seconds[ratio.code]
        return pd.DataFrame({"value": value, "low": low, "high": self.late[ratio.code]})


def measure(runs: pd.DataFrame, clock: str, algorithms: list[str]) -> Times:
    """The median over repeats, and then the geometric mean over seeds."""
    late = runs["status"].isin(OUT_OF_TIME)
    seconds = runs[clock].where(runs["status"].isin(ANSWERED)).mask(late, runs["time_limit"])
    runs = with_networks(runs).assign(
        seconds=seconds, late=late, size=runs["size"].fillna(0).astype(int)
    )
    cell = ["size", "network", "algorithm"]
    medians = runs.groupby([*cell, "instance"])["seconds"].median()
    return Times(
        medians.groupby(cell).agg(geometric_mean).unstack()[algorithms],
        runs.groupby(cell)["late"].any().unstack()[algorithms],
    )


def geometric_mean(values: pd.Series) -> float:
    return float(np.exp(np.log(values).mean(skipna=False)))


def seconds_table(times: Times, ratios: list[Ratio]) -> pd.DataFrame:
    cells = times.late.map(lambda late: "≥ " * late) + times.seconds.map(number).replace("", "–")
    for ratio in ratios:
        cells[ratio.name] = [ratio_text(*row) for row in times.speed_up(ratio).to_numpy()]
    cells.insert(0, "n", [size_text(size) for size, _ in cells.index])
    cells.insert(0, "network", [network for _, network in cells.index])
    return cells


def targets_table(times: Times, ratios: list[Ratio]) -> pd.DataFrame:
    rows = []
    for ratio in ratios:
        for size, own in times.speed_up(ratio).groupby("size"):
            low, high = own["low"].any(), own["high"].any()
            mean = geometric_mean(own["value"]), low, high
            rows.append(
                target_row(
                    f"{ratio.name}, geometric mean", size, mean, ratio.mean_targets.get(size)
                )
            )
            if ratio.worst_target:
                worst = own.sort_values("value", na_position="first").iloc[0]
                name = f"{ratio.name}, at worst ({worst.name[1]})"
                least = worst["value"], worst["low"], high
                rows.append(target_row(name, size, least, ratio.worst_target))
    return pd.DataFrame(rows, columns=["ratio", "n", "measured", "target", "met"])


def target_row(
    name: str, size: int, measured: tuple[float, bool, bool], target: float | None
) -> list[str]:
    """A target is not met if our own code ran out of time, or failed."""
    value, _, high = measured
    verdict = (
        [f"{target}×", "yes" if value >= target and not high else "no"] if target else ["", ""]
    )
    return [name, size_text(size), ratio_text(*measured), *verdict]


def ratio_text(value: float, low: bool, high: bool) -> str:
    if np.isnan(value) or (low and high):
        return "–"
    return f"{'≥ ' * int(low)}{'≤ ' * int(high)}{value:.2f}×"


def size_text(size: int) -> str:
    return f"{size:,}" if size else "files"


def markdown(cells: pd.DataFrame) -> str:
    """A table that is as easy to read in a terminal, with all but the first column flush right."""
    lines = [list(cells.columns), *cells.map(label).to_numpy()]
    first, *rest = (max(3, *map(len, column)) for column in zip(*lines, strict=True))
    padded = [[line[0].ljust(first), *map(str.rjust, line[1:], rest)] for line in lines]
    padded.insert(1, ["-" * first, *("-" * (width - 1) + ":" for width in rest)])
    return "\n".join(f"| {' | '.join(line)} |" for line in padded)


def plot(times: Times) -> Figure:
    styles = choose_styles(list(times.seconds.columns), [])
    panels = list(times.seconds.groupby("size"))
    most = max(len(own) for _, own in panels)
    note = "Further left is faster. A hollow mark was out of time, and stands at the limit."
    legend = [style.handle() for style in styles.values()]
    figure, every = frame(
        "Time to solve",
        note,
        panels=len(panels),
        columns=len(panels),
        size=(6, 1 + 0.42 * most),
        legend=legend,
    )
    for axes, (size, own) in zip(every, panels, strict=True):
        for place, (code, style) in enumerate(styles.items()):
            rows = np.arange(len(own)) + 0.09 * (place - (len(styles) - 1) / 2)
            faces = np.where(times.late.loc[own.index, code], "none", style.colour)
            axes.scatter(own[code], rows, 36, marker=style.marker, fc=faces, ec=style.colour)
        value_scale(axes, "x", own.to_numpy().ravel())
        axes.set_yticks(range(len(own)), [label(network, 30) for _, network in own.index])
        axes.set_yticks(np.arange(len(own)) + 0.5, minor=True)
        axes.tick_params(axis="y", which="both", length=0)
        title = f"n = {size_text(size)}" if size else size_text(size)
        axes.set(title=title, xlabel="solve time (s)", ylim=(most - 0.5, -0.5))
        axes.grid(axis="x")
        axes.grid(axis="y", which="minor")
    return figure
