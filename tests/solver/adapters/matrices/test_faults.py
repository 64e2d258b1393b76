"""A fault in any step of column generation ends in CertificateError, or in the right answer."""

from math import inf

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linear_sum_assignment

from mcfbench.solver import CertificateError, assign, transport
from mcfbench.solver._adapters.matrices import column_generation as steps
from mcfbench.solver._adapters.matrices.costs import Costs, Entries
from mcfbench.solver._adapters.matrices.estimate import Estimate
from mcfbench.solver._adapters.matrices.pricing import Pricing

SIDE = 40
MATRIX = np.random.default_rng(0).random((SIDE, SIDE))
BEST = MATRIX[linear_sum_assignment(MATRIX)].sum()
NOTHING = np.zeros(0, np.int64)


@pytest.fixture(params=[assign, transport])
def cost_of(request, general_way):
    amounts = [] if request.param is assign else [[1] * SIDE] * 2
    with general_way():
        yield lambda matrix: request.param(*amounts, matrix).cost


def mislead(monkeypatch, used):
    """Makes the estimate choose these entries, with duals that favour the first lines."""
    duals = np.linspace(50, 0, SIDE)
    monkeypatch.setattr(steps, "estimate", lambda *_: Estimate(used, duals, duals))


@pytest.mark.parametrize("used", [NOTHING, np.arange(SIDE) * (SIDE + 1)])
def test_a_wrong_estimate_only_costs_time(monkeypatch, cost_of, used):
    mislead(monkeypatch, used)
    assert cost_of(MATRIX) == pytest.approx(BEST)


def test_pricing_that_misses_entries(monkeypatch, cost_of):
    mislead(monkeypatch, np.arange(SIDE) * (SIDE + 1))
    monkeypatch.setattr(Pricing, "doubtful", lambda _: NOTHING)
    with pytest.raises(CertificateError, match="reduced cost of -"):
        cost_of(MATRIX)


def test_pricing_that_misses_the_way_out_of_a_cut(monkeypatch, cost_of):
    mislead(monkeypatch, NOTHING)
    monkeypatch.setattr(steps, "across", lambda *_: NOTHING)
    with pytest.raises(CertificateError, match="leads out of the cut"):
        cost_of(MATRIX)


def test_a_working_copy_that_loses_an_entry(monkeypatch, cost_of):
    spoiled = MATRIX.copy()
    spoiled[0, linear_sum_assignment(MATRIX)[1][0]] = inf
    monkeypatch.setattr(Costs, "floats", spoiled)
    with pytest.raises(CertificateError, match="reduced cost of -"):
        cost_of(MATRIX)


def test_candidates_with_the_wrong_costs(monkeypatch, cost_of):
    at = Costs.at
    monkeypatch.setattr(Costs, "at", lambda *both: Entries(*at(*both)[:2], at(*both).values / 2))
    with pytest.raises(CertificateError, match="reduced cost"):
        cost_of(MATRIX)


@pytest.mark.parametrize("form", [sparse.csr_array, lambda matrix: matrix.astype(object)])
@pytest.mark.parametrize("lost", [1, SIDE])
def test_a_choice_of_entries_that_loses_the_best_of_a_row(monkeypatch, cost_of, form, lost):
    best = linear_sum_assignment(MATRIX)[1][0]

    def allow(costs, entries):
        kept = (entries.rows > 0) | ((entries.columns - best) % SIDE >= lost)
        return Entries(*(each[kept] for each in entries))

    monkeypatch.setattr(Costs, "_without_forbidden", allow)
    with pytest.raises(CertificateError, match="reduced cost" if lost == 1 else "out of the cut"):
        cost_of(form(MATRIX))
