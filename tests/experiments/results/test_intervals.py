"""The verdicts of `compare`, on simulated timings."""

from collections import Counter

import numpy as np
import pytest
from scipy import stats

from mcfbench.experiments._results.intervals import estimate, student_quantile

TRIALS = 200


def simulated(rng, instances, repeats):
    """Factors on the true times: 2% for the sweep, 3% for an instance's turn and 5% for each run.

    One run in 30 is also disturbed, and takes up to half as long again.
    """
    shape = instances, repeats
    noise = rng.normal(0, 0.02) + rng.normal(0, 0.03, (instances, 1)) + rng.normal(0, 0.05, shape)
    return np.exp(noise) * np.where(rng.random(shape) < 1 / 30, rng.uniform(1, 1.5, shape), 1)


def trials(slowdown, instances, repeats, count=TRIALS):
    rng = np.random.default_rng([instances, repeats])
    for _ in range(count):
        true = 10 ** rng.uniform(-3, 1, (instances, 1))
        old, new = (true * factor * simulated(rng, instances, repeats) for factor in (1, slowdown))
        yield estimate(list(zip(old, new, strict=True)))


@pytest.mark.parametrize(("instances", "repeats"), [(3, 5), (6, 3), (12, 1), (24, 3)])
def test_a_fifth_slower_is_found_and_noise_is_not(instances, repeats):
    unchanged = Counter(one.verdict for one in trials(1, instances, repeats))
    assert unchanged["slower"] < 0.05 * TRIALS and unchanged["faster"] < 0.05 * TRIALS
    slowed = list(trials(1.2, instances, repeats))
    assert sum(one.verdict == "slower" for one in slowed) > 0.9 * TRIALS
    assert sum(one.low < 1.2 < one.high for one in slowed) > 0.92 * TRIALS


@pytest.mark.parametrize("instances", [1, 2])
def test_noise_is_not_called_slower_on_very_few_instances_either(instances):
    assert sum(one.verdict == "slower" for one in trials(1, instances, 10)) < 0.05 * TRIALS


def test_without_drift_the_interval_is_the_paired_t_interval():
    old, new = np.random.default_rng(1).uniform(1, 2, (2, 9, 1))
    found = estimate(list(zip(old, new, strict=True)), drift=0)
    expected = stats.ttest_rel(np.log(new[:, 0]), np.log(old[:, 0])).confidence_interval()
    assert (found.low, found.high) == pytest.approx(np.exp(expected), 1e-6)


@pytest.mark.parametrize("freedom", [1, 2, 5, 30, 1000, 100_000])
def test_the_quantile_is_scipys(freedom):
    assert student_quantile(freedom) == pytest.approx(stats.t.ppf(0.975, freedom), 1e-4)
