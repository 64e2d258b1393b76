"""The headline benchmark: its choice of runs and its arithmetic, and a small real run."""

import gzip
import subprocess
import sys
from pathlib import Path

import pytest
from peers_cases import Case, rearranged
from peers_contest import FIRST_LIMIT, Contest, Rules, Timing
from peers_report import Entry, headline
from peers_timing import time_apart

from mcfbench.experiments._sweep import RunStatus
from mcfbench.generators import generate
from mcfbench.solver import solve
from support.networks import random_network
from support.sweeps import TINY, TINY_COST
from support.text import read

SCRIPT = Path(__file__).parents[2] / "benchmarks" / "peers.py"
RULES = Rules(("auto",), ("one", "two"), repeats=3, time_limit=100)


def contest(auto, one, two, favourite=None):
    """From each code's seconds or statuses, whose last repeats, to the outcome and the runs."""
    script, made = {"auto": [*auto], "one": [*one], "two": [*two]}, []

    def run(code, limit):
        end = script[code].pop(0) if len(script[code]) > 1 else script[code][0]
        if isinstance(end, str):
            return Timing(RunStatus(end))
        made.append((code, round(min(end, limit), 6)))
        if end > limit:
            return Timing(RunStatus.TIME_LIMIT, limit)
        return Timing(RunStatus.OPTIMAL, end, "7")

    return Contest(RULES, run).hold(favourite), made


def figures(**networks):
    entries = [
        Entry(Case("files", name, None), 1, 1, contest(*times)[0])
        for name, times in networks.items()
    ]
    return headline({"all": entries}).iloc[0, 2:].tolist()


def test_a_slower_peer_is_stopped_and_short_runs_take_turns():
    _, made = contest([0.1], [500], [1], favourite="two")
    assert made == [("auto", 0.1), ("two", 1), ("one", 1.15), *[("auto", 0.1), ("two", 1)] * 2]


def test_a_bad_guess_is_cut_short_and_long_runs_are_not_repeated():
    _, made = contest([3], [500], [4])
    assert made == [("auto", 3), ("one", FIRST_LIMIT), ("two", 4)]


def test_peers_get_the_whole_limit_if_none_is_quick():
    outcome, _ = contest([3], [60], [40])
    assert (outcome.best_peer, outcome.time("two").seconds) == ("two", 40)


def test_a_peer_that_lost_to_a_lucky_run_gets_another_try():
    outcome, _ = contest([0.1], [0.1, 0.5], [0.2])
    assert (outcome.best_peer, outcome.time("two").is_bound) == ("two", False)


def test_ratios_are_of_medians_to_the_best_peer_of_each_network():
    easy, hard = ([0.1, 0.9, 0.05], [1.6], [50]), ([2], [500], [1])
    assert figures(easy=easy, hard=hard) == ["2.83×", "0.50×", "hard"]


def test_runs_at_the_limit_give_bounds():
    assert figures(only=([20], [500], [500])) == ["≥ 5.00×", "≥ 5.00×", "only"]
    assert figures(only=([500], [10], [10])) == ["≤ 0.10×", "≤ 0.10×", "only"]


def test_a_failure_of_ours_leaves_no_figure_and_one_of_a_peer_leaves_the_others():
    assert figures(good=([1], [9], [9]), bad=(["crashed"], [1], [1])) == ["–", "–", "bad"]
    assert figures(only=([1], ["unsupported"], [3])) == ["3.00×", "3.00×", "only"]


def test_a_peer_that_finished_beats_one_stopped_at_the_same_time():
    outcome, _ = contest([3], [500], [4], favourite="two")
    assert outcome.best_peer == "two"


def test_disagreement_is_a_fault():
    outcome = Contest(RULES, lambda code, _: Timing(RunStatus.OPTIMAL, 9, str(len(code)))).hold(
        None
    )
    assert outcome.faults == ["auto finds 4, but two finds 3"]


@pytest.mark.parametrize(("shuffle", "reverse"), [(True, False), (False, True), (True, True)])
def test_rearranging_keeps_the_optimum(shuffle, reverse):
    roads, flow = generate("roads", 400), read("p max 3 2 / n 1 s / n 3 t / a 1 2 5 / a 2 3 4")
    for network in [roads, flow, *map(random_network, range(40))]:
        before, after = solve(network), solve(rearranged(network, shuffle=shuffle, reverse=reverse))
        assert (after.status, after.cost) == (before.status, before.cost)
        assert after.flow_value == before.flow_value
    assert (rearranged(roads, shuffle=shuffle, reverse=reverse).tail != roads.tail).mean() > 0.9


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("code", ["cycle-canceling", "lemon-capacity-scaling"])
def test_a_run_is_stopped_at_its_limit(code):
    timing = time_apart(generate("goto-8", 2**14), code, 0.01, cpu=False)
    assert timing == Timing(RunStatus.TIME_LIMIT, 0.01)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("cpu", [False, True])
def test_a_run_that_finishes_has_its_time_and_answer(cpu):
    timing = time_apart(read(TINY), "lemon-simplex", 60, cpu=cpu)
    assert (timing.status, timing.note) == ("optimal", TINY_COST) and timing.seconds > 0


def bench(*arguments, cwd):
    command = [sys.executable, SCRIPT, *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=120)


def test_a_whole_run_with_a_folder_of_files(tmp_path):
    (folder := tmp_path / "mine").mkdir()
    (folder / "tiny.min.gz").write_bytes(gzip.compress(TINY.encode()))
    (folder / "index.tsv").write_text("file\tnodes\n")
    options = ["--families", "goto-8,fleet", "--sizes", 64, "--repeats", 2, "--shuffle"]
    result = bench(folder, *options, cwd=tmp_path)
    assert result.returncode == 0, result.stderr
    assert "passed over" in result.stderr and "index.tsv" in result.stderr
    page = (tmp_path / "out/bench/README.md").read_text()
    for text in "| goto-8 ", "| fleet ", "| tiny.min ", "synthetic", "shuffled", "ortools":
        assert text in page
    assert str(tmp_path) not in page + (tmp_path / "out/bench/runs.csv").read_text()


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("absent.min", "absent.min"),
        (".", "holds no network"),
        ("--codes auto", "one peer"),
        ("--jobs 0", "--jobs"),
    ],
)
def test_bad_requests_are_refused_before_any_run(tmp_path, arguments, complaint):
    result = bench(*arguments.split(), cwd=tmp_path)
    assert result.returncode == 2 and complaint in result.stderr
    assert not list(tmp_path.iterdir())
