"""Network simplex under each pivot rule."""

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import InputError, Network, solve
from mcfbench.solver._engines.shared import FIRST_TREES, PIVOTS
from support.networks import random_network
from support.oracle import expected


@pytest.mark.parametrize("first_tree", FIRST_TREES)
@pytest.mark.parametrize("pivot", PIVOTS)
def test_agrees_with_networkx(pivot, first_tree):
    for seed in range(120):
        network = random_network(seed, nodes=40, costs=(1, 1000, 2**62))
        solution = solve(network, pivot=pivot, first_tree=first_tree)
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


def test_from_artificial_arcs_every_arc_of_a_path_takes_a_pivot():
    path = Network(range(9), range(1, 10), [5] * 9, [1] * 9, [2, *[0] * 8, -2])
    plain, along_paths = (solve(path, first_tree=tree) for tree in ("artificial", "paths"))
    assert plain.algorithm == "network-simplex"
    assert (plain.counts["pivots"], along_paths.counts["pivots"]) == (9, 1)
    assert along_paths.counts == solve(path, "network-simplex").counts


def test_a_first_tree_is_checked():
    network = generate("goto-8", 64)
    with pytest.raises(InputError, match="unknown first tree 'big-m'"):
        solve(network, first_tree="big-m")
    with pytest.raises(InputError, match="applies to network-simplex, not to ssp"):
        solve(network, "ssp", first_tree="artificial")


def test_a_longer_search_finds_better_pivots():
    network = generate("netgen-lo", n=512)
    first, block, dantzig = (
        solve(network, pivot=pivot).counts for pivot in ["first-eligible", "block", "dantzig"]
    )
    assert first["pivots"] > block["pivots"] > dantzig["pivots"]
    assert block["arc_scans"] < dantzig["arc_scans"]
