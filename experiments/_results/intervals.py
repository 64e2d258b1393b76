"""How much a time has changed between two sweeps, and how sure that is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

import numpy as np

CONFIDENCE = 0.95
DRIFT = 0.07
"""By how much a machine's speed may differ from one sweep to the next. No repeat can show it."""

_ENOUGH_INSTANCES = 5  # for their scatter alone to measure the noise
_LEAST_SECONDS = 1e-6  # stands in for a time of 0

Times = Sequence[float]


class Verdict(StrEnum):
    FASTER = "faster"
    SLOWER = "slower"
    SAME = "same"
    UNCLEAR = "unclear"


@dataclass(frozen=True)
class Estimate:
    """New time over old, with its interval. All are NaN if there is nothing to tell them from."""

    ratio: float = math.nan
    low: float = math.nan
    high: float = math.nan
    verdict: Verdict = Verdict.UNCLEAR


def estimate(pairs: Sequence[tuple[Times, Times]], drift: float = DRIFT) -> Estimate:
    """From the old and the new repeats on each instance: the geometric mean of their ratios.

    The interval is Student's, on logarithms, with the drift added in quadrature.
    """
    if not pairs:
        return Estimate()
    logs = [[np.log(np.maximum(times, _LEAST_SECONDS)) for times in pair] for pair in pairs]
    changes = [math.log(np.median(np.exp(new)) / np.median(np.exp(old))) for old, new in logs]
    centre, allowance = float(np.mean(changes)), math.log1p(drift)
    variance, freedom = _variance_of_mean(changes, [times for pair in logs for times in pair])
    if not freedom:
        return Estimate(math.exp(centre))
    unseen = allowance / len(pairs)  # an instance's repeats share their luck, which others even out
    reach = math.hypot(student_quantile(freedom) * math.sqrt(variance), allowance, unseen)
    verdict = Verdict.UNCLEAR
    if abs(centre) > reach:
        verdict = Verdict.SLOWER if centre > 0 else Verdict.FASTER
    elif abs(centre) + reach <= allowance + math.log1p(DRIFT):
        verdict = Verdict.SAME
    return Estimate(math.exp(centre), math.exp(centre - reach), math.exp(centre + reach), verdict)


def _variance_of_mean(changes: Times, repeats: Sequence[np.ndarray]) -> tuple[float, int]:
    """With its degrees of freedom. A few instances may agree by chance, so repeats count then."""
    count = len(changes)
    between = float(np.var(changes, ddof=1)) / count if count > 1 else 0
    freedom = sum(len(times) - 1 for times in repeats)
    if count >= _ENOUGH_INSTANCES or not freedom:
        return between, count - 1
    of_one_run = sum(len(times) * float(np.var(times)) for times in repeats) / freedom
    within = of_one_run * sum(1 / len(times) for times in repeats) / count**2
    return max(between, within), freedom + count - 1


@cache
def student_quantile(freedom: int) -> float:
    """What |T| stays below with our confidence. The density of atan(T/√k) is cos^(k−1)."""
    edges = np.linspace(0, math.pi / 2, 100_001)
    mass = np.cumsum(np.cos((edges[1:] + edges[:-1]) / 2) ** (freedom - 1))
    return math.sqrt(freedom) * math.tan(np.interp(CONFIDENCE * mass[-1], mass, edges[1:]))
