"""`transport`, on the histograms that people have, and beside POT."""

from decimal import Decimal
from fractions import Fraction
from math import inf

import numpy as np
import ot
import pytest
from scipy import sparse

from mcfbench.solver import InputError, transport
from support.matrices import KINDS, random_matrix

STEPS = [[0, 2], [1, 1], [2, 0]]


@pytest.mark.parametrize(
    ("supply", "matrix", "cost", "tolerance"),
    [
        ([1 / 3] * 3, STEPS, 1 / 3, 1e-15),
        ([Fraction(1, 3)] * 3, STEPS, 1 / 3, 1e-15),
        (np.full(3, 1 / 3, np.float32), STEPS, 1 / 3, 1e-7),
        ([1.0, 1e-40], STEPS[:2], 1, 0),
    ],
)
@pytest.mark.filterwarnings("error")
def test_rounded_amounts_are_balanced_and_reported(supply, matrix, cost, tolerance):
    found = transport(supply, [0.5, 0.5], matrix)
    assert found.cost == pytest.approx(cost, abs=tolerance)
    assert found.plan.sum(axis=0) == pytest.approx([0.5, 0.5], abs=tolerance)
    assert 0 < found.rounding.supply <= max(2 * tolerance, 1e-30)


def test_exact_numbers_stay_exact():
    found = transport([2, 1, 2], [3, 2], STEPS)
    assert (found.cost, found.plan.dtype, found.rounding) == (1, np.int64, None)
    assert found.plan.tolist() == [[2, 0], [1, 0], [0, 2]]
    assert transport([Decimal("0.1")], [Decimal("0.1")], [[3]]).cost == Decimal("0.3")


def test_a_sparse_matrix_gives_a_sparse_plan():
    found = transport([1, 2], [2, 1], sparse.coo_array(([0, 5, 1], ([0, 1, 1], [0, 0, 1]))))
    assert (found.cost, found.plan.toarray().tolist()) == (6, [[1, 0], [1, 1]])


def test_supply_may_stay_at_a_price():
    found = transport([5, 5], [3, 9], [[1, 9], [2, 4]], unmatched=6)
    assert (found.cost, found.plan.tolist()) == (3 + 20 + 12, [[3, 0], [0, 5]])
    assert found.row_duals @ [5, 5] + found.column_duals @ [3, 9] == found.cost


def test_parts_that_each_miss_their_sum_by_rounding():
    matrix = [[1, inf], [inf, 2]]
    found = transport([0.1 + 0.2, 0.7], [0.3, 0.7 + 1e-16], matrix)
    assert (found.cost, found.rounding.supply < 1e-15) == (1.7, True)
    assert transport([0.3000001, 0.6999999], [0.3, 0.7], matrix).status == "infeasible"


def test_a_lost_amount_that_would_be_dear_is_told_of():
    with pytest.warns(UserWarning, match="row 1 is too small"):
        transport([1.0, 1e-40], [1.0], [[1], [1e45]])


@pytest.mark.parametrize(
    ("supply", "matrix", "reason"),
    [
        ([1, 0.5], [[1, 1], [1, 1]], "the supplies sum to 1.5 and the demands to 2"),
        ([1, 1], [[1, 1], [inf, inf]], "row 1 must send 1, but every pair is forbidden"),
        (
            [1.5, 0.5],
            [[1, inf], [1, 1]],
            "row 0 must send 1.5, but can only be paired with column 0, which can take 1",
        ),
    ],
)
def test_why_there_is_no_plan(supply, matrix, reason):
    found = transport(supply, [1, 1], matrix)
    assert (found.status, found.plan) == ("infeasible", None)
    assert found.reason.startswith(reason)


@pytest.mark.parametrize(
    ("supply", "demand", "cause"),
    [
        ([1, 1], [1, 1], "2 supplies and 2 demands, but the matrix has 3 rows and 2 columns"),
        ([1, 1, 1], [4, -1], r"demand\[1\] is negative"),
        ([1, np.nan, 1], [1, 1], r"supply\[1\] is NaN"),
        ([1e300, 0, 0], [1e300, 0], "too large"),
    ],
)
def test_a_refusal(supply, demand, cause):
    with pytest.raises(InputError, match=cause):
        transport(supply, demand, STEPS)


def histograms(shape, seed):
    """Even, random, or with empty bins and very small ones."""
    rng = np.random.default_rng(seed)
    for side in shape:
        weights = rng.random(side) ** [0, 1, 12][seed % 3]
        weights[1:] *= rng.random(side - 1) > 0.2 * (seed % 3 == 2)
        yield weights / weights.sum()


@pytest.mark.parametrize("kind", KINDS)
def test_the_duals_prove_the_plan_and_pot_finds_no_better(kind):
    for seed in range(6):
        matrix = random_matrix(kind, seed)
        supply, demand = histograms(matrix.shape, seed)
        found = transport(supply, demand, matrix)
        allowed = np.isfinite(matrix)
        size = float(abs(matrix[allowed]).max())
        theirs = ot.emd(supply, demand, np.where(allowed, matrix.astype(float) / size, 1000))
        if theirs[~allowed].sum() > 1e-12:
            assert found.status == "infeasible", seed
            continue
        noise = 1e-6 if kind == "float32" else 1e-12
        assert found.cost == pytest.approx(theirs[allowed] @ matrix[allowed], abs=noise * size)

        assert found.plan.sum(axis=1) == pytest.approx(supply, abs=1e-15)
        assert found.plan.sum(axis=0) == pytest.approx(demand, abs=1e-15)
        assert found.plan.min() == 0 == found.plan[~allowed].sum()
        rows, columns = found.row_duals[:, None], found.column_duals
        reduced, slack = matrix - rows - columns, noise * (abs(rows) + abs(columns))
        assert (reduced >= -slack)[allowed].all(), seed
        assert (reduced <= slack)[found.plan > 0].all(), seed


def test_a_price_for_staying_is_like_one_more_row_and_column():
    for seed in range(10):
        matrix = random_matrix("distances", seed)
        supply, demand = histograms(matrix.shape, seed)
        demand *= [0.5, 1, 3][seed % 3]
        padded = np.pad(matrix, (0, 1))
        padded[:-1, -1] = 0.01
        expected = ot.emd2(np.append(supply, demand.sum()), np.append(demand, 1), padded)
        assert transport(supply, demand, matrix, unmatched=0.01).cost == pytest.approx(expected)
