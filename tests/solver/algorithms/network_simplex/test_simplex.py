"""Network simplex under each pivot rule."""

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import Network, solve
from mcfbench.solver._algorithms.shared import PIVOTS
from support.networks import random_network
from support.oracle import expected


@pytest.mark.parametrize("pivot", PIVOTS)
def test_agrees_with_networkx(pivot):
    for seed in range(120):
        network = random_network(seed, nodes=40, costs=(1, 1000, 2**62))
        solution = solve(network, pivot=pivot)
        assert (solution.status, solution.cost) == expected(network), seed


@pytest.mark.parametrize("pivot", PIVOTS)
def test_does_not_cycle_on_a_degenerate_assignment(pivot):
    size = 40
    rows, columns = np.divmod(np.arange(size * size), size)
    cost = np.random.default_rng(0).integers(0, 3, size * size) * rows % 4
    network = Network(rows, size + columns, np.ones(size * size), cost, [1] * size + [-1] * size)
    solution = solve(network, pivot=pivot, time_limit=20)
    assert (solution.status, solution.cost) == expected(network)
    assert solution.counts["degenerate_pivots"] > 0


def test_a_longer_search_finds_better_pivots():
    network = generate("netgen-lo", n=512)
    first, block, dantzig = (
        solve(network, pivot=pivot).counts for pivot in ["first-eligible", "block", "dantzig"]
    )
    assert first["pivots"] > block["pivots"] > dantzig["pivots"]
    assert block["arc_scans"] < dantzig["arc_scans"]
