"""Parametric shortest paths against a search of all closed walks."""

import math
import random
from fractions import Fraction

import numpy as np
import pytest

from mcfbench.solver._engines.cycle_canceling import kernel
from mcfbench.solver._engines.shared import Form, Monitor, call


def least_mean(n, arcs):
    """The least mean cost of a closed walk of up to n arcs, or 0 if none is negative."""
    least = Fraction(0)
    for start in range(n):
        cheapest = {start: 0}
        for length in range(1, n + 1):
            previous, cheapest = cheapest, {}
            for tail, head, cost in arcs:
                if tail in previous:
                    cheapest[head] = min(previous[tail] + cost, cheapest.get(head, math.inf))
            least = min(least, Fraction(cheapest.get(start, 0), length))
    return least


def smallest_epsilon(n, arcs, shift):
    tail, head, cost = np.array(arcs, np.int64).T
    form = Form.of(tail, head, np.ones_like(cost), cost, np.zeros(n, np.int64))
    monitor = Monitor(time_limit=20)
    return call(kernel.smallest_epsilon, form, shift, monitor)


@pytest.mark.parametrize("shift", [0, 5, 28])
@pytest.mark.parametrize("dearest", [2, 100, 2**31 - 1, 2**63 - 1])
def test_finds_the_minimum_mean_cycle_and_prices_that_prove_it(dearest, shift):
    for seed in range(100):
        rng = random.Random(seed)
        n = rng.randint(2, 14)
        cheapest = -dearest // rng.choice([1, 1, 3])
        arcs = [
            (*rng.sample(range(n), 2), rng.randint(cheapest, dearest))
            for _ in range(rng.randint(1, 4 * n))
        ]
        epsilon, prices, (cycle_cost, length) = smallest_epsilon(n, arcs, shift)

        mean, price = least_mean(n, arcs), prices.tolist()
        assert Fraction(cycle_cost, length or 1) == mean, f"seed {seed}"
        assert epsilon == math.ceil(-mean * 2**shift)
        assert all(cost * 2**shift + price[t] - price[h] >= -epsilon for t, h, cost in arcs)


@pytest.mark.parametrize("step", [1, -1])
def test_a_cycle_may_pass_through_every_node_of_a_large_network(step):
    n = 50_000
    epsilon, _, cycle = smallest_epsilon(n, [(v, (v + step) % n, -3) for v in range(n)], 0)
    assert (epsilon, cycle) == (3, (-3 * n, n))
