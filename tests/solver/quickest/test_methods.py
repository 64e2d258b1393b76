"""Every method against the worked examples and the oracles."""

import math
import random
from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate

import pytest

from mcfbench.generators import generate
from mcfbench.solver import quickest_flow
from mcfbench.solver._quickest.methods import METHODS
from support.quickest import (
    augmenting_paths,
    deliverable,
    expected,
    network_of,
    random_arcs,
    time_expanded_maximum,
)

every_method = pytest.mark.parametrize("method", METHODS)

S, T, A, B = range(4)
PARALLEL = [(S, T, 9, 3), (S, T, 8, 2), (S, T, 5, 7), (S, T, 7, 5), (S, T, 9, 4)]
WIDE_CYCLE = [(S, A, 1, 9), (B, A, 1000, 2), (S, T, 1, 1), (A, T, 1, 2), (A, B, 1000, 0)]
CROSSING = [(S, A, 1, 1), (A, B, 1, 1), (B, T, 1, 1), (S, B, 1, 4), (A, T, 1, 4)]
INSTANT = [(S, A, 3, 0), (A, T, 2, 0), (S, T, 1, 0)]


def quickest(arcs, amount, method=None, **options):
    return quickest_flow(network_of(arcs, **options), amount, source=S, sink=T, method=method)


def amounts_for(paths, seed):
    """The extremes, a random amount, and those at and beside a breakpoint."""
    rng = random.Random(seed)
    turn = deliverable(paths, rng.choice(paths)[0]) if paths else 0
    near = [turn - 1, turn - Fraction(1, 3), turn, turn + 1]
    return [amount for amount in [1, 10**12, 10 ** rng.randint(1, 11), *near] if amount > 0]


def agree_with_oracle(arcs, method, seed, *more_amounts):
    paths = augmenting_paths(arcs)
    for amount in [*amounts_for(paths, seed), *more_amounts]:
        answer = quickest(arcs, amount, method)
        assert (answer.status, answer.horizon) == expected(paths, amount), (seed, amount)
        assert answer.verified
        yield answer


@every_method
@pytest.mark.parametrize(
    ("arcs", "amount", "horizon", "flow"),
    [
        (PARALLEL, 29, "54/13", [9, 8, 0, 0, 9]),
        (WIDE_CYCLE, 3, "4", [0, 0, 1, 0, 0]),
        (CROSSING, 5, "15/2", [1, 0, 1, 1, 1]),
        (CROSSING, 1, "4", [1, 1, 1, 0, 0]),
        (CROSSING, 10**12, "500000000005", [1, 0, 1, 1, 1]),
        (INSTANT, 1, "1/3", [2, 2, 1]),
        (INSTANT, 10**12, "1000000000000/3", [2, 2, 1]),
    ],
)
def test_worked_examples(method, arcs, amount, horizon, flow):
    answer = quickest(arcs, amount, method)
    assert (str(answer.horizon), answer.flow.tolist()) == (horizon, flow)


@every_method
def test_small_networks(method):
    for seed in range(100):
        for answer in agree_with_oracle(random_arcs(seed), method, seed):
            if "refines" in answer.counts:  # the Final Step is one maximum flow
                assert answer.counts.get("breakpoints", 0) <= 1


@every_method
def test_values_of_64_bits(method):
    sizes = (5, 2**31 - 1, 2**31, 2**53, 2**63 - 1)
    for seed in range(40):
        arcs = random_arcs(seed, capacities=sizes, times=sizes)
        assert list(agree_with_oracle(arcs, method, seed, 10**30, 10**300))


@every_method
def test_unlimited_arcs(method):
    statuses = set()
    for seed in range(50):
        arcs = random_arcs(seed, capacities=(3, 2**63 - 1), unlimited=0.3)
        statuses |= {answer.status for answer in agree_with_oracle(arcs, method, seed)}
    assert statuses == {"optimal", "infeasible", "unbounded"}


@every_method
def test_time_expanded_maximum_flow(method):
    """The time-expanded network is exact at whole times, and the truth is linear between them."""
    for seed in range(20):
        arcs = [(S, T, 1, 5), *random_arcs(seed, nodes=5, capacities=(4,), times=(3,))]
        amount = random.Random(seed).randint(1, 15)
        horizon = quickest(arcs, amount, method).horizon
        steps = math.ceil(horizon)
        before, after = (time_expanded_maximum(arcs, each) for each in (steps - 1, steps))
        assert before < amount == after - (steps - horizon) * (after - before)


@pytest.mark.parametrize("family", ["grid-square", "goto-8"])
@pytest.mark.parametrize("amount", [1, 10**5, 10**7, 10**9, 10**12])
def test_methods_agree_on_generated_networks(family, amount):
    network = generate(family, 256)
    (horizon,) = {quickest_flow(network, amount, method=method).horizon for method in METHODS}
    assert horizon > 0


@pytest.mark.parametrize("scans", [6, 0])
def test_newtons_steps_on_a_dense_network(monkeypatch, scans):
    """With no scans allowed, cost scaling must finish what the simplex gives up."""
    monkeypatch.setattr("mcfbench.solver._strategy.thresholds.BYPASS_SCANS_A_ROOT", scans)
    network = generate("goto-16", 256)
    for amount in 10**6, 10**8, 10**10:
        answer = quickest_flow(network, amount)
        assert answer.horizon == quickest_flow(network, amount, method="push-relabel").horizon
        assert quickest_flow(network, horizon=answer.horizon).amount == amount


@every_method
def test_work_does_not_grow_with_the_amount(method):
    network = generate("grid-square", 64)
    large, huge = (quickest_flow(network, 10**digits, method=method) for digits in (30, 300))
    assert large.counts == huge.counts != {}


@every_method
def test_simulated_schedule_delivers_the_amount_within_the_capacities(method):
    for seed in range(60):
        arcs = [(S, T, 1, 10**4), *random_arcs(seed)]
        amount = 10 ** (seed % 13)
        answer = quickest(arcs, amount, method)
        changes, arrived = defaultdict(list), 0
        for route in answer.schedule:
            node, clock = S, 0
            for arc, next_node in zip(route.arcs, route.nodes[1:], strict=True):
                assert arcs[arc][:2] == (node, next_node)
                changes[arc] += [(clock, route.rate), (clock + route.last_departure, -route.rate)]
                node, clock = next_node, clock + arcs[arc][3]
            assert (node, clock) == (T, route.transit_time)
            assert route.rate > 0 < route.last_departure == answer.horizon - clock
            arrived += route.rate * route.last_departure
        assert arrived == amount
        for arc, events in changes.items():
            assert max(accumulate(change for _, change in sorted(events))) <= arcs[arc][2]


@every_method
def test_decimals(method):
    """Rates of 0.9 and 0.8, and times of 0.03 and 0.02."""
    answer = quickest(PARALLEL[:2], Decimal("0.0255"), method, cost_digits=2, flow_digits=1)
    assert (answer.horizon, answer.flow_value) == (Fraction(137, 3400), Fraction(17, 10))
    assert [(route.rate, route.transit_time) for route in answer.schedule] == [
        (Fraction(8, 10), Fraction(2, 100)),
        (Fraction(9, 10), Fraction(3, 100)),
    ]


@every_method
def test_time_limit(method):
    answer = quickest_flow(generate("goto-8", 1024), 10**9, method=method, time_limit=1e-6)
    assert (answer.status, answer.horizon, answer.verified) == ("time-limit", None, False)


@every_method
def test_an_interrupt_ends_the_solve(method):
    def interrupt(_progress):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        quickest_flow(generate("goto-8", 256), 10**9, method=method, progress=interrupt)
