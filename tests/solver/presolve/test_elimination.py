"""Dead nodes, leaves and nodes with two neighbours go, and come back with their flows."""

import random

import numpy as np
import pytest

from mcfbench.solver import Network, solve
from support.methods import all_kinds, assert_agrees
from support.networks import random_network
from support.oracle import expected
from support.shapes import changed, grid, shuffled


@pytest.fixture
def at_any_size(monkeypatch):
    monkeypatch.setattr("mcfbench.solver._presolve.elimination._LEAST_SHARE", 1e-9)


def thinned(seed, **shape):
    """A random network with about as many pairs of neighbours as nodes, and parallel arcs."""
    network, rng = random_network(seed, nodes=30, **shape), random.Random(seed)
    pairs = [(rng.randrange(network.n), rng.randrange(network.n)) for _ in range(network.n + 3)]
    ends = np.array([rng.choice(pairs)[:: rng.choice([1, -1])] for _ in range(network.m)], int)
    tail, head = ends.reshape(-1, 2).T
    flow = np.where(
        network.unlimited, network.lower, (network.lower >> 1) + (network.capacity >> 1)
    )
    supply = np.zeros(network.n, object)
    np.add.at(supply, tail, flow.astype(object) >> 8 * bool(shape))
    np.subtract.at(supply, head, flow.astype(object) >> 8 * bool(shape))
    supply[[0, -1]] += rng.choice([0, 0, 0, 9]) * np.array([1, -1]) * (network.n > 1)
    return changed(network, tail=tail, head=head, supply=supply.astype(np.int64))


def subdivided(seed):
    """A complete graph, which stays, whose arcs run through nodes of their own, which go."""
    rng, (tail, head) = np.random.default_rng(seed), np.nonzero(1 - np.eye(5))
    middle, supply = 5 + np.arange(20), np.append(rng.integers(-25, 25, 5), rng.integers(-1, 2, 20))
    supply[0] -= supply.sum()
    ends = np.append(tail, middle), np.append(middle, head)
    return Network(*ends, rng.integers(1, 14, 40), rng.integers(-3, 9, 40), supply)


def steps(solution):
    return [decision.step for decision in solution.decisions]


@pytest.mark.parametrize("algorithm", ["network-simplex", "cost-scaling"])
def test_it_agrees_with_networkx_and_with_a_plain_solve(algorithm, at_any_size):
    huge = {"amounts": (7, 2**31 - 1, 2**50), "costs": (7, 2**31 - 1, 2**50)}
    networks = [*map(thinned, range(120)), *(thinned(seed, **huge) for seed in range(40))]
    networks += map(subdivided, range(100))
    applied = []

    def solver(network):
        solution, plain = solve(network, algorithm, presolve=True), solve(network, algorithm)
        assert np.array_equal(solution.cut, plain.cut)
        assert "elimination" not in steps(plain)
        applied.extend([solution.status] * ("elimination" in steps(solution)))
        return solution

    assert_agrees(
        solver, [*all_kinds()[::2], *((network, expected(network)) for network in networks)]
    )
    assert applied.count("optimal") > 150
    assert applied.count("infeasible") > 30


def two_way(one, other, rng):
    tail, head = np.append(one, other), np.append(other, one)
    cost, supply = rng.integers(1, 99, len(tail)), rng.integers(9, size=tail.max() + 1)
    return Network(tail, head, [np.inf] * len(tail), cost, supply - rng.permutation(supply))


NODES = np.arange(6000)
SHAPES = {
    "a chain": (NODES[:-1], NODES[1:]),
    "a ring": (NODES, np.roll(NODES, 1)),
    "a tree": (NODES[1:] // 3, NODES[1:]),
    "two hubs": (NODES[2:].repeat(2), np.tile([0, 1], 5998)),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_series_parallel_network_needs_no_engine(shape):
    network = two_way(*SHAPES[shape], np.random.default_rng(0))
    for arranged in network, shuffled(network):
        solution = solve(arranged)
        assert (solution.cost, solution.counts["pivots"]) == (
            solve(network, "cost-scaling").cost,
            0,
        )


def test_dead_nodes_go_whatever_their_arcs_cost():
    """Nothing reaches the upper half of a one-way grid."""
    node = np.arange(1600).reshape(40, 40)
    tail, head = np.append(node[:, :-1], node[:-1]), np.append(node[:, 1:], node[1:])
    supply = np.zeros(1600, int)
    supply[[node[20, 0], node[-1, -1]]] = 5, -5
    network = Network(
        tail, head, [3] * len(tail), np.random.default_rng(0).integers(-9, 9, len(tail)), supply
    )
    solution = solve(network, "network-simplex", presolve=True)
    assert solution.cost == expected(network)[1]
    assert "leaves 7" in solution.decisions[1].why  # hundreds


def test_it_steps_aside_where_it_finds_little_or_is_skipped():
    assert "elimination" not in steps(solve(grid(0, 40), "ssp", presolve=True))
    ring = two_way(*SHAPES["a ring"], np.random.default_rng(0))
    assert "elimination" in steps(solve(ring))
    for options in {"skip": "elimination"}, {"presolve": False}, {"start": solve(ring)}:
        assert "elimination" not in solve(ring, **options).parts
