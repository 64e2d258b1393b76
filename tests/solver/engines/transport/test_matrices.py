"""Full matrices of costs, in any order of arcs: assignments, and transport from coarse to fine."""

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from mcfbench.solver import Network, solve
from support.oracle import expected
from support.shapes import changed, distances, matrix, shares, shuffled

pytestmark = pytest.mark.usefixtures("nothing_is_tiny")


@pytest.mark.parametrize("most", [1, 3, 1000, 2**31 - 1, 2**45])
def test_assignments_agree_with_scipy(most):
    for seed in range(20):
        rng = np.random.default_rng(seed)
        size = rng.integers(32, 70)
        cost = rng.integers(-most * (seed % 2), most + 1, (size, size))
        if seed % 5 == 0:  # every row prefers the same columns
            cost = np.sort(cost)
        network = matrix(cost, [1] * size, [1] * size)
        for arranged in network, shuffled(network, seed):
            solution = solve(arranged)
            assert solution.cost == cost[linear_sum_assignment(cost)].sum(), seed
            assert most == 1 or "assignment" in solution.parts


def test_an_assignment_at_the_ends_of_64_bits_is_exact():
    cost = np.random.default_rng(0).choice([-(2**63), -1, 2**63 - 1], (33, 33), p=[0.03, 0.07, 0.9])
    network = matrix(cost, [1] * 33, [1] * 33)
    assert ("optimal", solve(network).cost) == expected(network)


def test_a_matrix_with_a_pair_twice_and_one_missing_is_not_taken_for_full():
    cost = np.random.default_rng(0).integers(10, 99, (40, 40))
    cost[0, 0] = -1000
    network = matrix(cost, [1] * 40, [1] * 40)
    network = changed(network, head=np.concatenate([[41], network.head[1:]]))
    solution = solve(network)
    assert (solution.status, solution.cost) == expected(network)
    assert "assignment" not in solution.parts


@pytest.mark.parametrize("seed", range(6))
def test_transport_between_points_starts_from_a_coarser_problem(seed):
    rng = np.random.default_rng(seed)
    rows, columns = rng.integers(190, 260, 2)
    cost = distances(rng, rows, columns) - 3000 * (seed % 2)
    network = matrix(cost, shares(rng, 9000, rows), shares(rng, 9000, columns))
    solution = solve(shuffled(network) if seed % 3 else network)
    assert solution.cost == solve(network, "cost-scaling").cost
    assert "coarsening" in solution.parts


@pytest.mark.parametrize("scale", [1, 2**40])
@pytest.mark.parametrize("room", [1, 4, 300])
def test_transport_with_capacities_that_bind_or_wide_costs(scale, room):
    rng = np.random.default_rng(room)
    capacity = rng.integers(1, room + 1, (30, 45))
    amounts = shares(rng, 1500, 30), shares(rng, 1500, 45)
    network = matrix(scale * distances(rng, 30, 45), *amounts, capacity)
    solution = solve(network)
    assert (solution.status, solution.cost) == expected(network)
    assert (solution.status == "infeasible") == (room == 1)


def test_rows_with_nothing_to_send_are_no_trouble():
    rng = np.random.default_rng(0)
    supply = np.concatenate([[0] * 10, shares(rng, 500, 30)])
    network = matrix(distances(rng, 40, 40), supply, shares(rng, 500, 40))
    alone = Network(network.tail, network.head, network.capacity, network.cost, [0] * 80)
    assert ("optimal", solve(network).cost) == expected(network)
    assert solve(alone).cost == 0
