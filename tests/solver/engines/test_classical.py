"""What is particular to relaxation, the shortest-path methods and the cycle-cancelling methods."""

from functools import cache

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import Network, solve
from support.networks import random_network

CYCLE_METHODS = ["cycle-canceling", "min-mean-cycle", "cancel-and-tighten"]
CLASSICAL = ["relaxation", "ssp", "ssp-plain", "capacity-scaling", *CYCLE_METHODS]


@cache
def goto(n):
    return generate("goto-8", n)


@pytest.mark.parametrize("algorithm", CLASSICAL)
@pytest.mark.parametrize("family", ["goto-8", "grid-square", "netgen-lo"])
def test_agrees_with_the_simplex_on_the_families_with_the_same_counts_each_time(algorithm, family):
    network = generate(family, 256)
    first, second = solve(network, algorithm), solve(network, algorithm)
    assert first.cost == solve(network, "network-simplex").cost
    assert first.counts == second.counts
    assert first.counts["arc_scans"] > 0


@pytest.mark.parametrize("algorithm", CLASSICAL)
def test_a_stopped_solve_reports_its_counts(algorithm):
    network = goto(2**14)
    for limit in 0.05, 0.2, 0.8, 3.2:  # the time can be up before the engine starts
        solution = solve(network, algorithm, time_limit=limit)
        if solution.counts:
            break
    assert solution.status == "time-limit"
    assert solution.counts.keys() == solve(goto(256), algorithm).counts.keys()


def test_cancel_and_tighten_widens_when_its_scaled_prices_outgrow_64_bits():
    n, cost = 1500, 2**31 - 1
    supply = np.zeros(n, np.int64)
    supply[[0, -1]] = 1, -1
    network = Network(np.arange(n - 1), np.arange(1, n), [2] * (n - 1), [cost] * (n - 1), supply)
    assert solve(network, "cancel-and-tighten").cost == cost * (n - 1)


def test_relaxation_uses_both_kinds_of_iteration_and_needs_no_help_on_netgen():
    counts = solve(generate("netgen-hi", 1024), "relaxation").counts
    assert min(counts["single_node_ascents"], counts["multi_node_ascents"]) > 0
    assert counts["shortest_paths"] == 0


def test_relaxation_is_exact_when_shortest_paths_step_in():
    network = goto(256)
    usable = np.random.default_rng(1).random(network.m) < 0.6
    cost = np.where(usable, network.cost, 10**18)
    network = Network(network.tail, network.head, network.capacity, cost, network.supply)
    solution = solve(network, "relaxation", time_limit=20)
    assert solution.cost == solve(network, "network-simplex").cost
    assert solution.counts["shortest_paths"] > 0


def test_relaxation_ends_when_there_is_no_feasible_flow():
    for seed in range(1, 21):
        grid = generate("grid-square", 256, seed=seed)
        network = Network(grid.tail, grid.head, grid.capacity, grid.cost, 2 * grid.supply)
        assert solve(network, "relaxation", time_limit=20).status == "infeasible"


def test_cycle_canceling_does_not_move_huge_flows_a_unit_at_a_time():
    shape = {"nodes": 8, "amounts": (2**63 - 1,)}
    solutions = [
        solve(random_network(seed, **shape), "cycle-canceling", time_limit=20)
        for seed in range(500)
    ]
    assert all(solution.verified for solution in solutions)
    assert any(solution.counts.get("min_mean_cycles") for solution in solutions)


def test_ssp_serves_several_deficits_from_one_search():
    star = Network([0, 0, 0], [1, 2, 3], [9, 9, 9], [3, 1, 2], [6, -1, -2, -3])
    counts = solve(star, "ssp").counts
    assert (counts["searches"], counts["augmentations"]) == (1, 3)


def test_plain_ssp_searches_the_whole_network_for_each_path():
    star = Network([0, 0, 0], [1, 2, 3], [9, 9, 9], [3, 1, 2], [6, -1, -2, -3])
    counts = solve(star, "ssp-plain").counts
    assert (counts["searches"], counts["augmentations"]) == (3, 3)
    assert counts["arc_scans"] == 3 * 2 * star.m  # each arc from both ends


def test_capacity_scaling_has_a_phase_for_each_bit_of_the_largest_capacity():
    network = Network([0], [1], [1000], [1], [1000, -1000])
    assert solve(network, "capacity-scaling").counts["phases"] == 10


def test_min_mean_cycle_takes_the_best_mean_and_not_the_best_total():
    # Both cycles need the one unit on arc 0. The short one has the better mean, so it is filled
    # first, and a second cycle then moves the unit to the long one.
    tail, head = [0, 1, 1, 2, 3], [1, 0, 2, 3, 0]
    network = Network(tail, head, [1] * 5, [0, -6, -3, -3, -2], [0] * 4)
    solution = solve(network, "min-mean-cycle")
    assert (solution.cost, solution.counts["cycles"]) == (-8, 2)
