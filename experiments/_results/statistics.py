"""The statistics that figures, claims and reports share."""

import math
from collections import Counter
from collections.abc import Iterable

import numpy as np
import pandas as pd


def geometric_mean(values: "pd.Series[float]") -> float:
    """Of the values that are positive and finite. NaN if there are none."""
    return float(np.exp(np.log(_with_logarithm(values).astype(float)).mean()))


def growth_exponent(by_size: "pd.Series[float]") -> float:
    """The k of the least-squares fit of n^k, on logarithmic axes. NaN without two sizes."""
    points = _with_logarithm(by_size[by_size.index > 0])
    if points.index.nunique() < 2:
        return math.nan
    return float(np.polyfit(np.log(points.index.to_numpy(float)), np.log(points), 1)[0])


def outcome(statuses: "pd.Series[str]") -> str:
    """The one status of some runs, or how many had each."""
    return str(statuses.iloc[0]) if statuses.nunique() == 1 else tally(statuses)


def tally(words: Iterable[str]) -> str:
    """Such as "2 optimal, 1 crashed"."""
    return ", ".join(f"{count:,} {word}" for word, count in Counter(words).items())


def _with_logarithm(values: "pd.Series[float]") -> "pd.Series[float]":
    return values[values.between(0, math.inf, "neither")]
