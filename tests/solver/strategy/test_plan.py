"""Which methods `auto` chooses, and that no choice or change of mind alters the answer."""

import itertools
from functools import cache

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import solve
from mcfbench.solver._engines import Review
from mcfbench.solver._strategy import budgets, runner, thresholds
from support.methods import all_kinds, assert_agrees
from support.oracle import expected
from support.shapes import backward, changed, distances, grid, matrix, shares, shuffled

CHOICES = {
    ("transport", 600): {"coarsening", "working_sets"},
    ("image-grid", 4096): {"coarsening", "simplex"},
    ("unwrap", 10_000): {"both_ends"},
    ("roads", 10_000): {"both_ends"},
    ("tracking", 2001): {"working_sets"},
    ("fleet", 801): {"working_sets"},
    ("evacuation", 4000): {"forest"},
    ("grid-wide", 4096): {"simplex"},
    ("netgen-hi", 4096): {"scaling", "simplex"},
}


@pytest.mark.parametrize(("family", "n"), CHOICES)
def test_the_choice_follows_the_kind_whatever_the_order_or_direction(family, n):
    network = generate(family, n=n)
    cost = solve(network, "cost-scaling").cost
    for variant in network, shuffled(network), backward(network):
        solution = solve(variant, skip="tiny")
        assert (solution.cost, set(solution.parts) - {"elimination"}) == (cost, CHOICES[family, n])


def test_a_large_shuffled_map_is_renumbered():
    network = generate("unwrap", n=40_000)
    in_order, scattered = solve(network), solve(shuffled(network))
    assert set(scattered.parts) - set(in_order.parts) == {"renumbering"}
    assert scattered.cost == in_order.cost


@pytest.mark.parametrize("unit", [2**20, 2**40])
def test_a_map_with_wide_amounts_is_coarsened_too(unit):
    network = generate("image-grid", n=4096)
    wide = changed(network, supply=network.supply * unit, capacity=[np.inf] * network.m)
    solution = solve(wide)
    assert (solution.cost, set(solution.parts) - {"elimination"}) == (
        solve(network).cost * unit,
        {"coarsening", "simplex"},
    )


def test_a_map_of_noise_is_not_solved_from_a_coarser_one():
    assert "scaling" in solve(grid(0, 64)).parts


@cache
def shaped():
    """Small networks for each approach, some infeasible and some wide, with their answers."""
    rng, networks = np.random.default_rng(0), []
    for seed in range(12):
        unit = 2**40 if seed % 3 == 0 else 1
        streets = grid(seed, 7, one_way=seed / 15)
        streets = changed(streets, cost=streets.cost * unit)
        depot = np.array([48, *[-1] * 48])
        supply, demand = shares(rng, 500, 30), shares(rng, 500, 90)
        dense = matrix(distances(rng, 30, 90) * unit, supply, demand)
        kept = rng.random(dense.m) < 0.95
        networks += [
            streets,
            changed(streets, supply=np.repeat([2, 0, -2], [21, 7, 21])),
            changed(streets, supply=depot),
            changed(streets, supply=-depot),
            changed(dense, capacity=dense.capacity * kept // (1 + 250 * (seed % 2))),
        ]
    return [(network, expected(network)) for network in networks]


@pytest.mark.parametrize("reviews", [0, 2, 10**9])
def test_no_answer_depends_on_when_a_budget_ends(monkeypatch, reviews):
    """With the thresholds on size taken away, small networks go the ways of large ones."""
    for name, value in [
        ("TINY_ARCS", 1),
        ("SMALL_NODES", 1),
        ("COARSEST_MAP", 8),
        ("NEARLY_ALL_SENT", -np.inf),
    ]:
        monkeypatch.setattr(thresholds, name, value)
    monkeypatch.setattr("mcfbench.solver._presolve.renumbering._BEYOND_CACHE", 1)
    attempt, given_up, used = runner.Runner.attempt, set(), set()

    def cut_short(self, stage, form, budget):
        count = itertools.count()
        answer = attempt(
            self, stage, form, budget and (lambda review: next(count) < reviews or not form.m)
        )
        if not answer:
            given_up.add(stage.part)
        return answer

    def solver(network):
        solution = solve(network)
        used.update(solution.parts)
        return solution

    monkeypatch.setattr(runner.Runner, "attempt", cut_short)
    assert_agrees(solver, [*all_kinds(), *shaped()])
    assert used >= {
        "renumbering",
        "elimination",
        "both_ends",
        "forest",
        "working_sets",
        "scaling",
        "simplex",
    }
    if reviews == 0:
        assert given_up == {"forest", "working_sets", "simplex"}
        assert "coarsening" in used


def verdicts(budget, *reviews):
    return [budget(Review(*review)) for review in reviews]


def test_a_pace_must_be_kept_after_the_grace():
    budget = budgets.Pace(grace=4, patience=100)
    assert verdicts(budget, (0, 100), (4, 100), (10, 80), (30, 80)) == [True, True, True, False]


def test_a_decay_that_flattens_is_given_up():
    steady = [(scans, 10**6 / 2**scans) for scans in range(8)]
    assert all(verdicts(budgets.Decay(1, patience=40), *steady))
    flat = [(scans, 10**6 - scans) for scans in range(3)]
    assert verdicts(budgets.Decay(1, patience=40), *flat) == [True, True, False]


def test_pivots_that_grow_dear_are_given_up_unless_the_end_is_near():
    for left, goes_on in (60, False), (20, True):
        budget = budgets.CheapPivots(10**4, budgets.Pace(grace=12, patience=200))
        assert verdicts(budget, (0, 100, 0), (5, 95, 20), (30, left, 50)) == [True, True, goes_on]
