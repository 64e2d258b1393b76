"""Solution files as a stored format, and as other solvers write them."""

import io
import random
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

from mcfbench.solver import InputError, read_dimacs, solve, verify, write_solution
from support.networks import random_network
from support.text import as_file, read

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*outside the declared range")

FIXTURES = Path(__file__).parent / "fixtures"
PARALLEL = "p min 3 3 / n 1 5 / n 3 -5 / a 1 2 0 9 4 / a 1 2 0 3 1 / a 2 3 0 9 0"


def solution_lines(network, solution):
    write_solution(network, solution, file := io.BytesIO())
    return file.getvalue().splitlines(keepends=True)


@pytest.mark.parametrize(
    ("name", "value"), [("format-1.sol", None), ("format-1-max-flow.sol", Decimal("3.5"))]
)
def test_format_1_stays_readable(name, value):
    verdict = verify(read_dimacs(FIXTURES / "format-1.min"), FIXTURES / name)
    assert (verdict.status, verdict.cost, verdict.flow_value) == ("optimal", Decimal("8.5"), value)
    assert verdict.reason.startswith("its potentials prove it")


def test_format_1_is_what_is_written():
    network = read_dimacs(FIXTURES / "format-1.min")
    stored = (FIXTURES / "format-1.sol").read_bytes().splitlines(keepends=True)
    potential = np.array([int(100 * Decimal(line.split()[3].decode())) for line in stored[-4:]])
    assert solution_lines(network, replace(solve(network), potential=potential)) == stored


@pytest.mark.parametrize("max_flow", [False, True])
def test_random_solutions_verify_as_ours_and_as_another_solvers(max_flow):
    rng, sizes, checked = random.Random(0), (3, 20, 2**31, 2**62), 0
    for seed in range(250):
        network = random_network(seed, nodes=6, amounts=sizes, costs=sizes)
        solution = solve(network, max_flow=max_flow)
        if solution.status != "optimal":
            continue
        lines = solution_lines(network, solution)
        ours = verify(network, as_file(b"".join(lines)))
        assert ours.reason.startswith("its potentials prove it"), seed

        lines = [line for line in lines if line[:1] == b"s" or not line.endswith(b" 0\n")]
        rng.shuffle(lines := [line for line in lines if line[:1] != b"c"])
        theirs = verify(network, as_file(b"".join(lines)), max_flow=max_flow)
        for verdict in (ours, theirs):
            assert verdict, (seed, verdict)
            assert (verdict.cost, verdict.flow_value) == (solution.cost, solution.flow_value)
        checked += 1
    assert checked > 100


@pytest.mark.parametrize(
    ("lines", "status", "words"),
    [
        ("s 11 / f 1 2 2 / f 1 2 3 / f 2 3 5", "optimal", "no cycle"),
        ("s 11 / f 1 2 3 / f 1 2 2 / f 2 3 5", "optimal", "cheapest first"),
        ("f 2 3 5 / f 1 2 5", "optimal", "cheapest first"),
        ("S 1.1e1 / F 1 2 2.0 / f 1 2 3 / f 2 3 5 / c pi is not here", "optimal", "no cycle"),
        ("s 14 / f 1 2 3 / f 1 2 2 / f 2 3 5", "suboptimal", "1 → 2 ← 1"),
        ("f 1 2 2.5 / f 1 2 2.5 / f 2 3 5", "suboptimal", "saves 3"),
        ("s 12 / f 1 2 2 / f 1 2 3 / f 2 3 5", "wrong-cost", "says 12, but the flow costs 11"),
        (
            "c mcfbench solution format 1 / s 11 / f 1 2 3 / f 1 2 2 / f 2 3 5",
            "suboptimal",
            "also, the 's' line says 11, but the flow costs 14",
        ),
        ("f 1 2 5 / f 2 3 4", "infeasible", "node 2 sends out a net -1"),
        ("f 1 2 5 / f 2 3 10", "infeasible", "arc 3 (2 → 3) carries 10, above its capacity 9"),
        ("f 1 2 5 / f 2 3 5 / f 3 1 0", "infeasible", "no arc 3 → 1"),
        ("f 1 2 5 / f 2 3 5 / f 2 99999999999999999999 1", "infeasible", "no arc 2 → 9999"),
        ("f 1 2 5 / f 2 3 2 / f 2 3 3", "infeasible", "2 'f' lines are for arcs 2 → 3"),
        ("f 1 2 6 / f 1 2 -1 / f 2 3 5", "infeasible", "in any order"),
        ("f 1 2 4 / f 1 2 4 / f 2 3 8", "infeasible", "in any order"),
        ("f 1 2 13 / f 2 3 5", "infeasible", "in any order"),
        ("s 0", "infeasible", "node 1 sends out a net 0"),
    ],
)
def test_another_solvers_file(lines, status, words):
    verdict = verify(read(PARALLEL), as_file(lines))
    assert (verdict.status, bool(verdict)) == (status, status == "optimal")
    assert words in verdict.reason


def test_potentials_finer_than_the_costs_still_prove():
    lines = "f 1 2 2 / f 1 2 3 / f 2 3 5 / c pi 1 -0.5 / c pi 2 3.5 / c pi 3 3.5"
    assert verify(read(PARALLEL), as_file(lines)).reason == "its potentials prove it"


def test_spoiled_potentials_are_reported_and_not_believed():
    potentials = " / c pi 1 0 / c pi 2 1 / c pi 3 1"
    with pytest.warns(UserWarning, match="do not prove it: arc 1"):
        assert verify(read(PARALLEL), as_file("f 1 2 2 / f 1 2 3 / f 2 3 5" + potentials))
    assert not verify(read(PARALLEL), as_file("f 1 2 5 / f 1 2 0 / f 2 3 5" + potentials))


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("c nothing", "found neither"),
        ("s 1 / f 1 2", "line 2: expected 'f TAIL HEAD FLOW'"),
        ("f 1 2 0 5", "line 1: expected 'f TAIL HEAD FLOW'"),
        ("s many", "a number for COST"),
        ("s 1 / s 1", "only one 's' line"),
        ("c mcfbench solution format 2 / s 1", "a later mcfbench"),
        (PARALLEL, "give the network first"),
    ],
)
def test_a_bad_solution_file(lines, words):
    with pytest.raises(InputError, match=words):
        verify(read(PARALLEL), as_file(lines))


def test_only_an_optimal_solution_is_written():
    network = read("p min 1 0 / n 1 1")
    with pytest.raises(InputError, match="this one is infeasible"):
        solution_lines(network, solve(network))
