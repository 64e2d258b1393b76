"""Cost scaling under every mix of heuristics, orders and α."""

import random
from functools import cache
from itertools import pairwise, product

import networkx as nx
import numpy as np
import pytest

from mcfbench.solver import Network, solve
from mcfbench.solver._engines.shared import (
    ORDERS,
    PRESETS,
    Monitor,
    heuristic_combinations,
    make_settings,
)
from mcfbench.solver._presolve import form_of
from mcfbench.solver._strategy import ALGORITHMS
from support.networks import random_network
from support.oracle import expected

PLAIN = ["price-refine-plain", "set-relabel,price-refine-plain,arc-fixing,lookahead-bounded"]
EVERY_MIX = [*heuristic_combinations(), *PLAIN, "tuned"]


@cache
def cases():
    networks = [random_network(seed) for seed in range(40)]
    networks += [random_network(seed, nodes=120, costs=(100, 10**6)) for seed in range(12)]
    networks += [
        random_network(seed, amounts=(2**62,), costs=(2**31 - 1, 2**62)) for seed in range(8)
    ]
    return [(network, expected(network)) for network in networks]


@cache
def transport(n=400, seed=1):
    """A ring of dear arcs with random shortcuts: large enough for every heuristic to act."""
    rng = random.Random(seed)
    arcs = [(node, (node + 1) % n, 100 * n, 5000) for node in range(n)]
    arcs += [
        (*rng.sample(range(n), 2), rng.randint(1, 50), rng.randint(0, 5000)) for _ in range(6 * n)
    ]
    supply = [rng.randint(-90, 90) for _ in range(n - 1)]
    return Network(*zip(*arcs, strict=True), [*supply, -sum(supply)])


def counts(heuristics, **options):
    return solve(transport(), heuristics=heuristics, **options).counts


def test_there_are_36_combinations():
    assert len(set(heuristic_combinations())) == 36


@pytest.mark.parametrize("heuristics", EVERY_MIX)
def test_agrees_with_networkx(heuristics):
    for order, alpha in product(ORDERS, [2, 3.5, 12, 100]):
        for index, (network, answer) in enumerate(cases()):
            solution = solve(network, heuristics=heuristics, order=order, alpha=alpha)
            assert (solution.status, solution.cost) == answer, (order, alpha, index)


@pytest.mark.parametrize("heuristics", EVERY_MIX)
def test_every_phase_ends_with_a_feasible_epsilon_optimal_flow(heuristics):
    form, epsilons = form_of(transport()), []

    def check(flow, price, epsilon, scale):
        reduced = form.cost.astype(np.int64) * scale + price[form.tail] - price[form.head]
        assert (reduced[flow < form.capacity] >= -epsilon).all()
        assert (reduced[flow > 0] <= epsilon).all()
        assert ((flow >= 0) & (flow <= form.capacity)).all()
        sent = np.bincount(form.tail, flow, form.n) - np.bincount(form.head, flow, form.n)
        assert (sent == form.supply).all()
        epsilons.append(epsilon / scale)

    settings = make_settings(heuristics=heuristics, alpha=4)
    ALGORITHMS["cost-scaling"].run(form, settings, Monitor(observer=check))
    assert len(epsilons) > 2
    assert epsilons == sorted(set(epsilons), reverse=True)
    assert epsilons[-1] < 1 / form.n


@pytest.mark.parametrize("heuristics", PRESETS)
def test_counts_repeat_and_are_the_sum_of_the_phases(heuristics):
    solution = solve(transport(), heuristics=heuristics)
    assert solution.counts == counts(heuristics)
    for name, count in solution.counts.items():
        assert count == sum(phase.counts[name] for phase in solution.phases)
    assert 0 < sum(solution.parts.values()) <= solution.seconds["solve"]


def test_the_plain_test_skips_just_the_phases_that_it_may_and_else_keeps_nothing():
    form, steps = form_of(transport(60)), []
    settings = make_settings(heuristics="price-refine-plain", alpha=2)
    ALGORITHMS["cost-scaling"].run(form, settings, Monitor(narrator=steps.append))
    outcomes = []
    for before, test, after in zip(steps, steps[1:], [*steps[2:], None], strict=False):
        if test.kind == "price-refine":
            residual = nx.MultiDiGraph()
            for tail, head, cost, room, flow in zip(
                form.tail, form.head, form.cost.tolist(), form.capacity, test.flow, strict=True
            ):
                ways = [(tail, head, cost, flow < room), (head, tail, -cost, flow > 0)]
                residual.add_weighted_edges_from(
                    (one, other, cost * test.scale + test.epsilon)
                    for one, other, cost, is_open in ways
                    if is_open
                )
            failed = after is not None and after.kind == "refine"
            assert failed == nx.negative_edge_cycle(residual)
            assert not failed or (test.price == before.price).all()
            outcomes.append(failed)
    assert set(outcomes) == {True, False}


def test_epsilon_steps_are_the_relabels_of_empty_nodes_under_the_bounded_lookahead():
    form, steps = form_of(transport(20)), []
    monitor = Monitor(narrator=steps.append)
    ALGORITHMS["cost-scaling"].run(form, make_settings(heuristics="lookahead-bounded"), monitor)
    empty = 0
    for before, step in pairwise(steps):
        if step.kind == "relabel":
            (node,) = np.flatnonzero(step.price != before.price)
            sent = step.flow[form.tail == node].sum() - step.flow[form.head == node].sum()
            empty += sent == form.supply[node]
    assert monitor.counts["epsilon_steps"] == empty > 0
    assert counts("goldberg")["epsilon_steps"] == 0


@pytest.mark.parametrize("order", ORDERS[1:])
def test_in_another_order_tuned_is_its_heuristics_and_is_named_so(order):
    label = make_settings(order=order).label
    assert label == "set-relabel,price-refine,arc-fixing"
    assert counts("tuned", order=order) == counts(label, order=order, alpha=16)


def test_the_textbook_algorithm_refines_once_for_each_power_of_alpha():
    # ε goes from 5000 · 512 to 1, in costs scaled by 512 > n.
    assert counts("none", alpha=2)["refines"] == 21
    assert counts("none", alpha=10)["refines"] == 7
    assert counts("none")["set_relabels"] == counts("none")["phases_skipped"] == 0


@pytest.mark.parametrize(
    ("heuristic", "saved"),
    [
        ("set-relabel", "relabels"),
        ("price-refine", "refines"),
        ("price-refine-mmc", "refines"),
        ("arc-fixing", "arc_scans"),
        ("lookahead", "pushes"),
        ("lookahead-bounded", "pushes"),
    ],
)
def test_each_heuristic_saves_what_it_is_meant_to(heuristic, saved):
    assert counts(heuristic)[saved] < counts("none")[saved]


def test_each_order_does_different_work():
    assert len({counts("none", order=order)["pushes"] for order in ORDERS}) == 3


@pytest.mark.parametrize("heuristics", ["arc-fixing", "goldberg", "tuned"])
def test_wrongly_fixed_arcs_come_back(heuristics):
    # A long path of cheap arcs hides many ε, which the arc beside it has to make up.
    rng, fix_ins = random.Random(0), 0
    for _ in range(10):
        n = 200
        arcs = [(node, node + 1, 9, rng.randint(0, 99)) for node in range(n - 1)]
        arcs += [(node, node + 60, 3, rng.randint(2000, 4000)) for node in range(n - 60)]
        network = Network(*zip(*arcs, strict=True), [9] + [0] * (n - 2) + [-9])
        solution = solve(network, heuristics=heuristics)
        assert solution.cost == expected(network)[1]
        fix_ins += solution.counts["fix_ins"]
    assert fix_ins > 0


@pytest.mark.parametrize("heuristics", ["goldberg", "bkv", "tuned"])
def test_prices_too_large_for_64_bits_are_widened(heuristics):
    # Costs fit 32 bits, but the scaled prices along the path reach 2**31 · 2**17 · 2**16.
    n, cost = 2**16, 2**31 - 1
    supply = np.zeros(n, int)
    supply[[0, -1]] = 1, -1
    path = Network(np.arange(n - 1), np.arange(1, n), np.ones(n - 1), np.full(n - 1, cost), supply)
    assert solve(path, heuristics=heuristics).cost == (n - 1) * cost


@pytest.mark.parametrize("alpha", [2, 16, 10**4, 1e12])
@pytest.mark.parametrize("cost_unit", [1, 2**20, 2**45])
def test_rounded_costs_lose_nothing_at_any_scale(alpha, cost_unit):
    for seed in range(5):
        base, rng = transport(200, seed), np.random.default_rng(seed)
        cost = base.cost * cost_unit + rng.integers(-3, 4, base.m)
        network = Network(base.tail, base.head, base.capacity, cost, base.supply)
        assert solve(network, alpha=alpha).cost == solve(network, "network-simplex").cost
