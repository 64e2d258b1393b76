"""`solve(network, start=...)`: a good start saves work, and a bad one changes no answer."""

import io
import random

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import InputError, Network, Solution, Status, solve, write_solution
from mcfbench.solver._strategy import ALGORITHMS
from support.methods import all_kinds, assert_agrees, examples
from support.oracle import expected
from support.shapes import changed

CHOICES = [{"algorithm": name} for name in ALGORITHMS] + [
    {"heuristics": name} for name in ("none", "goldberg", "bkv")
]
EACH_CHOICE = pytest.mark.parametrize("choice", CHOICES, ids=lambda choice: str(*choice.values()))
ROUTE = Network([0, 1, 0], [1, 2, 2], [9, 9, 1], [1, 2, 1], [4, 0, -4])


def nonsense(network):
    rng = random.Random(network.m)
    most = rng.choice([1, 30, 2**40, 2**62, 2**140])
    flow, potential = (
        np.array([rng.randint(-most, most) for _ in range(size)], object if most > 2**62 else int)
        for size in (network.m, network.n)
    )
    return Solution(status=Status.OPTIMAL, algorithm="guess", flow=flow, potential=potential)


def disturbed(network, seed):
    rng = np.random.default_rng(seed)
    some = rng.random((2, network.m)) < 0.2
    move = np.zeros(network.n, int)
    move[0] = rng.integers(3)
    return changed(
        network,
        cost=network.cost + some[0] * rng.integers(-5, 6, network.m),
        capacity=np.maximum(network.capacity - some[1], network.lower),
        supply=network.supply + move - rng.permutation(move),
    )


@EACH_CHOICE
@pytest.mark.parametrize(
    ("change", "answer"),
    [
        ({"cost": [1, 2, 5]}, ("optimal", 12)),
        ({"supply": [2, 0, -2]}, ("optimal", 4)),
        ({"capacity": [2, 9, 1]}, ("infeasible", None)),
        ({"lower": [4, 0, 0]}, ("optimal", 12)),
    ],
)
def test_any_number_may_have_changed(choice, change, answer):
    solution = solve(changed(ROUTE, **change), start=solve(ROUTE), **choice)
    assert (solution.status, solution.cost) == answer


@EACH_CHOICE
def test_a_stale_start_changes_no_answer(choice):
    for seed, (network, _) in enumerate(examples(400)[:60] + examples(40, nodes=150)[:6]):
        later = disturbed(network, seed)
        solution = solve(later, start=solve(network), time_limit=20, **choice)
        assert (solution.status, solution.cost) == expected(later), seed


@EACH_CHOICE
def test_nor_does_one_of_random_numbers(choice):
    assert_agrees(
        lambda network: solve(network, start=nonsense(network), time_limit=20, **choice),
        all_kinds()[::2],
    )


@pytest.mark.parametrize("family", ["netgen-lo", "goto-8", "transport", "image-grid", "unwrap"])
def test_auto_takes_good_stale_and_senseless_starts(family):
    network = generate(family, n=512 if family == "transport" else 4096)
    later = changed(network, cost=np.random.default_rng(1).permutation(network.cost))
    for problem, start in [(network, nonsense(network)), (later, solve(network))]:
        assert solve(problem, start=start).cost == solve(problem, "cost-scaling").cost


def test_a_start_serves_a_largest_shipment_too():
    for seed, (network, _) in enumerate(examples(400)[:150]):
        cold = solve(network, max_flow=True)
        for start in cold, nonsense(network):
            warm = solve(network, max_flow=True, start=start)
            assert (warm.status, warm.flow_value, warm.cost) == (
                (cold.status, cold.flow_value, cold.cost)
            ), seed


@pytest.mark.parametrize(
    ("algorithm", "work"),
    [
        ("auto", "pivots"),
        ("network-simplex", "pivots"),
        ("cost-scaling", "pushes"),
        ("ssp", "augmentations"),
        ("capacity-scaling", "augmentations"),
        ("relaxation", "arc_scans"),
    ],
)
def test_a_good_start_saves_most_of_the_work(algorithm, work):
    network = generate("netgen-lo", n=1024)
    cost = network.cost.copy()
    cost[::500] -= cost[::500] // 10
    later = changed(network, cost=cost)
    cold, warm = solve(later, algorithm), solve(later, algorithm, start=solve(network))
    assert warm.cost == cold.cost
    assert 4 * warm.counts[work] < cold.counts[work]


def test_a_solution_file_is_a_start(tmp_path):
    network = generate("netgen-hi", n=256)
    write_solution(network, solve(network), tmp_path / "old.sol")
    for start in tmp_path / "old.sol", io.BytesIO((tmp_path / "old.sol").read_bytes()):
        assert solve(network, "ssp", start=start).counts["augmentations"] == 0


def test_a_start_without_a_flow_is_passed_over():
    stuck = solve(changed(ROUTE, capacity=[2, 9, 1]))
    assert solve(ROUTE, start=stuck).cost == 10


def test_a_start_of_another_size_or_type_is_refused():
    with pytest.raises(InputError, match="the start has 3 nodes and 3 arcs, but the network has 2"):
        solve(Network([0], [1], [1], [1], [1, -1]), start=solve(ROUTE))
    with pytest.raises(InputError, match="not list"):
        solve(ROUTE, start=[1, 2, 3])
