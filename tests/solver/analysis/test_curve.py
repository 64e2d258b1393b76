"""`cost_curve`, against a solve for each amount."""

import math
import pickle
from bisect import bisect_right
from decimal import Decimal

import pytest

from mcfbench.solver import InputError, Network, cost_curve, solve
from support.changes import plain_arguments
from support.extended import random_arguments

COUNT = 30
ROADS = Network([0, 0, 1], [1, 2, 2], [4, 1, 4], [1, 1, 2], [0, 0, 0])


def cost_at(curve, amount):
    place = bisect_right([corner[0] for corner in curve], amount) - 1
    if place < 0:
        return math.inf
    start, cost = curve[place]
    return cost if amount == start else cost + (amount - start) * curve.rates[place]


@pytest.mark.parametrize("make", [plain_arguments, random_arguments])
def test_the_curve_has_the_cost_of_each_amount_and_only_true_corners(make):
    lengths = set()
    for seed in range(COUNT):
        given = make(seed, goal="balance")
        network = Network(**given | {"supply": [0] * len(given["supply"])})
        try:
            curve = cost_curve(network, 0, 1)
        except InputError:
            assert all(solve(network, source=0, sink=1, amount=k).cost is None for k in range(8))
            continue
        assert curve.rates == sorted(set(curve.rates)) and len(curve.rates) == len(curve)
        assert [cost_at(curve, amount) for amount, _ in curve] == [cost for _, cost in curve]
        for amount in [*range(curve[-1][0] + 3), 1000]:
            cost = solve(network, source=0, sink=1, amount=amount).cost
            assert cost_at(curve, amount) == (math.inf if cost is None else cost)
        lengths.add(len(curve))
    assert lengths >= {1, 2, 3}


def test_corners_are_exact_and_in_the_users_units():
    network = Network([0, 0], [1, 1], [0.5, 2**40], [0.1, 2**40], [0, 0], node_names=["a", "b"])
    curve = cost_curve(network, "a", "b")
    assert curve[:2] == [(0, 0), (Decimal("0.5"), Decimal("0.05"))]
    assert curve[2] == (Decimal(f"{2**40}.5"), Decimal(f"{2**80}.05"))
    assert curve.rates == [Decimal("0.1"), 2**40, math.inf]


def test_the_terminals_default_to_the_one_supply_and_the_one_demand():
    assert cost_curve(ROADS.replace(supply=[2, 0, -2])) == [(0, 0), (1, 1), (5, 13)]


def test_a_curve_is_pickled_whole():
    stored = pickle.dumps(cost_curve(ROADS, 0, 2))
    assert (pickle.loads(stored), pickle.loads(stored).rates) == (
        [(0, 0), (1, 1), (5, 13)],
        [1, 3, math.inf],
    )
    assert b"_analysis" not in stored


@pytest.mark.parametrize(
    ("network", "terminals", "cause"),
    [
        (ROADS, (0, 0), "the same node"),
        (ROADS, (0, 7), "no node 7"),
        (ROADS, (), "give source and sink"),
        (ROADS.replace(quadratic=[1, 0, 0]), (0, 2), "cannot take quadratic costs"),
        (ROADS.replace(lower=[1, 0, 0]), (2, 0), "lower bounds"),
        (Network([0, 1], [1, 0], [None] * 2, [-1, 0], [0, 0]), (0, 1), "cycle with no limit"),
        ("roads.csv", (0, 1), "takes a Network"),
    ],
)
def test_a_curve_that_does_not_exist_is_refused_with_its_cause(network, terminals, cause):
    with pytest.raises(InputError, match=cause):
        cost_curve(network, *terminals)
