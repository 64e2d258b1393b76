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
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pandas as pd
from peers_report import LEMON, Ratio, markdown, measure, plot, seconds_table, targets_table

from mcfbench.cli import ProgressBar, reported
from mcfbench.experiments._drawing import render
from mcfbench.experiments._report import write_file
from mcfbench.experiments._results import load_runs
from mcfbench.experiments._sweep import (
    MANIFEST,
    RUNS,
    File,
    Grid,
    codes,
    generated,
    machine,
    run_sweep,
)
from mcfbench.generators import FAMILIES

SEEDS = (69013527, 91208735, 73460581)  # kept for judging: tune on others, with --seeds
SMALL = 2**13  # up to this size there is time for every seed, and for repeats
REPEATS = 3
SLOW_CODES = ("ortools",)  # not repeated

EIGHT = (
    *("goto-8", "goto-16", "grid-square", "grid-long", "grid-wide"),
    *("netgen-hi", "netgen-lo", "netgen-bkv"),
)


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
    parser.add_argument(
        "--out", type=Path, help="default: the suite's, or out/bench if it is varied"
    )
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    suite = SUITES[options.suite]
    varied = options.families or options.sizes or options.codes or options.seeds
    options.codes = options.codes or list(suite.codes)
    out = options.out or Path("out/bench" if varied else suite.folder)
    unfinished = out / "unfinished"
    if (unfinished / RUNS).exists():
        warnings.warn(f"resuming; to start afresh, remove {unfinished}", stacklevel=1)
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
