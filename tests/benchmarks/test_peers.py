"""The arithmetic behind the headline figures, on made-up times."""

from importlib import import_module
from pathlib import Path

import pytest

from mcfbench.experiments._results import as_frame
from mcfbench.experiments._sweep import Code, Generated, Run, make_row

CODES = ["auto", "lemon-simplex", "lemon-cost-scaling"]


@pytest.fixture
def targets(monkeypatch):
    """From the seconds or statuses of the repeats of CODES, by family and seed, to the verdicts."""
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "benchmarks")
    report = import_module("peers_report")

    def judge(results):
        rows = [
            make_row(
                Run(Generated(family, 64, seed), Code(code), repeat, 60),
                {"status": end} if isinstance(end, str) else {"status": "optimal", "seconds": end},
            )
            for (family, seed), by_code in results.items()
            for code, repeats in zip(CODES, by_code, strict=True)
            for repeat, end in enumerate(repeats, 1)
        ]
        times = report.measure(as_frame(rows), "seconds", CODES)
        table = report.targets_table(times, [report.Ratio("auto", report.LEMON, {64: 2}, 1)])
        return table[["measured", "met"]].to_numpy().tolist()

    return judge


def test_ratios_are_to_the_better_rival_of_each_family(targets):
    results = {
        ("goto-8", 1): [[1, 9, 0.5], [32], [50]],
        ("goto-8", 2): [[4], [32], [50]],
        ("netgen-hi", 1): [[2], ["time-limit"], [1]],
    }
    assert targets(results) == [["2.83×", "yes"], ["0.50×", "no"]]


def test_a_rival_that_is_out_of_time_counts_as_the_limit(targets):
    assert targets({("goto-8", 1): [[20], ["time-limit"], ["skipped"]]}) == [["≥ 3.00×", "yes"]] * 2


@pytest.mark.parametrize("end", ["time-limit", "crashed"])
def test_no_target_is_met_while_our_own_code_fails(targets, end):
    results = {("goto-8", 1): [[0.001], [50], [50]], ("netgen-hi", 1): [[end], [50], [50]]}
    assert [met for _, met in targets(results)] == ["no", "no"]
