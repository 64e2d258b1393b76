"""`threads=2`."""

import os
import sys
import threading
from functools import partial

import pytest

from mcfbench.generators import generate
from mcfbench.solver import solve
from mcfbench.solver._engines import Engine
from mcfbench.solver._strategy import ALGORITHMS
from mcfbench.solver._strategy.race import race
from support.methods import all_kinds, assert_agrees, solve_by

cost_scaling, network_simplex = ALGORITHMS["cost-scaling"].run, ALGORITHMS["network-simplex"].run


def racing(*methods):
    def method(form, settings, monitor):
        return race([partial(each, form, settings) for each in methods], monitor)

    return method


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


@pytest.mark.parametrize("family", ["netgen-lo", "grid-square", "goto-8", "unwrap"])
def test_both_threads_run_and_give_the_cost_of_one(family, monkeypatch):
    """Neither engine may begin until the other has, which takes two threads."""
    network, both, seen = generate(family, n=8192), threading.Barrier(2, timeout=20), {}
    cost, run = solve(network).cost, Engine.run

    def meet(self, budget=None):
        if threading.current_thread() not in (threading.main_thread(), *seen):
            seen[threading.current_thread()] = self
            both.wait()
        return run(self, budget)

    monkeypatch.setattr(Engine, "run", meet)
    monkeypatch.setattr("mcfbench.solver._strategy.rules.has_two_cores", lambda: True)
    solution = solve(network, threads=2, skip="short-searches,relaxation,multiscale")
    assert (solution.cost, len(seen)) == (cost, 2)
    assert "race" in [decision.step for decision in solution.decisions]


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
