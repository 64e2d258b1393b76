"""The section of a report that sets our codes beside the best peer."""

from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import PurePath

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from mcfbench.experiments._drawing import frame, labels, value_scale
from mcfbench.experiments._report.charts import Style
from mcfbench.experiments._report.document import Data, Part, Picture, Table, number, whole
from mcfbench.experiments._results import (
    bounded_medians,
    factor,
    geometric_mean,
    mean_speed_ups,
    medians,
    speed_ups,
)

NAME = "speed-up"
_MOST_DRAWN = 40  # networks in a group
_MOST_PANELS = 6


def speed_up_parts(runs: pd.DataFrame, styles: Mapping[str, Style]) -> Iterator[Part]:
    if (table := speed_ups(runs)).empty:
        return
    means = mean_speed_ups(table)
    best = table[table["code"] == (code := means["code"].iloc[0])]
    yield Table(
        "How many times as fast each of our codes is as the best peer of an instance: the "
        "geometric mean, and the worst. ≥ and ≤ mark the bounds that runs out of time leave.",
        means.assign(instances=means["instances"].map(whole)),
    )
    caption = f"Seconds of {code} and of the best peer, as geometric means over the seeds."
    yield Table(caption, pd.DataFrame(_row(own) for own in _networks(best)))
    groups = {str(group): _networks(own) for group, own in best.groupby("group", sort=False)}
    if len(groups) <= _MOST_PANELS and max(map(len, groups.values())) <= _MOST_DRAWN:
        yield Picture(NAME, "Time on each network", partial(_plot, runs, groups, styles))
    yield Data(NAME, table)


def _networks(table: pd.DataFrame) -> list[pd.DataFrame]:
    """The rows of each network and size, with the sizes of a family together."""
    families = (own for _, own in table.groupby(["group", "network"]))
    return [seeds for own in families for _, seeds in own.groupby("n", dropna=False)]


def _row(seeds: pd.DataFrame) -> dict[str, str]:
    first, is_least, is_most = seeds.iloc[0], seeds["is_least"].any(), seeds["is_most"].any()
    ours = geometric_mean(seeds["seconds"]) if seeds["seconds"].notna().all() else np.nan
    theirs = geometric_mean(seeds["peer_seconds"])
    return {
        "network": first["network"],
        "n": whole(first["n"]),
        "m": whole(first["m"]),
        "seconds": f"{'≥ ' if is_most else ''}{number(ours)}" if ours > 0 else "–",
        "best peer": ", ".join(seeds["peer"].unique()),
        "its seconds": f"{'≥ ' if is_least else ''}{number(theirs)}",
        "speed-up": factor(theirs / ours, is_least, is_most),
    }


def _plot(
    runs: pd.DataFrame, groups: Mapping[str, list[pd.DataFrame]], styles: Mapping[str, Style]
) -> Figure:
    times, is_bound = bounded_medians(runs), medians(runs).eq(np.inf)
    note = "Further left is faster. A hollow mark is a run that was stopped there."
    if not all(style.marker for style in styles.values()):
        note += f" Of {len(styles)} codes, the fastest and the slowest are shown."
        styles = {code: style for code, style in styles.items() if style.marker}
    figure, panels = frame(
        "Time to solve",
        note,
        panels=len(groups),
        columns=min(len(groups), 3),
        size=(6, 1 + 0.36 * max(map(len, groups.values()))),
        legend=[style.handle() for style in styles.values()],
    )
    for axes, (title, networks) in zip(panels, groups.items(), strict=True):
        rows, shown = np.arange(len(networks)), []
        for place, (code, style) in enumerate(styles.items()):
            seconds = [geometric_mean(times.loc[own["instance"], code]) for own in networks]
            late = [is_bound.loc[own["instance"], code].any() for own in networks]
            aside = 0.7 * ((place + 0.5) / len(styles) - 0.5)
            faces = ["none" if one else style.colour for one in late]
            axes.scatter(seconds, rows + aside, 30, marker=style.marker, fc=faces, ec=style.colour)
            shown += seconds
        value_scale(axes, "x", shown)
        names = [_name(own.iloc[0]) for own in networks]
        axes.set_yticks(rows, list(map(labels(names, 34).__getitem__, names)))
        axes.set_yticks(rows + 0.5, minor=True)
        axes.tick_params(axis="y", which="both", length=0)
        axes.set(title=title, xlabel="solve time (s)", ylim=(len(networks) - 0.5, -0.5))
        axes.grid(axis="x")
        axes.grid(axis="y", which="minor")
    return figure


def _name(row: pd.Series) -> str:
    if row["network"] == row["instance"]:
        return PurePath(row["network"]).name
    return f"{row['network']}, n = {whole(row['n'])}"
