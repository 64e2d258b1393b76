import shlex
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments import _report
from mcfbench.solver import read_dimacs
from support.oracle import expected
from support.sweeps import needs, tiny_file

FAULTY = Path(__file__).parents[1] / "experiments/stress/faulty.py"
SAVED = Path("out/stress.min")


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def solver(fault):
    return "mine=program:" + shlex.join([sys.executable, "-I", "-S", str(FAULTY), fault])


@pytest.mark.parametrize(
    ("fault", "kind", "words"),
    [
        ("keeps-one-parallel-arc", "a wrong", "parallel-arcs"),
        ("ignores-lower-bounds", "a wrong", "lower-bounds"),
        ("takes-zero-for-no-limit", "a wrong", "zero-capacities"),
        ("never-says-infeasible", "a wrong answer", "expected  s infeasible"),
        ("never-takes-flow-back", "a wrong answer", ""),
        ("sums-in-32-bits", "a wrong answer", "large-totals"),
        ("prints-flows-above-the-bound", "a wrong flow", "the right cost, but"),
        ("crashes-on-a-loop", "a crash", "AssertionError: a loop"),
        ("hangs-on-a-negative-cycle", "a hang", "no answer within 1 s"),
    ],
)
def test_a_fault_is_caught_and_shrunk_to_four_arcs(fault, kind, words):
    limit = ["--time-limit", "1", "--without", "lower-bounds"] * (kind == "a hang")
    result = run("stress", solver(fault), *limit)
    assert result.exit_code == 1
    assert f"mine: {kind}" in result.stdout and words in result.stdout

    network = read_dimacs(SAVED)
    assert network.m <= 4
    if fault != "sums-in-32-bits":
        assert max(abs(network.cost).max(), network.capacity.max()) <= 3
    status, cost = expected(network)
    assert f"c expected: s {status if cost is None else cost}\n" in SAVED.read_text()
    assert run("stress", solver("none"), "--shrink", str(SAVED), "--out", "again").exit_code == 0


@pytest.mark.parametrize(
    "arguments",
    [
        [solver("none")],
        [solver("ignores-lower-bounds"), "--without", "loops,lower-bounds"],
        [solver("prints-flows-above-the-bound"), "--cost-only"],
        ["cost-scaling", "--heuristics", "goldberg", "--alpha", "3"],
        pytest.param(["program:dimacs-solver -long {}"], marks=needs("dimacs-solver")),
        pytest.param(["program:glpsol --mincost {}"], marks=needs("glpsol")),
    ],
    ids=["right", "spared", "cost only", "ours", "LEMON", "GLPK"],
)
def test_a_right_solver_passes(arguments):
    result = run("stress", *arguments, "--cases", "30")
    assert result.exit_code == 0 and "is right on 30 cases" in result.stdout
    assert not SAVED.exists()


def test_one_stall_is_not_a_hang():
    script = f"test -e stalled || {{ touch stalled; sleep 9; }}; {solver('none').partition(':')[2]}"
    result = run("stress", f"program:sh -c {shlex.quote(script)}", "--cases=1", "--time-limit=1")
    assert result.exit_code == 0 and "passed the time limit once" in result.stderr


def test_shrinking_brings_in_no_feature_that_was_left_out():
    run("stress", "program:echo s 12345", "--without", "zero-costs,no-supplies,infeasible")
    network = read_dimacs(SAVED)
    assert (network.m, abs(network.cost).max(), network.supply.max()) == (1, 1, 1)


def test_a_sweep_keeps_the_network_of_a_wrong_answer_and_says_how_to_shrink_it(monkeypatch):
    monkeypatch.setattr(_report, "write_report", lambda out, **_: [out / "report.html"])
    grid = "--family", "netgen-lo", "--n", "32,64", "--seeds", "1", "--out", "my runs"
    result = run("sweep", *grid, "--algorithm", solver("never-takes-flow-back"))
    assert result.exit_code == 1
    assert read_dimacs("my runs/wrong-mine.min").n == 32
    _, *command = shlex.split(result.stderr.partition("To shrink it: ")[2])
    assert run(*command).exit_code == 1
    assert read_dimacs(SAVED).m <= 4


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["program:./absent"], "not found"),
        (["./mine"], "program:COMMAND"),
        (["program:true", "--without", "lops"], "loops"),
        (["program:true", "--alpha", "4"], "only to the built-in"),
        (["ssp", "--out", "bad.parquet"], "cannot be written as .parquet"),
        (["ssp", "--out", "bad.min.gz"], "plain text"),
        (["ssp", "--alpha", "4"], "applies to cost-scaling"),
        (["program:true", "--time-limit", "nan"], "above 0"),
        (["program:true", "--shrink", "tiny.min", "--out", "tiny.min"], "replace the input"),
    ],
)
def test_bad_input_is_refused(arguments, complaint):
    tiny_file(Path())
    result = run("stress", *arguments)
    assert result.exit_code == 2 and complaint in result.stderr
