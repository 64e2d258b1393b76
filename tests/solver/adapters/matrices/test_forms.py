"""Matrices and amounts as people hold them: with labels, masks, padding, or very few entries."""

import pickle
import tracemalloc
from math import inf
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from mcfbench.solver import Assignment, InputError, assign, transport

FRAME = pd.DataFrame([[1, 5], [6, 2]], ["p", "q"], ["x", "y"])
DEMAND = pd.Series({"x": 4, "y": 1})


@pytest.mark.parametrize("kind", [pd.Series, dict])
@pytest.mark.parametrize("matrix", [FRAME, FRAME.to_dict("index"), FRAME.stack().to_dict()])
def test_labels_join_the_amounts(kind, matrix):
    found = transport(kind({"q": 1, "p": 4}), kind({"y": 1, "x": 4}), matrix)
    assert (found.cost, found.shipments) == (6, [("p", "x", 4), ("q", "y", 1)])


def test_labels_join_the_prices():
    found = assign(pd.DataFrame([[3], [4]], ["p", "q"]), unmatched=pd.Series({"q": 9, "p": 1}))
    assert (found.cost, found.pairs) == (5, [("q", 0)])


@pytest.mark.parametrize(
    ("supply", "matrix"),
    [
        (pd.Series([4, 1]), FRAME),
        (pd.Series({"q": 4, "p": 1}), FRAME.to_numpy()),
        (pd.Series({"q": 4, "p": 1}), FRAME.reset_index(drop=True)),
        (pd.Series([4, 1]).sort_values(), FRAME.reset_index(drop=True)),
        (pd.Series([4, 1], ["p", "p"]), FRAME.set_axis(["p", "p"])),
        ({1: 1, 0: 4}, FRAME.to_numpy()),
        ([4, 1], [FRAME.loc["p"], FRAME.loc["q"][::-1]]),
    ],
)
def test_positions_join_what_has_no_labels(supply, matrix):
    assert transport(supply, DEMAND, matrix).cost == 6


@pytest.mark.parametrize(
    ("supply", "matrix", "cause"),
    [
        (pd.Series({"p": 4, "Q": 1}), FRAME, "supply has the label 'Q', which no row"),
        (pd.Series({"p": 5}), FRAME, "supply has no value for the row 'q'"),
        (pd.Series([2, 2, 1], ["p", "p", "q"]), FRAME, "'p' more than once"),
        (pd.Series([4, 1]), FRAME.set_axis([1, 2]), "the label 0"),
        ({"p": 6, "q": -1}, FRAME, r"supply\['q'\] is negative"),
        ([4, 1], FRAME.replace(6, "n/a"), r"matrix\['q', 'x'\] is the text 'n/a'"),
        ([4, 1], {"p": [1, 5], "q": [6, 2]}, "a dict must be"),
    ],
)
def test_a_refusal_names_the_label(supply, matrix, cause):
    with pytest.raises(InputError, match=cause):
        transport(supply, DEMAND, matrix)


def test_a_reason_names_the_labels():
    found = assign({"p": {"x": 1}, "q": {"x": 2, "y": None}})
    assert found.reason == "every pair is forbidden in column y"


def test_a_dict_of_dicts():
    found = assign({"p": {"x": 1, "y": 5}, "q": {"x": 2}})
    assert (found.cost, found.pairs) == (7, [("p", "y"), ("q", "x")])
    assert assign({}).cost == 0


def test_a_column_of_floats_does_not_round_one_of_large_integers():
    frame = pd.DataFrame({"x": [2**60 + 1, 2**60], "y": [0.5, 0.5]})
    assert assign(frame).pairs == [(0, "y"), (1, "x")]


MASKED = np.ma.masked_equal([[0, 5], [6, 1]], 0)


@pytest.mark.parametrize("matrix", [MASKED, list(MASKED), [list(row) for row in MASKED]])
def test_masks_are_kept(matrix):
    assert repr(assign(matrix).cost) == "11"


def test_the_padding_of_blocks_is_no_cost():
    with pytest.warns(UserWarning, match="padding of its blocks"):
        assert assign(sparse.csr_array([[5, 6], [0, 9]]).tobsr((2, 2))).cost == 14


@pytest.mark.filterwarnings("error")
def test_zeros_stored_on_diagonals_are_costs():
    assert assign(sparse.dia_array(([[0, 0]], [0]), shape=(2, 2))).cost == 0
    assert assign(sparse.dia_array(([[0, 3], [4, 0]], [1, -1]), shape=(2, 2))).cost == 7
    with pytest.warns(UserWarning, match="DIA matrix are taken as costs"):
        assert assign(sparse.dia_array(([[0, 2]], [0]), shape=(2, 2))).cost == 2


def test_no_pairs_select_nothing():
    found = assign([[1, inf], [2, inf]])
    assert np.eye(2)[found.rows, found.columns].size == 0


def test_the_advice_for_unequal_sums_works():
    matrix = [[1, 2], [4, 3]]
    assert "`surplus=True`" in transport([5, 5], [3, 4], matrix).reason
    assert transport([5, 5], [3, 4], matrix, surplus=True).cost == 13
    assert "`amount=7`" in transport([3, 4], [5, 5], matrix).reason
    assert transport([3, 4], [5, 5], matrix, amount=7).cost == 15
    assert "less than the amount" in transport([3, 4], [5, 5], matrix, amount=8).reason
    blocked = transport([3, 4], [5, 5], [[1, inf], [4, inf]], amount=7)
    assert blocked.reason == "the pairs that are allowed can ship no more than 5"


@pytest.mark.parametrize("kind", [list, np.array])
@pytest.mark.parametrize("options", [{}, {"surplus": True}, {"amount": 1}], ids=str)
def test_amounts_that_miss_only_by_rounding(kind, options):
    tiny, whole, thirds = kind([1.0, 1e-17]), kind([0.0, 1.0]), kind([1 / 3] * 3)
    assert transport(tiny, whole, np.array([[1, 2], [3, 4]]), **options).cost == 2
    assert transport(whole, tiny, np.array([[1, 2], [3, 4]]), **options).cost == 3
    assert transport(thirds, whole, np.full((3, 2), 2), **options).cost == pytest.approx(2)
    parts = kind([0.1 + 0.2, 0.7]), kind([0.3, 0.7 + 1e-16]), [[1, inf], [inf, 2]]
    assert transport(*parts, **options).cost == pytest.approx(1.7)
    assert transport(kind([0.999999]), kind([1.0]), [[1]], **options).status == "infeasible"


def most_memory(function):
    tracemalloc.start()
    try:
        return function(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("turn", [np.array, np.transpose])
def test_a_triangular_matrix(turn, general_way):
    def costs():
        small, large = (turn(np.where(np.tri(n), 1 + np.eye(n), inf)) for n in (50, 60))
        return assign(small).cost, transport([1] * 60, [1] * 60, large).cost

    assert costs() == (100, 120)
    with general_way():
        found, memory = most_memory(costs)
    assert (found, memory < 10**7) == ((100, 120), True)


def test_empty_lines_of_a_sparse_matrix_take_no_memory():
    far = 2 * 10**6 - 1
    matrix = sparse.coo_array(([5, 1, 3], ([0, 0, 1], [77, far, far])), shape=(2, far + 1))
    found, memory = most_memory(lambda: [assign(matrix), assign(matrix.T)])
    assert [each.pairs for each in found] == [[(0, 77), (1, far)], [(77, 0), (far, 1)]]
    assert memory < 10**6
    assert assign(matrix, unmatched=4).pairs == [(0, far)]
    blocked = sparse.coo_array(([1, 3], ([0, 1], [far, far])), shape=matrix.shape)
    assert assign(blocked).reason == f"rows 0 and 1 can only be matched to column {far}"


def test_results_that_release_36c2e92_pickled():
    old = Path(__file__).with_name("results-36c2e92.pickle").read_bytes()
    matched, blocked, shipped = pickle.loads(old)
    assert (matched.cost, matched.pairs, blocked.pairs) == (3, [(0, 1), (1, 0)], [])
    assert (shipped.cost, shipped.shipments) == (7, [(0, 0, 1), (0, 1, 2)])
    assert assign([[4, 1], [2, 8]], start=matched).cost == 3


def test_a_result_is_a_plain_dataclass():
    found = assign(np.eye(3))
    assert b"solver._" not in pickle.dumps(found)
    assert repr(Assignment(**vars(found))) == repr(found)
