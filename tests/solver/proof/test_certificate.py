"""The checker accepts true proofs, and rejects spoiled ones."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from mcfbench.solver import CertificateError, Network, solve
from mcfbench.solver._core import Answer, Problem
from mcfbench.solver._engines import Infeasible
from mcfbench.solver._proof import check_optimal
from mcfbench.solver._proof.goals import check_infeasible, check_unbounded
from mcfbench.solver._strategy import ALGORITHMS
from support.networks import random_network
from support.oracle import arcs_of

INF = float("inf")
TRIANGLE = Network([0, 0, 1], [1, 2, 2], [4, 1, 4], [1, 1, 2], [3, 0, -3], lower=[1, 0, 0])


def solved(status, **shape):
    pairs = [(network := random_network(seed, **shape), solve(network)) for seed in range(150)]
    return [(network, solution) for network, solution in pairs if solution.status == status]


def accepts(check, *arguments):
    try:
        check(*arguments)
    except CertificateError:
        return False
    return True


@pytest.mark.parametrize(
    ("flow", "potential", "complaint"),
    [
        ([0, 3, 0], [0, 1, 3], r"arc 1 \(1 → 2\) carries 0, below its lower bound 1"),
        ([1, 2, 1], [0, 1, 3], r"arc 2 \(1 → 3\) carries 2, above its capacity 1"),
        ([2, 1, 1], [0, 1, 3], "node 2 sends out a net -1, but its supply is 0"),
        ([3, 0, 3], [0, 1, 3], "arc 2 .* reduced cost -2, so it must be full, but it carries 0"),
        ([2, 1, 2], [0, 0, 2], "arc 1 .* reduced cost 1, so it must be at its lower bound"),
        ([2, 1], [0, 1, 3], "2 flows for 3 arcs"),
        ([2, 1, 2], [0, 1], "2 potentials for 3 nodes"),
    ],
)
def test_says_what_is_wrong_with_an_optimum(flow, potential, complaint):
    check_optimal(TRIANGLE, np.array([2, 1, 2]), np.array([0, 1, 3]))
    with pytest.raises(CertificateError, match=complaint):
        check_optimal(TRIANGLE, np.array(flow), np.array(potential))


def test_one_unit_more_on_any_arc_is_rejected():
    for network, solution in solved("optimal", amounts=(5, 2**62)):
        for arc in np.flatnonzero(network.tail != network.head):
            flow = solution.flow.astype(object)
            flow[arc] += 1
            assert not accepts(check_optimal, network, flow, solution.potential)


def test_potentials_pass_only_if_their_dual_value_is_the_cost():
    verdicts = []
    for network, solution in solved("optimal", costs=(3, 2**62)):
        for node in range(network.n):
            potential = solution.potential.astype(object)
            potential[node] += 1
            verdicts.append(accepts(check_optimal, network, solution.flow, potential))
            assert verdicts[-1] == (dual_value(network, potential) == solution.cost)
    assert set(verdicts) == {True, False}


def dual_value(network, potential):
    value = -sum(potential * network.supply.astype(object))
    for tail, head, lower, capacity, cost in arcs_of(network):
        reduced = cost + potential[tail] - potential[head]
        if reduced < 0 and capacity is None:
            return None
        value += reduced * (lower if reduced >= 0 else capacity)
    return value


def test_no_cut_proves_a_feasible_network_infeasible():
    for network, _ in solved("optimal", nodes=5):
        for size in range(network.n + 1):
            for cut in combinations(range(network.n), size):
                assert not accepts(check_infeasible, Problem(network), np.array(cut, int))


@pytest.mark.parametrize(
    ("cut", "complaint"),
    [([0], "unlimited arc"), ([2], "must send -5"), ([], "must send 0"), ([3], "does not have")],
)
def test_says_what_is_wrong_with_a_cut(cut, complaint):
    network = Network([0, 1], [1, 2], [INF, 4], [1, 1], [5, 0, -5])
    check_infeasible(Problem(network), np.array([0, 1]))
    with pytest.raises(CertificateError, match=complaint):
        check_infeasible(Problem(network), np.array(cut, int))


@pytest.mark.parametrize(
    ("flow", "cycle", "complaint"),
    [
        ([0, 0, 0, 0], [0], "do not join up"),
        ([0, 0, 0, 0], [0, 2], "has a capacity"),
        ([0, 0, 0, 0], [0, 3], "not negative"),
        ([0, 0, 0, 0], [], "not negative"),
        ([0, 0, 0, 0], [0, -3], "does not have"),
        ([1, 0, 0, 0], [0, 1], "its supply is 0"),
    ],
)
def test_says_what_is_wrong_with_a_cycle(flow, cycle, complaint):
    network = Network([0, 1, 1, 1], [1, 0, 0, 0], [INF, INF, 9, INF], [-2, 1, 1, 2], [0, 0])
    check_unbounded(Problem(network), np.zeros(4, int), np.array([0, 1]))
    with pytest.raises(CertificateError, match=complaint):
        check_unbounded(Problem(network), np.array(flow), np.array(cycle, int))


def dear_flow(form, settings, monitor):
    return Answer(np.array([2, 0, 3]), np.array([0, 1, 3]))


def test_the_status_is_that_of_what_was_proven(monkeypatch):
    """A stray cycle beside a true cut must not make the problem unbounded."""
    answer = Answer(cut=np.array([0]), cycle=np.array([0]))
    monkeypatch.setitem(ALGORITHMS, "ssp", replace(ALGORITHMS["ssp"], run=lambda *_: answer))
    assert solve(Network([0], [1], [5], [2], [9, -9]), "ssp").status == "infeasible"


def false_alarm(form, settings, monitor):
    raise Infeasible


@pytest.mark.parametrize("liar", [dear_flow, false_alarm])
def test_every_solve_is_checked(monkeypatch, liar):
    monkeypatch.setitem(ALGORITHMS, "ssp", replace(ALGORITHMS["ssp"], run=liar))
    with pytest.raises(CertificateError):
        solve(TRIANGLE, "ssp")
