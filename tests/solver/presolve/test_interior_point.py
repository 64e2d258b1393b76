"""The estimate of the real optimum, which may save rounds and must never change an answer."""

import math
from collections import Counter

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import Network, solve
from mcfbench.solver._presolve import interior_point
from mcfbench.solver._presolve.margins import Margins
from support.extended import GOALS, expected, random_arguments


def steps(solution):
    return Counter(decision.step for decision in solution.decisions)


def by_rounds_alone(network, **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(interior_point, "_FEWEST_ARCS", math.inf)
        solution = solve(network, **options)
    assert not steps(solution)["interior-point"]
    return solution


def congested(family, size, share=1):
    network = generate(family, size, seed=5)
    is_curved = np.random.default_rng(5).random(network.m) < share
    return network.replace(quadratic=np.round(network.cost / network.capacity, 2) * is_curved)


def tangled(seed):
    """Has loops, parallel arcs, several components, and numbers of very different sizes."""
    rng = np.random.default_rng(seed)
    n, m = rng.integers(2, 60), rng.integers(70, 150)
    amounts, costs, curves = (10 ** int(rng.choice([0, 0, 3, 9, 16])) for _ in range(3))
    tail, head = rng.integers(n, size=(2, m))
    lower = rng.integers(-3, 3, m) * (rng.random(m) < 0.2) * amounts
    capacity = lower + rng.integers(0, 9, m) * amounts
    flow, supply = np.minimum(lower + rng.integers(0, 3, m) * amounts, capacity), np.zeros(n, int)
    np.add.at(supply, tail, flow)
    np.subtract.at(supply, head, flow)
    supply[:2] += np.array([9, -9]) * amounts * (seed % 5 == 0)
    limits = [None if rng.random() < 0.2 else int(each) for each in capacity]
    cost = rng.integers(rng.choice([-3, 0]), 9, m) * costs * (seed % 7 > 0)
    quadratic = rng.integers(1, 9, m) * curves * (rng.random(m) < rng.choice([0.1, 0.6, 1]))
    return Network(tail, head, limits, cost, supply, lower=lower, quadratic=quadratic)


@pytest.mark.parametrize("goal", ["balance", "surplus", "max_flow"])
def test_whole_units_agree_with_the_network_that_has_an_arc_for_each(monkeypatch, goal):
    monkeypatch.setattr(interior_point, "_FEWEST_ARCS", 1)
    estimated = 0
    for seed in range(30):
        given = random_arguments(seed, goal=goal)
        given["quadratic"] = (
            np.random.default_rng(seed).integers(4, size=len(given["tail"])).tolist()
        )
        solution = solve(Network(**given), step=1, **GOALS[goal])
        assert (solution.status, solution.cost, solution.flow_value) == expected(given, goal), seed
        estimated += any("came near" in why for _, why, _ in solution.decisions)
    assert estimated > 7


def test_the_rounds_alone_give_the_same_status_and_cost():
    seen = Counter()
    for seed in range(40):
        network = tangled(seed)
        ours, theirs = solve(network, step=1), by_rounds_alone(network, step=1)
        assert (ours.status, ours.cost) == (theirs.status, theirs.cost), seed
        seen[ours.status] += 1
    assert set(seen) == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize(("share", "step"), [(1, 1e-3), (0.5, 1e-3), (0.02, 1e-3), (0.7, 1e-7)])
def test_a_map_needs_a_round_or_two(share, step):
    """At the finest step, rounding errors are larger than the flows that idle arcs are left."""
    network = congested("roads", 2**11, share)
    solution = solve(network, step=step)
    assert steps(solution)["linear-pieces"] <= 2
    assert solution.cost == by_rounds_alone(network, step=step).cost


def test_it_gives_up_when_no_flow_is_feasible():
    network = congested("roads", 2**10)
    solution = solve(network.replace(supply=network.supply * 50))
    assert solution.status == "infeasible" and steps(solution)["linear-pieces"] == 1
    assert any(why.startswith("gave up") for _, why, _ in solution.decisions)


def test_hubs_that_are_joined_to_every_node():
    rng, sinks = np.random.default_rng(1), 600
    tail, head = np.repeat(np.arange(3), sinks), np.tile(3 + np.arange(sinks), 3)
    cost, quadratic = rng.integers(1, 50, (2, 3 * sinks))
    supply = [sinks] * 3 + [-3] * sinks
    network = Network(tail, head, [None] * len(tail), cost, supply, quadratic=quadratic)
    assert steps(solve(network, step=0.001))["linear-pieces"] == 1


def test_dense_factors_wait_until_the_rounds_prove_larger():
    rng, side = np.random.default_rng(1), 200
    tail, head = np.repeat(np.arange(side), side), np.tile(side + np.arange(side), side)
    supply, quadratic = [9] * side + [-9] * side, rng.integers(1, 50, side**2)
    network = Network(tail, head, [9] * side**2, 0 * tail, supply, quadratic=quadratic)
    order = [decision.step for decision in solve(network, step=0.001).decisions]
    assert order.index("linear-pieces") < order.index("interior-point")
    assert order.count("linear-pieces") < 8


def test_a_network_that_fills_in_is_left_to_the_rounds():
    assert not steps(solve(congested("lemon-netgen-8", 2**12), step=1))["interior-point"]


@pytest.mark.parametrize("spoiled", ["flow", "potential"])
def test_a_wrong_estimate_costs_only_time(monkeypatch, spoiled):
    network, end_of = congested("roads", 2**8), interior_point._end_of

    def wrong(*arguments):
        at = end_of(*arguments)
        found = {"flow": at.flow, "potential": at.potential}
        return Margins.within_bounds(at.network, **found | {spoiled: found[spoiled][::-1]})

    monkeypatch.setattr(interior_point, "_end_of", wrong)
    solution = solve(network, step=0.01)
    assert steps(solution)["interior-point"] == 1
    assert solution.cost == by_rounds_alone(network, step=0.01).cost


def test_no_flow_is_sent_round_a_cycle_of_no_cost():
    ring = np.arange(50)
    tail, head = np.r_[ring, (ring + 1) % 50, 0], np.r_[(ring + 1) % 50, ring, 50]
    quadratic, supply = [0] * 100 + [1], [4] + [0] * 49 + [-4]
    solution = solve(Network(tail, head, [9] * 101, [0] * 101, supply, quadratic=quadratic), step=1)
    assert steps(solution)["interior-point"] and solution.flow.tolist() == [0] * 100 + [4]
