"""Times our solvers beside LEMON and OR-Tools, interleaved on one core.

    python benchmarks/peers.py                    the headline table, in results/bench
    python benchmarks/peers.py --suite simplex    our network simplex against LEMON's
    python benchmarks/peers.py --suite wider      `auto` on the other families, and on any FILE

A benchmark that was interrupted resumes. One that finishes replaces the last.
"""

import argparse
import os
import shutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from mcfbench.cli._failures import reported
from mcfbench.cli._progress import ProgressBar
from mcfbench.experiments._figures.statistics import OUT_OF_TIME
from mcfbench.experiments._report.canvas import frame, label, render
from mcfbench.experiments._report.document import number, write_file
from mcfbench.experiments._report.scales import value_scale
from mcfbench.experiments._report.summary import with_networks
from mcfbench.experiments._report.sweep_plots import choose_styles
from mcfbench.experiments._sweep.folder import RUNS
from mcfbench.experiments._sweep.grid import Grid, codes
from mcfbench.experiments._sweep.instances import File, generated
from mcfbench.experiments._sweep.manifest import MANIFEST, machine
from mcfbench.experiments._sweep.rows import ANSWERED
from mcfbench.experiments._sweep.sweep import run_sweep
from mcfbench.experiments._sweep.table import load_runs
from mcfbench.generators import FAMILIES

SEEDS = (69013527, 91208735, 73460581)  # kept for judging: tune on others, with --seeds
SMALL = 2**13  # up to this size there is time for every seed, and for repeats
REPEATS = 3
SLOW_CODES = ("ortools",)  # not repeated

LEMON = ("lemon-simplex", "lemon-cost-scaling")
EIGHT = (
    *("goto-8", "goto-16", "grid-square", "grid-long", "grid-wide"),
    *("netgen-hi", "netgen-lo", "netgen-bkv"),
)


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
class Suite:
    folder: str
    sizes: dict[str, tuple[int, ...]]  # by family
    codes: tuple[str, ...]
    ratios: tuple[Ratio, ...]


SUITES = {
    "headline": Suite(
        "results/bench",
        dict.fromkeys(EIGHT, (2**13, 2**16)),
        ("auto", "cost-scaling", "network-simplex", *LEMON, "ortools"),
        (
            Ratio("cost-scaling", ("lemon-cost-scaling",), {2**13: 3, 2**16: 4}),
            Ratio("auto", LEMON, {2**13: 2, 2**16: 3}, worst_target=1),
        ),
    ),
    "simplex": Suite(
        "results/bench/simplex",
        dict.fromkeys((*EIGHT, "goto-i"), (2**13,)),
        ("network-simplex", "lemon-simplex"),
        (Ratio("network-simplex", ("lemon-simplex",), {2**13: 1}),),
    ),
    "wider": Suite(
        "results/bench/wider",
        {"goto-i": (2**12,)}
        | {
            family: (2**12,) if family.endswith("-sr") else (2**14,)
            for family in FAMILIES
            if family.startswith("lemon-")
        },
        ("auto", *LEMON),
        (Ratio("auto", LEMON, {}, worst_target=1),),
    ),
}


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


def make_grids(suite: Suite, options: argparse.Namespace) -> Iterator[Grid]:
    groups = [([File.of(path) for path in options.files], True)]
    usual = sorted({size for sizes in suite.sizes.values() for size in sizes})
    for family in options.families or suite.sizes:
        for size in options.sizes or suite.sizes.get(family, usual):
            seeds = options.seeds or (SEEDS if size <= SMALL else SEEDS[:1])
            groups.append((generated([family], [size], seeds), size <= SMALL))
    for instances, small in groups:
        for code in codes(options.codes):
            repeats = REPEATS if small and code.algorithm not in SLOW_CODES else 1
            yield Grid(instances, [code], options.repeats or repeats, options.time_limit)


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


def method(runs: pd.DataFrame, options: argparse.Namespace) -> str:
    facts = machine()
    clock = "CPU" if options.cpu else "Wall-clock"
    sampling = "; ".join(
        f"at n = {size:,.0f}, {own['seed'].nunique()} × {own['repeat'].max()}"
        for size, own in runs.groupby("size")
    )
    return (
        f"{clock} seconds to solve, interleaved on one core of {facts['processor']}, with mcfbench "
        f"{facts['version']} built by {facts['compiler']}.\nEach time is the geometric mean over "
        f"seeds of the median over repeats (seeds × most repeats: {sampling}).\nA run that was out "
        f"of time counts as the limit, {options.time_limit:g} s, so ≥ and ≤ mark bounds. A dash is "
        "a run that failed."
    )


def plot(times: Times) -> Figure:
    styles = choose_styles(list(times.seconds.columns), [])
    panels = list(times.seconds.groupby("size"))
    height = 1 + 0.42 * max(len(own) for _, own in panels)
    note = "Further left is faster. A hollow mark was out of time, and stands at the limit."
    legend = [style.handle() for style in styles.values()]
    figure, every = frame(
        "Time to solve",
        note,
        panels=len(panels),
        columns=len(panels),
        size=(5.2, height),
        legend=legend,
    )
    for axes, (size, own) in zip(every, panels, strict=True):
        for place, (code, style) in enumerate(styles.items()):
            rows = np.arange(len(own)) + 0.09 * (place - (len(styles) - 1) / 2)
            faces = np.where(times.late.loc[own.index, code], "none", style.colour)
            axes.scatter(own[code], rows, 36, marker=style.marker, fc=faces, ec=style.colour)
        value_scale(axes, "x", own.to_numpy().ravel())
        axes.set_yticks(range(len(own)), [label(network, 30) for _, network in own.index])
        axes.set_yticks(np.arange(len(own) - 1) + 0.5, minor=True)
        axes.tick_params(axis="y", which="both", length=0)
        title = f"n = {size_text(size)}" if size else size_text(size)
        axes.set(title=title, xlabel="solve time (s)", ylim=(len(own) - 0.5, -0.5))
        axes.grid(axis="x")
        axes.grid(axis="y", which="minor")
    return figure


def parse_options() -> argparse.Namespace:
    def words(text: str) -> list[str]:
        return list(dict.fromkeys(text.split(",")))

    def numbers(text: str) -> list[int]:
        return [2 ** int(word[2:]) if word[:2] == "2^" else int(word) for word in words(text)]

    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", metavar="FILE", help="DIMACS files to add")
    parser.add_argument("--suite", choices=SUITES, default="headline")
    parser.add_argument("--families", type=words, help="in place of the suite's")
    parser.add_argument("--sizes", type=numbers, help="such as 4096,2^13")
    parser.add_argument("--codes", type=words, help="algorithms and peers")
    parser.add_argument("--seeds", type=numbers, help=f"default: {SEEDS[0]}, and two more if small")
    parser.add_argument("--repeats", type=int, help=f"default: 1, or {REPEATS} if small")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds a run")
    parser.add_argument("--cpu", action="store_true", help="compare CPU time, on a busy machine")
    parser.add_argument("--out", type=Path, help="default: results/bench, or a folder in it")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    suite = SUITES[options.suite]
    options.codes = options.codes or list(suite.codes)
    out = options.out or Path(suite.folder)
    unfinished = out / "unfinished"
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})

    grids = list(make_grids(suite, options))
    with ProgressBar("starting") as bar:
        outcome = run_sweep(
            grids, unfinished, progress=lambda step: bar.update(step.done / step.total, str(step))
        )
    runs = load_runs(unfinished, grids)
    times = measure(runs, "cpu_seconds" if options.cpu else "seconds", options.codes)
    ratios = [ratio for ratio in suite.ratios if {ratio.code, *ratio.rivals} <= {*options.codes}]
    tables = [seconds_table(times, ratios), targets_table(times, ratios)]
    paragraphs = [markdown(table) for table in tables if len(table)]
    text = "\n\n".join([*paragraphs, method(runs, options), *outcome.disputes])
    print(text)

    page = f"# Benchmark: {options.suite}\n\n![Time to solve](bench.png)\n\n{text}\n"
    write_file(out / "bench.png", render(partial(plot, times)).png)
    write_file(out / "README.md", page.encode())
    for name in RUNS, MANIFEST:
        (unfinished / name).replace(out / name)
    shutil.rmtree(unfinished)
    return 1 if outcome.disputes else 0


if __name__ == "__main__":
    with reported():
        sys.exit(main())
