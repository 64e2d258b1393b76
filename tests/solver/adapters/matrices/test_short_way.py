"""The short way beside column generation, and beside SciPy, HiGHS and POT."""

import pickle
import signal
from math import inf

import numpy as np
import ot
import pytest
from scipy import sparse
from scipy.optimize import linear_sum_assignment, linprog

from mcfbench.solver import InputError, assign, transport
from support.matrices import KINDS, random_matrix

ORDINARY = ["uniform", "distances", "few integers", "tenths", "gated", "holes"]


def stored(matrix):
    where = np.nonzero(np.isfinite(matrix))
    return sparse.coo_array((matrix[where], where), shape=matrix.shape)


def weights(rng, size):
    values = rng.random(size)
    return values / values.sum()


def same(one, other):
    """Exact optima have one cost to the last bit, unless a rounding is reported."""
    if one.cost is None or not (one.rounding or other.rounding):
        return (one.status, one.cost) == (other.status, other.cost)
    return one.cost == pytest.approx(other.cost, rel=1e-6, abs=1e-12)


@pytest.mark.parametrize("kind", KINDS)
def test_an_assignment_costs_exactly_what_column_generation_finds(kind, general_way):
    for seed in range(100, 108):
        matrix = random_matrix(kind, seed)
        allowed = matrix[np.isfinite(matrix)]
        prices = [None, None, allowed[0].item(), np.resize(allowed, len(matrix))][seed % 4]
        found = [assign(form, seed % 3 == 0, prices) for form in (matrix, stored(matrix))]
        with general_way():
            expected = assign(matrix, seed % 3 == 0, prices)
        assert all(same(each, expected) for each in found), seed
        assert all((np.diff(each.rows) > 0).all() for each in found)


@pytest.mark.parametrize("kind", ORDINARY)
def test_ordinary_assignments_of_every_small_shape(kind, either_scan, only_short_way):
    rng = np.random.default_rng(1)
    for _ in range(100):
        matrix = KINDS[kind](rng, tuple(rng.integers(1, 28, 2)))
        price = rng.choice([0.2, 0.5, 2]) if kind == "holes" or rng.random() < 0.4 else None
        padded = np.where(np.isfinite(matrix), matrix, inf)
        if price:
            padded = np.hstack([padded, np.full((len(matrix),) * 2, price)])
        best = padded[linear_sum_assignment(padded)].sum()
        for form in matrix, stored(matrix):
            assert assign(form, unmatched=price).cost == pytest.approx(best, rel=1e-13, abs=1e-13)


def by_highs(supply, demand, matrix, unmatched=None, surplus=False, amount=None):
    rows, columns = np.nonzero(np.isfinite(matrix))
    sums = [np.eye(len(supply))[:, rows], np.eye(len(demand))[:, columns]]
    may_keep = unmatched is not None or surplus or amount is not None
    equal = [(sums[0], supply)] * (not may_keep) + [(sums[1], demand)] * (surplus or not may_keep)
    equal += [(np.ones((1, len(rows))), [amount])] * (amount is not None)
    equal = [np.concatenate(each) for each in zip(*equal, strict=True)] or [None, None]
    limits = np.vstack(sums), np.append(supply, demand)
    found = linprog(matrix[rows, columns] - (unmatched or 0), *limits, *equal)
    return found.fun + (unmatched or 0) * supply.sum() if found.success else None


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"unmatched": 0.3},
        {"surplus": True},
        {"surplus": True, "unmatched": 0.5},
        {"amount": 0},
        {"amount": 7.5},
        {"amount": 7, "unmatched": 1},
    ],
    ids=str,
)
def test_every_goal_of_transport_in_both_ways_and_by_highs(options, general_way):
    rng, statuses = np.random.default_rng(2), set()
    for turn in range(21):
        shape = tuple(rng.integers(*[(2, 6), (2, 14), (26, 34)][turn % 3], 2))
        matrix = KINDS[[*ORDINARY[:4], "holes", "blocks", "blocks"][turn % 7]](rng, shape)
        matrix[0, 0] = 1
        supply = rng.integers(0, 7, shape[0])
        demand = rng.multinomial(supply.sum() * (2 if options else 3) // 3, weights(rng, shape[1]))
        best = by_highs(supply, demand, matrix, **options)
        found = [transport(supply, demand, form, **options) for form in (matrix, stored(matrix))]
        with general_way():
            found.append(transport(supply, demand, matrix, **options))
        for each in found:
            statuses.add(each.status)
            assert each.cost == (None if best is None else pytest.approx(best)), turn
            assert same(each, found[0]), turn
    assert "optimal" in statuses


@pytest.mark.parametrize(
    ("shape", "kind"),
    [
        ((1, 1), "uniform"),
        ((20, 20), "float32"),
        ((9, 70), "distances"),
        ((170, 150), "distances"),  # multiscale
        ((3000, 8), "uniform"),  # a sample of the rows
        ((7, 3000), "distances"),
        ((200, 300), "uniform"),  # candidate entries
        ((280, 270), "distances"),
        ((270, 280), "holes"),
        ((260, 260), "few integers"),
    ],
)
def test_each_start_and_pricing_of_the_simplex(shape, kind, either_scan, only_short_way):
    rng = np.random.default_rng(3)
    matrix = KINDS[kind](rng, shape)
    for amounts in [weights(rng, side) for side in shape], [np.full(n, 1 / n) for n in shape]:
        best = ot.emd2(*amounts, np.nan_to_num(matrix.astype(float), nan=1e3))
        assert transport(*amounts, matrix).cost == pytest.approx(best, rel=1e-7)


@pytest.mark.parametrize("shape", [(30, 30), (20, 45), (45, 20)])
@pytest.mark.parametrize("unmatched", [None, 0.05])
@pytest.mark.parametrize("form", [np.array, stored])
def test_a_warm_start_changes_no_assignment(shape, unmatched, form, only_short_way):
    rng, last = np.random.default_rng(4), None
    matrix = KINDS["distances"](rng, shape)
    for change in 0, 0, 1e-3, 1e-2, 1, 1e-3:
        matrix = matrix + change * rng.random(shape)
        last = assign(form(matrix), unmatched=unmatched, start=last)
        assert last.pairs == assign(matrix, unmatched=unmatched).pairs
    thawed = pickle.loads(pickle.dumps(last))
    assert assign(form(matrix), unmatched=unmatched, start=thawed).cost == last.cost


@pytest.mark.parametrize("shape", [(30, 30), (8, 45), (140, 270)])
@pytest.mark.parametrize("options", [{}, {"unmatched": 0.05}, {"amount": 0.5}], ids=str)
def test_a_warm_start_changes_no_plan(shape, options, only_short_way):
    rng, last = np.random.default_rng(5), None
    matrix, supply = KINDS["distances"](rng, shape), weights(rng, shape[0])
    for change in 0, 1e-3, 1:
        matrix, demand = matrix + change * rng.random(shape), weights(rng, shape[1])
        last = transport(supply, demand, matrix, start=last, **options)
        assert last.cost == pytest.approx(transport(supply, demand, matrix, **options).cost, 1e-14)


def test_a_start_that_does_not_fit():
    with pytest.raises(InputError, match="another shape"):
        assign(np.eye(3), start=assign(np.eye(2)))
    with pytest.raises(InputError, match="another shape"):
        transport([2], [1, 1], [[1, 2]], start=transport([1, 1], [2], [[1], [2]]))
    with pytest.raises(InputError, match="must be an Assignment"):
        assign(np.eye(2), start=[0, 1])
    assert assign(np.eye(2), start=assign([[inf]])).cost == 0


@pytest.mark.parametrize("dtype", [float, object])
def test_a_time_limit(dtype):
    matrix, ones = np.outer(range(30), range(30)).astype(dtype), np.ones(30)
    found = assign(matrix, time_limit=1e-9)
    assert (found.status, found.cost, found.pairs) == ("time-limit", None, [])
    assert transport(ones, ones, matrix, time_limit=1e-9).status == "time-limit"
    assert assign(matrix[:9, :9], time_limit=60).cost == 84


def test_ctrl_c_is_heard_inside_the_compiled_call():
    def interrupt(*_):
        raise KeyboardInterrupt

    matrix, ones = np.random.default_rng(0).random((1500, 1500)), np.ones(1500)
    former = signal.signal(signal.SIGVTALRM, interrupt)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.005)
            transport(ones, ones, matrix)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, former)
    assert any("look_at_clock" in entry.name for entry in caught.traceback)


@pytest.mark.parametrize("dtype", ["f2", "f4", ">f8", "i1", "u8", "?", "g"])
def test_every_type_and_layout_of_array(dtype):
    matrix = np.random.default_rng(6).integers(0, 90, (14, 22)).astype(dtype)
    for view in matrix, matrix.T, matrix[::-2, 1::3], np.broadcast_to(matrix[0], (5, 22)):
        assert assign(view).cost == view[linear_sum_assignment(view.astype(float))].sum(dtype=float)


def test_the_cost_is_the_sum_of_the_decimals():
    assert assign(np.array([[0.1, 9], [9, 0.2]])).cost == 0.3
    assert assign(np.array([[0.1, 9], [9, 0.2]], np.float32)).cost == 0.3
    assert assign(np.array([[1e-30, inf], [inf, 2e-30]])).cost == 3e-30
    assert transport(np.array([0.1, 0.2]), np.array([0.3]), np.array([[3], [3]])).cost == 0.9
