"""Codes against each other, instance by instance."""

import numpy as np
import pandas as pd

from mcfbench.experiments._results.statistics import OUT_OF_TIME, geometric_mean
from mcfbench.experiments._results.summary import OPERATIONS
from mcfbench.experiments._sweep import ANSWERED


def ratios_to_best(runs: pd.DataFrame, measure: str = "seconds") -> pd.DataFrame:
    """Instances × codes: the median over repeats, divided by the least of its row.

    An entry is infinite if the code gave no answer, and NaN if it was never tried.
    """
    least = 1e-9 if measure == "seconds" else 1  # keeps a ratio to zero finite
    values = runs[measure].clip(lower=least).where(runs["status"].isin(ANSWERED), np.inf)
    medians = runs.assign(value=values).pivot_table("value", "instance", "code", "median")
    return medians.div(medians.min(axis=1).replace(np.inf, 1), axis=0)


def shared_instances(runs: pd.DataFrame) -> pd.DataFrame:
    """The largest block of runs in which two or more codes were all tried on the same instances."""
    tried = {name: frozenset(own) for name, own in runs.groupby("instance")["code"]}
    blocks = [
        (codes, [name for name, own in tried.items() if own >= codes])
        for codes in dict.fromkeys(tried.values())
        if len(codes) > 1
    ]
    if not blocks:
        return runs.iloc[:0]
    codes, instances = max(blocks, key=lambda block: len(block[0]) * len(block[1]))
    return runs[runs["code"].isin(codes) & runs["instance"].isin(instances)]


def ranking(runs: pd.DataFrame) -> pd.DataFrame:
    """One row for each code, best first, with the geometric means of its ratios to the best.

    A run that was out of time counts as taking the limit, so that its code's ratio is a lower
    bound. Otherwise a code is measured on the instances that it solved.
    """
    times = ratios_to_best(runs)
    late = runs["status"].isin(OUT_OF_TIME) & runs["time_limit"].notna()
    bounded = runs.assign(
        seconds=runs["seconds"].mask(late, runs["time_limit"]),
        status=runs["status"].mask(late, ANSWERED[0]),
    )
    table = pd.DataFrame(
        {
            "instances": times.count(),
            "solved": times.lt(np.inf).sum(),
            "fastest": times.eq(1).sum(),
            "seconds_ratio": ratios_to_best(bounded).apply(geometric_mean),
        }
        | {f"{name}_ratio": ratios_to_best(runs, name).apply(geometric_mean) for name in OPERATIONS}
    )
    table = table.sort_values(["solved", "seconds_ratio"], ascending=[False, True])
    return table.rename_axis("code").reset_index()


def profile(ratios: "pd.Series[float]") -> "pd.Series[float]":
    """Dolan and Moré's share of instances within τ of the best, at each τ where it steps."""
    steps = ratios[ratios < np.inf].value_counts().sort_index()
    return steps.cumsum() / ratios.count()
