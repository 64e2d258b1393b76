import gzip
import json
import os
import pty
import shlex
import signal
import subprocess
import sys
from decimal import Decimal

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.generators import generate
from mcfbench.solver import read_dimacs, write_dimacs
from mcfbench.solver._engines import HEURISTICS, ORDERS, PIVOTS, PRESETS
from mcfbench.solver._strategy import ALGORITHMS
from support.oracle import expected
from support.text import COMMAND, SAMPLE, as_file

_, OPTIMUM = expected(read_dimacs(SAMPLE))
SLOWLY = ["--heuristics", "none", "--alpha", "2"]


def solve(*arguments, text=None):
    file = str(SAMPLE) if text is None else "-"
    text = None if text is None else as_file(text).read()
    return CliRunner().invoke(main, ["solve", file, *map(str, arguments)], input=text)


def record(*arguments, text=None, status=0):
    result = solve("--json", *arguments, text=text)
    assert result.exit_code == status, result.output
    return json.loads(result.stdout, parse_float=Decimal)


@pytest.fixture(scope="module")
def hard(tmp_path_factory):
    """Takes the textbook algorithm far longer than any test waits."""
    write_dimacs(generate("goto-8", 2**15), path := tmp_path_factory.mktemp("solve") / "hard.min")
    return str(path)


def test_the_summary():
    result = solve()
    assert (result.exit_code, result.stderr) == (0, "")
    facts = dict(line.split(maxsplit=1) for line in result.stdout.splitlines())
    assert (facts["status"], facts["cost"], facts["proof"]) == ("optimal", str(OPTIMUM), "verified")


def test_the_fixed_json_keys():
    found = record("--alpha", 4)
    assert set(found.pop("seconds")) == {"read", "solve", "verify"}
    assert set(found.pop("counts")) >= {"pushes", "relabels", "refines", "set_relabels"}
    assert "refine" in found.pop("parts")
    assert {*found.pop("decisions")[0]} == {"step", "why", "seconds"}
    assert found == {
        "status": "optimal",
        "cost": OPTIMUM,
        "verified": True,
        "algorithm": "cost-scaling",
        "nodes": 7,
        "arcs": 12,
        "ignored": [],
    }


@pytest.mark.parametrize(
    "options",
    [
        *(["--algorithm", name] for name in [*ALGORITHMS, "networkx"]),
        ["--heuristics", "lookahead,price-refine", "--order", "lifo"],
        ["--pivot", "dantzig"],
        ["--threads", "2"],
    ],
)
def test_options_reach_the_optimum(options):
    assert record(*options)["cost"] == OPTIMUM


def test_a_users_program():
    program = shlex.join([*COMMAND, "solve", "{}", "-o", "-"])
    assert record("--algorithm", f"program:{program}")["cost"] == OPTIMUM


def test_the_help_names_every_choice():
    shown = "".join(solve("--help").stdout.split())
    assert [name for name in [*HEURISTICS, *PRESETS, *ORDERS, *PIVOTS] if name not in shown] == []


@pytest.mark.parametrize(
    ("amount", "cost", "total"),
    [(3, "0.1", "0.3"), (2**62, 2**62, str(2**124)), (1, "1e-30", "0." + "0" * 29 + "1")],
)
def test_costs_keep_every_digit(amount, cost, total):
    text = f"p min 2 1 / n 1 {amount} / n 2 -{amount} / a 1 2 0 inf {cost}"
    assert f'"cost": {total},' in solve("--json", text=text).stdout
    assert total in solve(text=text).stdout.split()


def test_the_phases_add_up():
    found = record("--heuristics", "none", "--alpha", 2, "--trace")
    epsilons = [phase["epsilon"] for phase in found["phases"]]
    assert len(epsilons) > 2 and epsilons == sorted(epsilons, reverse=True)
    relabels = [phase["counts"]["relabels"] for phase in found["phases"]]
    assert sum(relabels) == found["counts"]["relabels"]

    table = solve("--heuristics", "none", "--alpha", 2, "--trace").stdout.split("\n\n")[1]
    heading, *rows = (line.split() for line in table.splitlines())
    assert [int(row[heading.index("relabels")]) for row in rows] == relabels


def test_a_trace_is_of_cost_scaling_unless_an_option_belongs_elsewhere():
    assert record("--trace")["algorithm"] == "cost-scaling"
    assert record("--trace", "--pivot", "block")["algorithm"] == "network-simplex"


def test_infeasible(tmp_path):
    text = "p min 2 1 / n 7 5 / n 9 -5 / a 7 9 0 3 1"
    found = record("-o", tmp_path / "flow.sol", text=text, status=3)
    assert (found["status"], found["cost"], found["cut"]) == ("infeasible", None, [7])
    assert found["reason"] in solve(text=text).stdout
    assert not list(tmp_path.iterdir())
    found = record("--max-flow", text=text)
    assert (found["flow_value"], found["cost"]) == (3, 3)


def test_unbounded():
    found = record(text="p min 2 3 / a 1 2 0 1 1 / a 1 2 0 inf 1 / a 2 1 0 inf -2", status=4)
    assert (found["status"], sorted(found["cycle"])) == ("unbounded", [2, 3])


def test_the_time_limit(hard):
    result = CliRunner().invoke(main, ["solve", hard, *SLOWLY, "--time-limit", "0.01", "--json"])
    found = json.loads(result.stdout)
    assert (result.exit_code, found["status"], found["verified"]) == (5, "time-limit", False)


def test_a_solution_on_standard_output_stands_alone():
    result = solve("-o", "-", text=gzip.compress(b"p max 2 1\nn 1 s\nn 2 t\na 1 2 7"))
    assert result.stdout.splitlines()[:3] == ["c mcfbench solution format 1", "s 7", "f 1 2 7"]
    assert "flow value  7" in result.stderr


def test_warnings_are_lines_on_standard_error():
    text = "p min 2 2 / n 1 1 / n 2 -1 / a 1 2 0 1 0.26"
    result = solve("--json", "--lenient", "--round", 1, text=text)
    assert json.loads(result.stdout)["cost"] == 0.3
    miscount, rounding = result.stderr.splitlines()
    assert miscount.startswith("warning: ") and "rounded to 1 decimal places" in rounding


def test_a_terminal_shows_progress_and_ctrl_c_stops_it(hard):
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        [*COMMAND, "solve", hard, *SLOWLY, "--time-limit", "30"],
        stderr=theirs,
        env={**os.environ, "TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(theirs)
        shown = b""
        while b"solving" not in shown:
            shown += os.read(ours, 4096)
        process.send_signal(signal.SIGINT)
        while b"interrupted" not in shown:
            shown += os.read(ours, 4096)
    os.close(ours)
    assert process.returncode == 130
    assert shown.rindex(b"\x1b[?25h") > shown.rindex(b"\x1b[?25l")  # the cursor is back


def test_nothing_heavy_is_imported():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "solve", str(SAMPLE)]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.split()[-1] for line in report.splitlines()}
    assert "numpy" in imported
    assert not imported & {"rich", "pandas", "matplotlib", "mcfbench.experiments", "csv"}
