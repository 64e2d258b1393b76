"""Medians with their spread, for each network and code, and how they grow with n."""

import pandas as pd

from mcfbench.experiments._results.statistics import (
    LEAST_SIZES,
    growth_exponent,
    growth_fit,
    outcome,
)
from mcfbench.experiments._sweep import ANSWERED, COLUMNS, COUNTS, PART_PREFIX
from mcfbench.solver._engines import CONSTANTS

OPERATIONS = ("pushes", "relabels", "pivots")
MEASURES = ("seconds", *OPERATIONS)


def summarise(runs: pd.DataFrame) -> pd.DataFrame:
    """One row for each network and code, over its seeds and repeats.

    `network` is a family if the instance was asked for by size, and otherwise the instance.
    `n` is that size, or else the number of nodes. `solved` of the `runs` gave an answer, and only
    those are measured: `seconds`, `pushes`, `relabels` and `pivots` are medians, each with its
    `_least` and `_most`; `cpu_seconds` and `process_seconds` are medians, and `peak_mb` is a
    maximum. `outcome` tells what became of the runs, such as "1 time-limit, 3 skipped".
    """
    solved = runs["status"].isin(ANSWERED)
    names = [*MEASURES, "cpu_seconds", "process_seconds", "peak_mb"]
    measured = {name: runs[name].astype(float).where(solved) for name in names}
    table = with_networks(runs).assign(solved=solved, **measured)
    spread = {"": "median", "_least": "min", "_most": "max"}
    summary = table.groupby(["network", "n", "code"], sort=False, dropna=False).agg(
        family=("family", "first"),
        runs=("status", "size"),
        solved=("solved", "sum"),
        **{name + end: (name, how) for name in MEASURES for end, how in spread.items()},
        cpu_seconds=("cpu_seconds", "median"),
        peak_mb=("peak_mb", "max"),
        outcome=("status", outcome),
        process_seconds=("process_seconds", "median"),
    )
    places = {
        "network": {name: place for place, name in enumerate(table["network"].unique())},
        "code": {code: place for place, code in enumerate(ordered_codes(runs))},
    }
    return summary.reset_index().sort_values(
        ["network", "n", "code"],
        key=lambda column: (
            column.map(places[str(column.name)]) if column.name in places else column
        ),
        ignore_index=True,
    )


def reported_counts(runs: pd.DataFrame) -> pd.DataFrame:
    """For each network and program, the medians of the counts that `summarise` has no place for."""
    own = with_networks(runs)[runs["command"].ne("") & runs["status"].isin(ANSWERED)]
    known = {*COLUMNS, "code"} - set(COUNTS) | set(OPERATIONS)
    names = [name for name in runs if name not in known and not str(name).startswith(PART_PREFIX)]
    medians = own.groupby(["network", "n", "code"], sort=False)[names].median()
    return medians.dropna(how="all").dropna(how="all", axis="columns").reset_index()


def with_networks(runs: pd.DataFrame) -> pd.DataFrame:
    """Adds `network`, and makes `n` the same for all seeds of a size, run or not."""
    sized = runs["size"].notna() & (runs["family"] != "")
    nodes = runs.groupby("instance")["n"].transform("max")
    return runs.assign(
        network=runs["family"].where(sized, runs["instance"]), n=runs["size"].where(sized, nodes)
    )


def ordered_codes(runs: pd.DataFrame) -> list[str]:
    """By algorithm, heuristics and α, whatever the order in which the runs finished."""
    axes = ["algorithm", "heuristics", "order", "pivot", "first_tree", "skip", "alpha"]
    codes = runs.drop_duplicates("code").fillna(dict.fromkeys(CONSTANTS, 1))
    return codes.sort_values([*axes, *CONSTANTS])["code"].tolist()


def growth(summary: pd.DataFrame) -> pd.DataFrame:
    """The k for which each median grows as n^k, over the sizes at which every run was solved."""
    whole = summary[summary["solved"] == summary["runs"]]
    rows = [
        {"network": network, "code": code, "n_least": sizes["n"].min(), "n_most": sizes["n"].max()}
        | {f"{name}_exponent": growth_exponent(sizes.set_index("n")[name]) for name in MEASURES}
        | {"seconds_exponent_margin": growth_fit(sizes.set_index("n")["seconds"])[1]}
        for (network, code), sizes in whole.groupby(["network", "code"], sort=False)
        if len(sizes) >= LEAST_SIZES
    ]
    return pd.DataFrame(rows)
