"""The statistics that figures, claims and reports share."""

import math
from collections import Counter
from collections.abc import Iterable

import numpy as np
import pandas as pd

from mcfbench.experiments._results.intervals import student_quantile

LEAST_SIZES = 3


def geometric_mean(values: "pd.Series[float]") -> float:
    """Of the values that are positive and finite. NaN if there are none."""
    return float(np.exp(np.log(_with_logarithm(values).astype(float)).mean()))


def growth_exponent(by_size: "pd.Series[float]") -> float:
    """The k of the least-squares fit of n^k, on logarithmic axes. NaN with under three sizes."""
    return growth_fit(by_size)[0]


def growth_fit(by_size: "pd.Series[float]") -> tuple[float, float]:
    """The exponent, and half the width of its interval. Two points would fit any law exactly."""
    points = _with_logarithm(by_size[by_size.index > 0])
    if points.index.nunique() < LEAST_SIZES:
        return math.nan, math.nan
    x, y = np.log(points.index.to_numpy(float)), np.log(points.to_numpy(float))
    slope, intercept = np.polyfit(x, y, 1)
    freedom = len(x) - 2
    variance = np.sum((y - slope * x - intercept) ** 2) / freedom / np.sum((x - x.mean()) ** 2)
    return float(slope), student_quantile(freedom) * math.sqrt(variance)


def outcome(statuses: "pd.Series[str]") -> str:
    """The one status of some runs, or how many had each."""
    return str(statuses.iloc[0]) if statuses.nunique() == 1 else tally(statuses)


def tally(words: Iterable[str]) -> str:
    """Such as "2 optimal, 1 crashed"."""
    return ", ".join(f"{count:,} {word}" for word, count in Counter(words).items())


def _with_logarithm(values: "pd.Series[float]") -> "pd.Series[float]":
    return values[values.between(0, math.inf, "neither")]
