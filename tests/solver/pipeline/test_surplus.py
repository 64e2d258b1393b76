"""Every demand is met, and supply may be left over."""

import numpy as np
import pytest

from mcfbench.solver import InputError, Network, solve
from support.networks import random_network
from support.oracle import expected


def depots(capacity, demand=6):
    return Network([0, 1], [2, 2], capacity, [1, 4], [5, 5, -demand], node_names="abc")


def test_the_cheapest_supply_is_used():
    solution = solve(depots([9, 9]), surplus=True)
    assert (solution.cost, solution.flow.tolist(), solution.flow_value) == (9, [5, 1], None)
    assert solve(depots([9, 9], 7), surplus=True, start=solution).cost == 13


def test_a_demand_that_cannot_be_met():
    assert solve(depots([2, 3]), surplus=True).reason == (
        "node c must take in 6, but only 5 can enter, by arcs a → c and b → c"
    )
    assert "10 supplied and 11 demanded" in solve(depots([9, 9], 11), surplus=True).reason


def test_it_excludes_a_maximum_flow():
    with pytest.raises(InputError, match="surplus does not apply"):
        solve(depots([9, 9]), surplus=True, max_flow=True)


def test_it_agrees_with_networkx_on_a_network_with_a_dump():
    for seed in range(250):
        network = random_network(seed, nodes=8)
        supply = network.supply + (network.supply > 0) * (seed % 4)
        sources = np.flatnonzero(supply > 0)
        nothing = np.zeros_like(sources)
        with_dump = Network(
            np.append(network.tail, sources),
            np.append(network.head, nothing + network.n),
            np.append(network.capacity, supply[sources]),
            np.append(network.cost, nothing),
            np.append(supply, -supply.sum()),
            lower=np.append(network.lower, nothing),
            unlimited=np.append(network.unlimited, nothing),
        )
        solution = solve(network.replace(supply=supply), surplus=True)
        assert (solution.status, solution.cost) == expected(with_dump), seed
        assert (solution.reason is None) == (solution.status == "optimal")
