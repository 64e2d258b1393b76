import math
import random
import statistics

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from mcfbench.experiments._report import number
from mcfbench.experiments._results.comparison import (
    profile,
    ranking,
    ratios_to_best,
    tiny_instances,
)
from mcfbench.experiments._results.statistics import growth_exponent, growth_fit
from mcfbench.experiments._results.summary import growth, summarise
from mcfbench.experiments._results.troubles import contention
from mcfbench.experiments._sweep import Generated
from support.runs import frame, row


def goto(size, seed=1):
    return Generated("goto-8", size, seed)


def test_a_summary_measures_only_the_runs_that_gave_an_answer():
    rows = [row(goto(256, seed), "ssp", seconds) for seed, seconds in enumerate([9, 1, 2], 1)]
    rows += [row(goto(256, 4), "ssp", 60, "time-limit"), row(goto(512), "ssp", "", "skipped", n="")]
    small, large = summarise(frame(rows)).to_dict("records")
    assert (small["seconds"], small["seconds_least"], small["seconds_most"]) == (2, 1, 9)
    assert (small["runs"], small["solved"], small["outcome"]) == (4, 3, "3 optimal, 1 time-limit")
    assert (large["n"], large["outcome"]) == (512, "skipped")
    assert math.isnan(large["seconds"])


def test_files_of_one_size_are_not_pooled():
    summary = summarise(frame([row("a.min", "ssp", 1), row("b.min", "ssp", 3)]))
    assert summary[["network", "seconds"]].to_numpy().tolist() == [["a.min", 1], ["b.min", 3]]


def test_growth_leaves_out_a_size_at_which_only_the_easy_seeds_finished():
    rows = [row(goto(n), "ssp", 1e-6 * n**1.5) for n in (256, 512, 1024)]
    rows += [row(goto(2048), "ssp", 1e-3), row(goto(2048, 2), "ssp", 60, "time-limit")]
    (fit,) = growth(summarise(frame(rows))).to_dict("records")
    assert fit["seconds_exponent"] == pytest.approx(1.5)
    assert fit["n_most"] == 1024


def test_two_sizes_have_no_exponent():
    assert math.isnan(growth_exponent(pd.Series({128: 0.5, 256: 1.0, 512: math.inf, 1024: 0.0})))
    assert growth(summarise(frame([row(goto(n), "ssp", n) for n in (256, 512)]))).empty


def test_an_exponent_has_the_interval_of_a_regression():
    times = pd.Series({256: 1.0, 512: 2.5, 1024: 4.0, 2048: 13.0})
    fit = stats.linregress(np.log(times.index), np.log(times))
    assert growth_fit(times) == pytest.approx((fit.slope, fit.stderr * stats.t.ppf(0.975, 2)), 1e-4)


@pytest.mark.parametrize("seed", range(5))
def test_profiles_and_ranks_agree_with_their_definitions(seed):
    rng = random.Random(seed)
    files, codes = [f"{k}.min" for k in range(12)], ["a", "b", "c"]
    time = {(f, c): rng.choice([1, 2, 3, 5, math.inf]) for f in files for c in codes}
    runs = frame(
        [row(f, c, min(t, 60), "optimal" if t < 60 else "time-limit") for (f, c), t in time.items()]
    )
    best = {f: min(time[f, c] for c in codes) for f in files}
    ratios, ranks = ratios_to_best(runs), ranking(runs).set_index("code")
    for c in codes:
        solved = [time[f, c] / best[f] for f in files if time[f, c] < math.inf]
        expected = {tau: sum(r <= tau for r in solved) / len(files) for tau in solved}
        assert profile(ratios[c]).to_dict() == pytest.approx(expected)
        bounded = [min(time[f, c], 60) / min(best[f], 60) for f in files]
        assert ranks.loc[c, "seconds_ratio"] == pytest.approx(statistics.geometric_mean(bounded))
        assert ranks.loc[c, ["solved", "fastest"]].tolist() == [len(solved), solved.count(1)]


def test_a_code_that_solved_only_some_is_ranked_with_what_it_did_not():
    rows = [row(f, c, 2) for f in "wxyz" for c in "ab"]
    rows += [row("w", "c", 1), row("x", "c", 1), row("x", "c", 1), row("x", "c", "", "wrong")]
    ranks = ranking(frame(rows), baseline="a").set_index("code")
    told = ranks.loc["c", ["solved", "instances", "unsolved"]].tolist()
    assert told == [1, 4, "1 wrong, 2 not run"] and math.isnan(ranks.loc["c", "baseline_ratio"])
    assert profile(ratios_to_best(frame(rows))["c"]).to_dict() == {1: 0.25}


@pytest.mark.parametrize(("largest", "tiny"), [(5, ["x", "y"]), (0.01, ["x"]), (0.001, [])])
def test_what_is_tiny_depends_on_the_largest_instance(largest, tiny):
    times = {"x": 0.0001, "y": 0.001, "z": largest}
    rows = [row(f, c, t * k) for f, t in times.items() for c, k in [("a", 1), ("b", 30)]]
    rows += [row("failed", "a", 0.0001), row("failed", "b", "", "crashed")]
    assert tiny_instances(frame(rows))[0] == tiny


@pytest.mark.parametrize(("waiting", "lines"), [(0.5, 1), (0.01, 0)])
def test_a_busy_machine_is_noticed_for_programs_too(waiting, lines):
    sleepy = row("x", "mine", 1, clock="process", cpu_seconds=0.1, waiting=waiting)
    assert len(list(contention(frame([sleepy])))) == lines


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (0.00012345, "0.000123"), (9.996, "10.0"), (12345.6, "12,346"), (math.nan, "")],
)
def test_number(value, text):
    assert number(value) == text
