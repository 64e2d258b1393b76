"""The short way's checker accepts a plan only if it is optimal for the decimals of the costs."""

from fractions import Fraction
from itertools import permutations
from math import inf, nan

import numpy as np
import pytest

from mcfbench.solver._adapters.matrices import short_way
from mcfbench.solver._engines import Monitor
from support.parts import PARTS, needed_by


def is_proven(matrix, columns, potential, rows=None, amounts=None, maximize=False, unmatched=None):
    question = short_way.read(np.array(matrix), maximize, unmatched)
    rows = np.arange(len(columns)) if rows is None else np.array(rows)
    doubles = np.array(potential, float).tobytes()
    return short_way.tolerance_of(question, rows, np.array(columns), amounts or [], doubles) == 0


COSTS, POTENTIAL = [[0.5, 1.25], [1.5, 0.75]], [-0.5, -0.75, 0, 0, 0, 0]


def test_a_right_plan():
    assert is_proven(COSTS, [0, 1], POTENTIAL)
    assert is_proven([[0.5, nan], [inf, 0.75]], [0, 1], POTENTIAL)
    assert is_proven([[-0.5, inf], [-inf, -0.75]], [0, 1], POTENTIAL, maximize=True)
    assert is_proven(COSTS, [0], [-0.5, -0.6, 0, 0, 0, 0], unmatched=0.6)


@pytest.mark.parametrize(
    "fault",
    [
        {"columns": [1, 0]},
        {"columns": [1, 0], "potential": [-1.25, -1.5, 0, 0, 0, 0]},
        {"columns": [0, 0]},
        {"columns": [0, 2]},
        {"columns": [0]},
        {"amounts": [1, 2]},
        {"amounts": [1, 0]},
        {"potential": [-0.5, -0.75 + 1e-12, 0, 0, 0, 0]},
        {"potential": [nan, -0.75, 0, 0, 0, 0]},
        {"potential": [-inf, -0.75, 0, 0, 0, 0]},
        {"matrix": [[0.5, -inf], [1.5, 0.75]]},
        {"matrix": [[nan, 1.25], [1.5, 0.75]]},
        {"matrix": [[1, 0], [1, 1]], "potential": [-1, -1, 0, 0, 0, 0]},
        {"maximize": True},
        {"unmatched": 0.6},
        {"unmatched": 0.7, "columns": [0], "potential": [-0.5, -0.6, 0, 0, 0, 0]},
        {"unmatched": 0.7, "potential": [-0.5, -0.7, 0, 0.05, 0, 0]},
        {"matrix": [[0.5, 0.25]], "columns": [0], "potential": [-0.5, 0, -0.25, 0, 0]},
    ],
    ids=str,
)
def test_a_wrong_plan_or_proof(fault):
    assert not is_proven(**{"matrix": COSTS, "columns": [0, 1], "potential": POTENTIAL} | fault)


@pytest.mark.parametrize("width", [3, 7, 20, 63, 64, 65, 131])
def test_it_reads_every_entry(width):
    potential = [-0.5] + [0] * (width + 2)
    for column in range(1, width):
        row = np.full((1, width), 0.75)
        row[0, 0] = 0.5
        assert is_proven(row, [0], potential)
        row[0, column] = np.nextafter(0.5, 0)
        assert not is_proven(row, [0], potential)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_among_plans_that_differ_in_the_last_bit_it_accepts_only_the_best(dtype):
    rng, outcomes = np.random.default_rng(0), set()
    for _ in range(60):
        matrix = (rng.integers(1, 9, (3, 1)) / 10 + rng.integers(1, 9, 3) / 10).astype(dtype)
        matrix = np.where(rng.random((3, 3)) < 0.2, np.nextafter(matrix, dtype(9)), matrix)
        potential = short_way.estimate_plan(short_way.read(matrix, False, None), Monitor())[2]
        totals = {
            order: sum(Fraction(str(matrix[pair])) for pair in enumerate(order))
            for order in permutations(range(3))
        }
        for order, total in totals.items():
            outcome = is_proven(matrix, order, potential), total == min(totals.values())
            outcomes.add(outcome)
    assert {(True, True), (False, False)} <= outcomes
    assert (True, False) not in outcomes


def test_the_checker_and_the_engines_share_only_the_core():
    for part in PARTS:
        if part.parent.name in ("_proof", "transport"):
            assert {other.parent for other in needed_by(part)} <= {part.parent}, part
