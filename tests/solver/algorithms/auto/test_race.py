"""`threads=2`."""

import os
import sys
import threading

import pytest

from mcfbench.generators import generate
from mcfbench.solver import solve
from mcfbench.solver._algorithms.auto.race import race
from mcfbench.solver._algorithms.cost_scaling import cost_scaling
from mcfbench.solver._algorithms.network_simplex import network_simplex
from support.methods import all_kinds, assert_agrees, solve_by


def racing(*methods):
    return lambda form, settings, monitor: race(methods, form, settings, monitor)


def never_finish(form, settings, monitor):
    while True:
        monitor.poll()


def test_a_race_agrees_with_networkx():
    both = racing(cost_scaling, network_simplex)
    assert_agrees(lambda network: solve_by(both, network), all_kinds()[::2])


@pytest.mark.parametrize("way", [1, -1])
def test_it_stops_the_loser_and_reports_the_winner(way):
    network, threads = generate("netgen-hi", n=256), threading.active_count()
    solution = solve_by(racing(*[never_finish, network_simplex][::way]), network)
    assert solution.counts == solve(network, "network-simplex").counts
    assert threading.active_count() <= threads


@pytest.mark.parametrize("family", ["netgen-lo", "grid-long", "goto-8", "unwrap"])
def test_two_threads_give_the_cost_of_one(family):
    network = generate(family, n=4096)
    assert solve(network, threads=2).cost == solve(network).cost


@pytest.mark.skipif(sys.platform != "linux", reason="only there has a thread its own priority")
def test_only_the_rival_gives_way():
    before, seen, both = os.nice(0), {}, threading.Barrier(2, timeout=20)

    def noting(name):
        def method(form, settings, monitor):
            seen[name] = os.nice(0)
            both.wait()
            return network_simplex(form, settings, monitor)

        return method

    solve_by(racing(noting("favourite"), noting("rival")), generate("netgen-hi", n=256))
    assert seen == {"favourite": before, "rival": min(before + 10, 19)}
    assert os.nice(0) == before


def test_it_keeps_the_time_limit():
    threads = threading.active_count()
    assert solve(generate("goto-16", n=2**15), threads=2, time_limit=0.01).status == "time-limit"
    assert threading.active_count() <= threads
