"""`assign`, on the matrices that people have, and beside SciPy."""

import pickle
from decimal import Decimal
from fractions import Fraction
from math import inf, nan

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.optimize import linear_sum_assignment

from mcfbench.solver import InputError, assign
from support.matrices import KINDS, random_matrix


def pairs(found):
    return list(zip(found.rows.tolist(), found.columns.tolist(), strict=True))


@pytest.mark.parametrize(
    ("matrix", "options", "cost", "matched"),
    [
        ([[inf, 4, 7], [2, inf, inf], [3, 5, 9]], {}, 14, [(0, 2), (1, 0), (2, 1)]),
        ([[nan, 4, 6], [2, 1, nan]], {}, 6, [(0, 1), (1, 0)]),
        ([[-8, -2, -6], [-9, -1, -3]], {}, -15, [(0, 2), (1, 0)]),
        ([[5], [2], [7]], {}, 2, [(1, 0)]),
        ([[1e32, 2], [3, 1]], {}, 5, [(0, 1), (1, 0)]),
        ([[1e308, 2e-300], [3e-300, 1]], {}, 5e-300, [(0, 1), (1, 0)]),
        ([[0.1 + 0.2, 0.3], [0.3, 0.3]], {}, 0.6, [(0, 1), (1, 0)]),
        ([[2**60 + 1, 2**60, inf], [0, 0, inf]], {}, 2**60, [(0, 1), (1, 0)]),
        ([[Decimal("0.1"), None], [1, Fraction(1, 5)]], {}, Decimal("0.3"), [(0, 0), (1, 1)]),
        ([[9, 2], [3, -inf]], {"maximize": True}, 5, [(0, 1), (1, 0)]),
        ([[1, 3], [4, inf]], {"unmatched": 5}, 6, [(0, 0)]),
        ([[1, 3], [4, inf]], {"unmatched": [0.5, 9]}, 4.5, [(1, 0)]),
        ([[4, -1], [2, -3]], {"unmatched": 0, "maximize": True}, 4, [(0, 0)]),
        (np.ma.array([[0, 4], [3, 0]], mask=[[1, 0], [0, 0]]), {}, 7, [(0, 1), (1, 0)]),
        (sparse.coo_array(([0, 4, 3, 0], ([0, 0, 1, 1], [0, 1, 0, 1]))), {}, 0, [(0, 0), (1, 1)]),
        (sparse.csr_matrix([[0, 4], [3, 0]]), {}, 7, [(0, 1), (1, 0)]),
        (sparse.coo_array(([2, 2, 3], ([0, 0, 0], [0, 0, 1]))), {}, 3, [(0, 1)]),
        (pd.DataFrame([[None, 4], [3, 0]], dtype="Int64"), {}, 7, [(0, 1), (1, 0)]),
        (np.eye(2, dtype=bool), {"maximize": True}, 2, [(0, 0), (1, 1)]),
        (np.zeros((0, 3)), {}, 0, []),
        (np.zeros((2, 0)), {"unmatched": 3}, 6, []),
        ([], {}, 0, []),
    ],
)
def test_an_assignment(matrix, options, cost, matched):
    found = pickle.loads(pickle.dumps(assign(matrix, **options)))
    assert (found.status, found.cost, pairs(found)) == ("optimal", cost, matched)
    assert found.rounding is found.reason is None


@pytest.mark.parametrize(
    ("matrix", "reason"),
    [
        ([[1, inf, inf], [2, inf, inf]], "rows 0 and 1 can only be matched to column 0"),
        ([[1, 2], [inf, inf], [inf, inf]], "columns 0 and 1 can only be matched to row 0"),
        ([[1, 2], [nan, nan]], "every pair is forbidden in row 1"),
        ([[1, inf], [2, inf]], "every pair is forbidden in column 1"),
    ],
)
def test_why_there_is_none(matrix, reason):
    found = assign(matrix)
    assert (found.status, found.cost, pairs(found)) == ("infeasible", None, [])
    assert found.reason == reason


@pytest.mark.parametrize(
    ("matrix", "options", "cause"),
    [
        ([[1, 2], [-inf, 3]], {}, r"matrix\[1, 0\] is -inf"),
        (np.diag([1] * 49 + [-inf]), {}, r"matrix\[49, 49\] is -inf"),
        ([[1, "2"]], {}, r"matrix\[0, 1\] is the text '2'"),
        ([[1, 2], [3]], {}, "differ in length"),
        ([1, 2], {}, "two dimensions"),
        ([[1j]], {}, "real numbers"),
        ([[1]], {"unmatched": nan}, "unmatched is NaN"),
        ([[1]], {"unmatched": [1, 2]}, "unmatched has 2 entries"),
        (sparse.coo_array((2**30, 2)), {}, "too large"),
    ],
)
def test_a_refusal(matrix, options, cause):
    with pytest.raises(InputError, match=cause):
        assign(matrix, **options)


@pytest.mark.parametrize("kind", KINDS)
def test_it_agrees_with_scipy(kind):
    for seed in range(12):
        matrix = random_matrix(kind, seed)
        given = matrix.copy()
        maximize, (height, width) = seed % 3 == 1, matrix.shape
        padded = np.where(np.isfinite(matrix), matrix, -inf if maximize else inf)
        price = padded[np.isfinite(padded)][seed] if seed % 4 == 3 else None
        if price is not None:
            padded = np.hstack([padded, np.full((height, height), price)])
        found = assign(matrix, maximize, price)
        assert np.array_equal(matrix, given, equal_nan=True)
        try:
            terms = padded[linear_sum_assignment(padded, maximize)].astype(float)
        except ValueError:
            assert found.status == "infeasible", seed
            continue
        tolerance = (1e-6 if kind == "float32" else 1e-12) * abs(terms).sum()
        assert found.cost == pytest.approx(terms.sum(), abs=tolerance), seed
        paid = matrix[found.rows, found.columns].sum(dtype=float)
        paid += (height - len(found.rows)) * (price or 0)
        assert paid == pytest.approx(terms.sum(), abs=tolerance), seed
        assert len(set(found.rows)) == len(set(found.columns)) == len(found.rows)
        assert price is not None or len(found.rows) == min(height, width)


@pytest.mark.parametrize("never", [1e9, 1e32, np.finfo(float).max])
def test_the_other_rows_still_get_their_best_when_one_must_pay_a_huge_cost(never):
    rng = np.random.default_rng(0)
    matrix = np.where(rng.random((120, 120)) < 0.3, rng.random((120, 120)), never)
    matrix[100:] = never
    best = matrix[linear_sum_assignment(np.minimum(matrix[:100], 1000))].sum()
    found = assign(matrix)
    assert matrix[found.rows, found.columns][:100].sum() == pytest.approx(best, rel=1e-12)


def test_integers_that_floats_cannot_tell_apart():
    small = np.random.default_rng(0).integers(0, 50, (60, 60))
    best = int(small[linear_sum_assignment(small)].sum())
    assert assign(small + 2**62).cost == best + 60 * 2**62


def test_ties_that_are_left_to_floats_are_reported():
    rng = np.random.default_rng(0)
    left, right = rng.random(150), rng.random(150) + 1
    found = assign(right - left[:, None])
    assert found.cost == pytest.approx(right.sum() - left.sum(), rel=1e-14)
    assert 0 < found.rounding.cost < 1e-14
