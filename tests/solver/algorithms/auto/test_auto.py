"""How `auto` chooses, gives way and races."""

import threading

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import Network, solve
from mcfbench.solver._algorithms.auto import choice
from support.networks import random_network
from support.oracle import expected


def shuffled(network):
    """The same network, with its nodes and arcs in another order."""
    rng = np.random.default_rng(0)
    name, arcs = rng.permutation(network.n), rng.permutation(network.m)
    columns = name[network.tail], name[network.head], network.capacity, network.cost
    return Network(*(column[arcs] for column in columns), network.supply[np.argsort(name)])


@pytest.mark.parametrize(
    ("family", "n", "algorithm"),
    [
        ("netgen-hi", 1024, "network-simplex"),  # few ends
        ("netgen-hi", 12_000, "cost-scaling"),  # many ends, and short paths
        ("placement", 8000, "network-simplex"),  # as many ends, but long paths
        ("netgen-bkv", 4096, "cost-scaling"),  # negative arcs make very many
        ("grid-wide", 30_000, "network-simplex"),
    ],
)
def test_the_choice_follows_the_structure_not_the_order(family, n, algorithm):
    network = generate(family, n=n)
    first, second = solve(network), solve(shuffled(network))
    assert first.algorithm == second.algorithm == algorithm
    assert first.cost == second.cost


def test_a_simplex_that_takes_too_long_gives_way(monkeypatch):
    network = generate("netgen-lo", n=512)
    usual = solve(network)
    monkeypatch.setattr(choice, "_patience", lambda form: form.m)
    hurried = solve(network)
    assert (usual.algorithm, hurried.algorithm) == ("network-simplex", "cost-scaling")
    assert hurried.cost == usual.cost
    assert hurried.counts == solve(network, "cost-scaling").counts


def test_a_race_agrees_with_networkx():
    for seed in range(150):
        network = random_network(seed, nodes=30, costs=(10, 2**62))
        solution = solve(network, threads=2)
        assert (solution.status, solution.cost) == expected(network), seed


@pytest.mark.parametrize("loser", ["_by_simplex", "_by_scaling"])
def test_a_race_stops_the_loser_and_reports_the_winner(monkeypatch, loser):
    def never_finish(form, settings, monitor):
        while True:
            monitor.poll()

    monkeypatch.setattr(choice, loser, never_finish)
    network, threads = generate("netgen-hi", n=256), threading.active_count()
    solution = solve(network, threads=2)
    assert solution.algorithm == ("cost-scaling" if loser == "_by_simplex" else "network-simplex")
    assert solution.counts == solve(network, solution.algorithm).counts
    assert threading.active_count() <= threads


def test_a_race_keeps_the_time_limit():
    threads = threading.active_count()
    assert solve(generate("goto-16", n=2**15), threads=2, time_limit=0.01).status == "time-limit"
    assert threading.active_count() <= threads
