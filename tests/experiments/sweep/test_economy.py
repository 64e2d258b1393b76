"""Which runs are stopped or spared, on a pool that only pretends, and then on real workers."""

import os

import pytest

from mcfbench.experiments._results import as_frame, mean_speed_ups, speed_ups, winners
from mcfbench.experiments._sweep import sweep
from mcfbench.experiments._sweep.attempt import stopped
from mcfbench.experiments._sweep.grid import Code, Grid, codes
from mcfbench.experiments._sweep.instances import File, generated
from mcfbench.experiments._sweep.rearranging import rearranged
from mcfbench.experiments._sweep.rows import make_row
from mcfbench.generators import generate
from mcfbench.solver import solve
from support.networks import random_network
from support.sweeps import linux_only, program, tiny_file
from support.text import read


class ScriptedPool:
    """A code takes its seconds, or ends with its status, from a list whose last entry repeats."""

    def __init__(self, script):
        self.script, self.made, self.running = script, [], []

    def prepare(self, codes):
        return dict.fromkeys(codes, "b1")

    def submit(self, run):
        self.running.append(run)

    def collect(self):
        while self.running:
            run = self.running.pop()
            yield run, make_row(run, {"build": "b1", **self._results(run)})

    def _results(self, run):
        ends = self.script[run.code.algorithm]
        end = ends.pop(0) if len(ends) > 1 else ends[0]
        if isinstance(end, str):
            return {"status": end}
        self.made.append((run.code.algorithm, round(min(end, run.stop_after, run.time_limit), 6)))
        if end > run.stop_after:
            return stopped(run)
        return {"status": "optimal" if end <= run.time_limit else "time-limit", "seconds": end}

    details = dict
    slots = staticmethod(lambda: 1)
    close = staticmethod(lambda: None)


@pytest.fixture
def contest(tmp_path, monkeypatch):
    def hold(auto, one, two, *, size=64, spared=(), stop_slower=True):
        pool = ScriptedPool({"auto": [*auto], "one": [*one], "two": [*two]})
        monkeypatch.setattr(sweep, "LocalPool", lambda *_: pool)
        instances, chosen = generated(["goto-8"], [size], [1]), map(Code, ("one", "two", "auto"))
        grid = Grid(instances, [*chosen], 3, 100, stop_slower=stop_slower, repeat_for=2.5)
        return sweep.run_sweep([grid], tmp_path, spared=spared).rows, pool.made

    return hold


def figures(*rows):
    runs = as_frame([row for own in rows for row in own])
    return mean_speed_ups(speed_ups(runs)).iloc[0].tolist()


def test_a_slower_peer_is_stopped_and_not_repeated(contest):
    rows, made = contest([0.2], [1], [500])
    assert made[:3] == [("auto", 0.2), ("one", 1), ("two", 1.15)]
    assert sorted(made[3:]) == [("auto", 0.2)] * 2 + [("one", 1)] * 2
    assert list(winners(as_frame(rows))) == [
        "auto is 5.00× as fast as the best peer, on goto-8-n64-s1."
    ]


def test_a_slow_first_peer_is_cut_short_and_long_runs_are_not_repeated(contest):
    assert contest([3], [500], [4])[1] == [("auto", 3), ("one", 30), ("two", 4)]


def test_the_limit_grows_until_a_peer_finishes(contest):
    rows, made = contest([3], [60], [40])
    assert made[1:] == [("one", 30), ("two", 30), ("one", 60), ("two", 40)]
    assert figures(rows)[3] == "13.33×"


def test_a_peer_that_lost_to_a_lucky_run_gets_another_try(contest):
    rows, _ = contest([0.1], [0.5, 2], [1])
    assert {row["status"] for row in rows} == {"optimal"} and figures(rows)[3] == "10.00×"


def test_a_resumed_sweep_does_only_what_its_options_no_longer_spare(contest):
    times = [3], [4], [9]
    contest(*times)
    assert contest(*times)[1] == []
    assert contest(*times, stop_slower=False)[1] == [("two", 9)]


def test_the_baseline_is_never_stopped(contest):
    assert ("two", 9) in contest([3], [4], [9], spared=[Code("two")])[1]


def test_ratios_are_of_medians_to_the_best_peer_of_each_instance(contest):
    easy, hard = contest([0.1, 0.9, 0.05], [1.6], [50]), contest([2], [500], [1], size=128)
    assert figures(easy[0], hard[0])[2:] == [2, "2.83×", "0.50×", "goto-8-n128-s1"]


@pytest.mark.parametrize(
    ("times", "mean"),
    [
        (([20], [500], [500]), "≥ 5.00×"),
        (([500], [10], [10]), "≤ 0.10×"),
        ((["crashed"], [1], [1]), "–"),
        (([1], ["unsupported"], [3]), "3.00×"),
        (([1], [2, "crashed"], [3]), "3.00×"),
    ],
)
def test_time_outs_give_bounds_and_failures_no_figure(contest, times, mean):
    assert figures(contest(*times)[0])[3:5] == [mean, mean]


def test_a_real_library_is_stopped_and_the_sweep_goes_on(tmp_path):
    chosen = codes(["auto", "networkx", "lemon-simplex"])
    grid = Grid(generated(["goto-8"], [4000], [1]), chosen, stop_slower=True)
    rows = {row["algorithm"]: row for row in sweep.run_sweep([grid], tmp_path).rows}
    assert [row["status"] for row in rows.values()] == ["optimal", "stopped", "optimal"]
    assert float(rows["networkx"]["seconds"]) >= float(rows["lemon-simplex"]["seconds"])


@linux_only
def test_a_real_program_is_stopped_and_another_is_pinned(tmp_path):
    chosen = program("echo c count cores $(nproc); echo s 7", "quick"), program("sleep 60", "slow")
    grid = Grid([File.of(tiny_file(tmp_path))], chosen, stop_slower=True)
    before = os.sched_getaffinity(0)
    quick, slow = sweep.run_sweep([grid], tmp_path, pin=True).rows
    assert (quick["cores"], slow["status"], os.sched_getaffinity(0)) == ("1", "stopped", before)


@pytest.mark.parametrize(("shuffle", "reverse"), [(True, False), (False, True), (True, True)])
def test_rearranging_keeps_the_optimum(shuffle, reverse):
    roads, flow = generate("roads", 400), read("p max 3 2 / n 1 s / n 3 t / a 1 2 5 / a 2 3 4")
    for network in [roads, flow, *map(random_network, range(40))]:
        before, after = solve(network), solve(rearranged(network, shuffle=shuffle, reverse=reverse))
        assert (after.status, after.cost) == (before.status, before.cost)
        assert after.flow_value == before.flow_value
    assert (rearranged(roads, shuffle=shuffle, reverse=reverse).tail != roads.tail).mean() > 0.9
