"""`verify` on arrays and solutions, against the oracle."""

import random
import re
from collections import Counter
from dataclasses import replace
from decimal import Decimal

import pytest

from mcfbench.solver import InputError, Network, solve, verify
from support.networks import random_network
from support.oracle import arcs_of, expected
from support.text import as_file, read

pytestmark = pytest.mark.filterwarnings("error")

PATHS = "p max 3 3 / n 1 s / n 3 t / a 1 2 4 / a 2 3 3 / a 3 1 5"
SURPLUS = "p min 3 2 / n 1 5 / n 2 5 / n 3 -4 / a 1 3 0 9 1 / a 2 3 0 9 3"


def is_feasible(network, flow):
    left = network.supply.tolist()
    for (tail, head, lower, capacity, _), amount in zip(arcs_of(network), flow, strict=True):
        if amount < lower or (capacity is not None and amount > capacity):
            return False
        left[tail] -= amount
        left[head] += amount
    return not any(left)


def test_random_flows_are_judged_as_the_oracle_judges_them():
    rng, seen = random.Random(0), Counter()
    for seed in range(400):
        network = random_network(seed, nodes=7, amounts=(2, 9, 2**53), costs=(2, 9, 2**62))
        other_costs = [rng.randint(0, 3) for _ in range(network.m)]
        flow = solve(rng.choice([network, with_costs(network, other_costs)])).flow
        if flow is None or network.m == 0:
            continue
        flow = flow.tolist()
        flow[rng.randrange(network.m)] += rng.choice([0, 0, 0, 1, -1])
        cost = sum(map(int.__mul__, flow, network.cost.tolist()))
        status = "optimal" if expected(network) == ("optimal", cost) else "suboptimal"
        wanted = (status, cost) if is_feasible(network, flow) else ("infeasible", None)
        verdict = verify(network, flow)
        assert (verdict.status, verdict.cost) == wanted, seed
        seen[verdict.status] += 1
    assert min(seen[status] for status in ("optimal", "suboptimal", "infeasible")) > 30


def with_costs(network, cost):
    ends, bounds = (network.tail, network.head), {"lower": network.lower}
    return Network(
        *ends, network.capacity, cost, network.supply, unlimited=network.unlimited, **bounds
    )


@pytest.mark.parametrize(
    ("text", "flow", "status", "words"),
    [
        (PATHS, [3, 3, 0], "optimal", "no cycle"),
        (PATHS, [2, 2, 0], "suboptimal", "more can be shipped along 1 "),
        (PATHS, [3, 3, 1], "suboptimal", "more can be shipped along 1 ← 3"),
        (PATHS, [4, 3, 0], "infeasible", "node 2 sends out a net -1"),
        (PATHS, [0, 0, 1], "infeasible", "the source, node 1, takes flow in"),
        (SURPLUS, [4, 0], "optimal", "no cycle"),
        (SURPLUS, [3, 0], "suboptimal", "more can be shipped along"),
        (SURPLUS, [0, 4], "suboptimal", "along 1 → 3 ← 2 (← takes flow back from an arc) saves 2"),
        (SURPLUS, [5, 0], "infeasible", "node 3 sends out a net -5, which is not between"),
        (SURPLUS, [-1, 5], "infeasible", "below its lower bound"),
    ],
)
def test_largest_flows(text, flow, status, words):
    verdict = verify(read(text), flow, max_flow=True)
    assert verdict.status == status
    assert words in verdict.reason


def test_the_s_line_of_a_maximum_flow_is_its_value():
    assert verify(read(PATHS), as_file("s 3 / f 1 2 3 / f 2 3 3")).flow_value == 3
    assert "the flow ships 3" in verify(read(PATHS), as_file("s 4 / f 1 2 3 / f 2 3 3")).reason


def test_a_short_shipment_needs_max_flow():
    assert verify(read(SURPLUS), [4, 0]).status == "infeasible"


def test_a_solution_is_judged_like_any_flow():
    network = read(SURPLUS)
    solution = solve(network, max_flow=True)
    assert verify(network, solution)
    assert verify(network, replace(solution, cost=5)).status == "wrong-cost"


@pytest.mark.parametrize(
    ("flow", "status", "words"),
    [
        ([20, 0], "optimal", "prove$"),
        ([20.0, 0.0], "optimal", "prove$"),
        ([2.0, 0.0], "optimal", "in the user's units"),
        ([Decimal(2), 0], "optimal", "in the user's units"),
        ([1.75, 0.25], "suboptimal", "saves 1"),
        ([1.0, 1.0], "suboptimal", "saves 1; the flow is in the user's units"),
        ([2.75, -0.75], "infeasible", "carries -0.75"),
        ([2, 0], "infeasible", "whole numbers count units of 0.1"),
    ],
)
def test_a_flow_may_be_in_the_users_units(flow, status, words):
    verdict = verify(Network([0, 0], [1, 1], [2.5, 9], [3, 4], [2, -2]), flow)
    assert verdict.status == status
    assert re.search(words, verdict.reason)


def test_bad_arguments():
    network = read(SURPLUS)
    for solution, words in [
        ([1], "1 entries where 2"),
        (["half", 1], "not a number"),
        (solve(network), "holds no flow"),
        (solve(read(PATHS)), "another network"),
    ]:
        with pytest.raises(InputError, match=words):
            verify(network, solution)
