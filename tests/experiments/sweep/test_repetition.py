"""Short solves are repeated, and the fixed cost of a call is noted beside them."""

from types import SimpleNamespace

from mcfbench.experiments._sweep import Code, Grid, generated, run_sweep
from mcfbench.experiments._sweep.repetition import steadied


def solved(seconds, status="optimal"):
    return SimpleNamespace(status=status, seconds={"solve": seconds})


def steady(first, *later, status="optimal"):
    later = iter(later)

    def solve(network):
        return solved(next(later) if network == "network" else 0.25)

    solution, columns = steadied(solve, "network", solved(first, status), least_seconds=10)
    return solution.seconds["solve"], columns


def test_a_short_solve_is_repeated_until_it_has_taken_long_enough_and_the_median_counts():
    assert steady(4, 1, 2, 9, 3, 100) == (3, {"timings": 5, "call_seconds": 0.25})


def test_a_long_solve_is_timed_once():
    assert steady(11) == (11, {"timings": 1, "call_seconds": 0.25})


def test_repetition_ends_even_if_the_clock_stands_still():
    assert steady(0, *[0] * 99)[1]["timings"] == 51


def test_a_solve_that_ran_out_of_time_is_not_repeated():
    assert steady(1, status="time-limit") == (1, {})


def test_only_a_grid_that_asks_for_it_is_repeated(tmp_path):
    instances = generated(["placement"], [10], [1])
    grids = [
        Grid(instances, [Code.of("ssp")]),
        Grid(instances, [Code.of("ssp-plain")], least_seconds=60),
    ]
    rows = {row["algorithm"]: row for row in run_sweep(grids, tmp_path).rows}
    assert not rows["ssp"].get("timings")
    assert rows["ssp-plain"]["timings"] == "51"
    assert float(rows["ssp-plain"]["call_seconds"]) > 0
