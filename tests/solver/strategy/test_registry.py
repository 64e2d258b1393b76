"""The property tests that every registered algorithm passes."""

import pytest

from mcfbench.solver import Network, solve
from mcfbench.solver._strategy import ALGORITHMS
from support.methods import assert_agrees, examples


def assert_solves(algorithm, cases):
    assert_agrees(lambda network: solve(network, algorithm, time_limit=20), cases)


def test_the_random_networks_have_every_status():
    statuses = [status for _, (status, _) in examples(400)]
    assert min(map(statuses.count, ["optimal", "infeasible", "unbounded"])) >= 10


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_agrees_with_networkx_on_small_networks(algorithm):
    assert_solves(algorithm, examples(400))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_agrees_with_networkx_on_larger_networks(algorithm):
    assert_solves(algorithm, examples(40, nodes=150))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("edge", [2**31, 2**53, 2**62])
def test_is_exact_near_the_limits_of_number_types(algorithm, edge):
    near = (edge - 1, edge, edge + 1, 2 * edge - 1)
    assert_solves(algorithm, examples(120, nodes=8, amounts=(7, *near), costs=(7, *near)))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(("cost", "total"), [(2**29, 2**31), (2**30, 2**32), (-(2**63), -(2**65))])
def test_the_total_does_not_overflow(algorithm, cost, total):
    network = Network([0, 1], [1, 2], [2, 2], [cost, cost], [2, 0, -2])
    assert solve(network, algorithm).cost == total


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_no_limit_and_never_use_are_ordinary_input(algorithm):
    network = Network([0, 0, 1], [2, 1, 2], [2**63 - 1, 3, 2**63 - 1], [10**18, 1, 1], [5, 0, -5])
    assert solve(network, algorithm).cost == 2 * 10**18 + 6


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_flows_may_pass_64_bits(algorithm):
    most = 2**63 - 1
    capacity = [most, most, float("inf"), most, most]
    network = Network(
        [0, 1, 2, 3, 3], [2, 2, 3, 4, 5], capacity, [1] * 5, [most, most, 0, 0, -most, -most]
    )
    solution = solve(network, algorithm)
    assert (solution.flow[2], solution.cost) == (2 * most, 6 * most)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_empty_network_costs_nothing(algorithm):
    assert solve(Network([], [], [], [], []), algorithm).cost == 0
