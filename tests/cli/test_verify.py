import json

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from support.text import SAMPLE, as_file

ROUTES = "p min 3 3 / n 1 2 / n 3 -2 / a 1 2 0 2 1 / a 2 3 0 2 1 / a 1 3 0 2 5"


@pytest.fixture
def verify(tmp_path):
    def run(network, solution, *options):
        (path := tmp_path / "network.min").write_bytes(as_file(network).read())
        arguments = ["verify", str(path), "-", *options]
        return CliRunner().invoke(main, arguments, input=as_file(solution).read())

    return run


@pytest.mark.parametrize("options", [[], ["--max-flow"]])
def test_what_solve_writes_is_optimal(tmp_path, options):
    solution = str(tmp_path / "flow.sol.gz")
    assert CliRunner().invoke(main, ["solve", str(SAMPLE), "-o", solution, *options]).exit_code == 0
    result = CliRunner().invoke(main, ["verify", str(SAMPLE), solution])
    assert (result.exit_code, result.stdout.split()[:2]) == (0, ["status", "optimal"])


@pytest.mark.parametrize(
    ("solution", "status", "words"),
    [
        ("s 4 / f 2 3 2 / f 1 2 2", 0, "optimal"),
        ("s 10 / f 1 3 2", 1, "feasible, but each unit sent around 1 → 2 → 3 ← 1"),
        ("s 5 / f 1 3 1", 1, "node 1 sends out a net 1, but its supply is 2"),
        ("s 3 / f 1 2 2 / f 2 3 2", 1, "says 3, but the flow costs 4"),
        ("s 4 / f 1 2 two", 2, "line 2: expected a number for FLOW"),
    ],
)
def test_verdicts(verify, solution, status, words):
    result = verify(ROUTES, solution)
    assert result.exit_code == status
    assert words in result.output


def test_max_flow_and_json(verify):
    network, solution = ROUTES.replace("n 1 2", "n 1 1"), "s 2 / f 1 2 1 / f 2 3 1"
    assert verify(network, solution).exit_code == 1
    found = json.loads(verify(network, solution, "--max-flow", "--json").stdout)
    assert (found["status"], found["cost"], found["flow_value"]) == ("optimal", 2, 1)


def test_standard_input_holds_one_file():
    result = CliRunner().invoke(main, ["verify", "-", "-"])
    assert result.exit_code == 2
    assert "only one" in result.stderr
