import random
from dataclasses import replace

import numpy as np
import pytest

from mcfbench.generators import Goto, Gridgraph, Netgen, Placement
from mcfbench.solver import InputError, Network, solve

NETGEN = Netgen.from_line("1 1 100 10 10 500 1 100 1000 0 0 30 50 5 50")
GOTO = Goto(nodes=64, arcs=512, max_capacity=100, max_cost=100, seed=1)
GRID = Gridgraph(rows=4, columns=5, max_capacity=100, max_cost=100, seed=1)


@pytest.mark.parametrize(
    ("generator", "name", "value", "allowed"),
    [
        (NETGEN, "seed", 0, "1 to 2147483646"),
        (NETGEN, "nodes", 10**10, "2 to 33554432"),
        (NETGEN, "sinks", 91, "1 to 90"),
        (NETGEN, "arcs", 99, "100 to 268435456"),
        (NETGEN, "max_cost", 0, "1 to"),
        (NETGEN, "supply", 9, "10 to"),
        (NETGEN, "transshipment_sinks", 11, "0 to 10"),
        (NETGEN, "capacitated_percent", 101, "0 to 100"),
        (NETGEN, "max_capacity", 4.5, "5 to"),
        (GOTO, "nodes", 14, "15 to"),
        (GOTO, "arcs", 383, "384 to 1024"),
        (GOTO, "arcs", 1025, "384 to 1024"),
        (GOTO, "max_cost", 7, "8 to"),
        (GRID, "rows", 1, "2 to"),
        (GRID, "columns", 2**24, "3 to 8388607"),
        (Placement(10, 1), "nodes", 9, "10 to"),
    ],
)
def test_an_error_names_the_parameter_and_its_range(generator, name, value, allowed):
    with pytest.raises(InputError, match=f"{name} must be a whole number from {allowed}"):
        replace(generator, **{name: value})


def test_bad_input_lines():
    with pytest.raises(InputError, match="takes 5 numbers, not 2: nodes arcs"):
        Goto.from_line("64 512")
    with pytest.raises(InputError, match="max_cost must be a whole number, not 'x'"):
        Goto.from_line("64 512 100 x 1")


def test_numpy_integers_are_taken_exactly():
    assert replace(GOTO, nodes=np.int32(2**20), arcs=np.int32(2**23)).arcs == 2**23


def test_netgen_stops_where_the_original_would_not():
    with pytest.raises(InputError, match="never stop"):
        Netgen.from_line("54551456 1 3 1 2 5 1 100 18 1 2 30 50 1 20").generate()


def test_netgen_warns_when_it_loses_its_balance():
    with pytest.warns(UserWarning, match="supplies sum to -1"):
        Netgen.from_line("81288785 1 50 1 1 300 1 100 1000 0 0 20 80 10 200").generate()


def test_netgen_can_make_far_more_arcs_than_asked_for():
    n = 2**18
    network = replace(NETGEN, nodes=n, arcs=n, sources=n - 2, sinks=2, supply=n).generate()
    assert network.m == 2 * (n - 2)
    assert (np.bincount(network.tail) == 2).all() and (network.head >= n - 2).all()


def test_random_netgen_networks_are_simple_and_feasible():
    made = 0
    for seed in range(1, 201):
        rng = random.Random(seed)
        n = rng.randint(4, 150)
        sources = rng.randint(1, n - 2)
        sinks = rng.randint(2, n - sources)
        generator = replace(
            NETGEN,
            seed=seed,
            nodes=n,
            sources=sources,
            sinks=sinks,
            arcs=rng.randint(n, rng.choice([3 * n, n * n])),
            transshipment_sources=rng.randint(0, sources),
            transshipment_sinks=rng.randint(0, sinks),
        )
        try:
            network = generator.generate()
        except InputError:
            continue
        made += 1
        pairs = set(zip(network.tail.tolist(), network.head.tolist(), strict=True))
        assert len(pairs) == network.m and (network.tail != network.head).all(), seed
        assert network.supply[:sources].sum() == 1000 == -network.supply[n - sinks :].sum(), seed
        assert solve(network).status == "optimal", seed
    assert made > 150


def test_goto_makes_exactly_the_arcs_asked_for():
    for seed in range(200):
        rng = random.Random(seed)
        n = rng.randint(15, 200)
        m = rng.choice([6 * n, int(n ** (5 / 3) - 0.01), rng.randint(6 * n, int(n ** (5 / 3)) - 1)])
        network = replace(GOTO, nodes=n, arcs=m, seed=seed).generate()
        assert (network.n, network.m) == (n, m)


def test_gridgraph_supplies_exactly_a_maximum_flow():
    for seed in range(1, 30):
        grid = replace(GRID, rows=2 + seed % 5, columns=3 + seed % 7, seed=seed).generate()
        more = grid.supply + np.sign(grid.supply)
        assert solve(grid).status == "optimal"
        assert solve(Network(grid.tail, grid.head, grid.capacity, grid.cost, more)).cut is not None
