"""Quadratic costs, and flows in multiples of a step."""

import math
import pickle
import random
from collections import Counter
from decimal import Decimal

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import CertificateError, InputError, Network, solve, verify
from mcfbench.solver._core import variant
from mcfbench.solver._presolve import WholeSteps, margins
from support.extended import GOALS, as_file, expected, random_arguments, real_optimum

INF, SEEDS = math.inf, 30


def with_quadratic(seed, goal="balance", **options):
    given, rng = random_arguments(seed, goal=goal, **options), random.Random(seed)
    most, linear = rng.choice([1, 3, 40]), rng.choice([0, 0.5])
    return given | {
        "quadratic": [rng.randint(1, most) * (rng.random() > linear) for _ in given["tail"]]
    }


def two_roads(**changes):
    """The least of x + x² + 3y + y²/2, where x + y = 5, is at x = 7/3."""
    given = {"capacity": [INF, INF], "cost": [1, 3], "supply": [5, -5], "quadratic": [1, 0.5]}
    return Network([0, 0], [1, 1], **given | changes)


@pytest.mark.parametrize("goal", ["balance", "surplus", "max_flow"])
def test_whole_units_agree_with_the_network_that_has_an_arc_for_each(goal):
    seen = Counter()
    for seed in range(SEEDS):
        given = with_quadratic(seed, goal)
        network = Network(**given)
        solution = solve(network, ["auto", "cost-scaling"][seed % 2], step=1, **GOALS[goal])
        assert (solution.status, solution.cost, solution.flow_value) == expected(given, goal), seed
        seen[solution.status] += 1
        if solution.status != "optimal":
            assert solution.reason
            continue
        assert verify(network, solution.flow, **GOALS[goal]), seed
        assert verify(network, as_file(network, solution)).reason.startswith("its potentials")
        other = solve(network.replace(quadratic=[0] * network.m), **GOALS[goal])
        if other.status == "optimal":
            verdict = verify(network, other.flow, **GOALS[goal])
            assert bool(verdict) == (verdict.cost == solution.cost), seed
            assert solve(network, step=1, start=other, **GOALS[goal]).cost == solution.cost
    assert seen["optimal"] > SEEDS / 4 and seen["infeasible"]


@pytest.mark.parametrize("step", [None, 1, 0.25])
def test_the_optimum_over_real_flows_lies_within_the_gap(step):
    compared = 0
    for seed in range(SEEDS):
        given = with_quadratic(seed, nodes=9)
        network = Network(**given)
        solution = solve(network, step=step)
        if solution.status != "optimal":
            continue
        compared += 1
        real, cost = real_optimum(given), float(solution.cost)
        assert cost - solution.gap - 1e-6 <= real <= cost + 1e-6, seed
        assert verify(network, as_file(network, solution)), seed
        if step is None and "reverse_cost" not in given and "undirected" not in given:
            arcs = solution.arcs
            costs = arcs["flow"] * (arcs["cost"] + arcs["quadratic"] * arcs["flow"])
            assert solution.gap <= 1e-9 * costs.abs().sum(), seed
    assert compared > SEEDS / 4


@pytest.mark.parametrize(("family", "size"), [("lemon-netgen-8", 2**9), ("roads", 2**12)])
def test_a_large_network_needs_few_rounds_and_few_pieces(family, size):
    network = generate(family, size, seed=1)
    if family == "roads":  # long paths keep joining, and each must get room to grow
        supply = np.zeros(size, int)
        supply[np.random.default_rng(1).permutation(size)[:256]] = [20, -20] * 128
        network = network.replace(supply=supply)
    solution = solve(network.replace(quadratic=np.round(network.cost / network.capacity, 2)))
    rounds = [why for step, why, _ in solution.decisions if step == "linear-pieces"]
    assert len(rounds) < 35
    assert max(int(why.split()[1].replace(",", "")) for why in rounds) < 2 * network.m
    assert 0 < solution.gap < 1e-9 * float(solution.cost)


def test_the_answer_is_in_the_users_units_whatever_the_step():
    network = two_roads()
    solution = pickle.loads(pickle.dumps(solve(pickle.loads(pickle.dumps(network)))))
    assert solution.arcs["flow"].tolist() == pytest.approx([7 / 3, 8 / 3], abs=float(solution.step))
    assert (solution.flow / 10**solution.flow_digits).tolist() == solution.arcs["flow"].tolist()
    assert solution.arcs["reduced_cost"].abs().max() <= float(solution.step)
    assert solution.nodes["potential"].diff()[1] == pytest.approx(17 / 3, abs=1e-4)
    assert sum(path.amount for path in solution.paths()) == 5
    assert verify(network, solution) and verify(network, solution.arcs["flow"])
    assert solve(network, start=as_file(network, solution)).counts == {}


@pytest.mark.parametrize(
    ("changes", "step", "flows", "cost"),
    [
        ({}, 1, [2, 3], Decimal("19.5")),
        ({}, 0.5, [2.5, 2.5], Decimal("19.375")),
        ({}, 5, [0, 5], Decimal("27.5")),
        ({"capacity": [1.9, 9]}, 1, [1, 4], 22),
        ({"lower": [2.1, 0]}, 1, [3, 2], 20),
        ({"quadratic": None, "capacity": [2.5, 9]}, 1, [2, 3], 11),
        (
            {"supply": [3 * 10**18, -3 * 10**18], "cost": [0, 0]},
            1,
            [10**18, 2 * 10**18],
            3 * 10**36,
        ),
    ],
)
def test_flows_are_multiples_of_the_step(changes, step, flows, cost):
    solution = solve(two_roads(**changes), step=step)
    assert (solution.arcs["flow"].tolist(), solution.cost, solution.step) == (flows, cost, step)


def test_the_gap_counts_what_the_step_shuts_out():
    assert solve(two_roads(quadratic=None, capacity=[2.5, 9]), step=1).gap == pytest.approx(1)
    assert solve(two_roads(supply=[0, 0], cost=[0, 0])).gap == 0
    idle = Network([0, 1], [1, 0], [9, 9], [-1, 1], [0, 0], quadratic=[1, 1])
    assert (solve(idle).gap, solve(idle).step) == (0, Decimal("0.00001"))
    solution = solve(two_roads(capacity=[2.5, 2.5]), step=1)
    assert "must send out 5, but only 4 can leave" in solution.reason


def test_costs_too_wide_for_the_kernels():
    solution = solve(two_roads(cost=[1e-40, 3], quadratic=[1e40, 0.5e40]), step=1, max_flow=True)
    assert solution.flow.tolist() == [2, 3]


def test_a_parabola_bounds_a_cycle_however_far_out():
    loop = Network([0, 1], [1, 0], [INF, INF], [-1e9, 0], [0, 0], quadratic=[0, 1e-9])
    assert solve(loop).arcs["flow"].tolist() == [5e17, 5e17]
    assert solve(loop.replace(quadratic=[0, 0])).status == "unbounded"
    tiny = solve(loop.replace(cost=[-1e-9, 0], quadratic=[0, 1]))
    assert float(tiny.cost) == pytest.approx(-2.5e-19, rel=1e-9, abs=0)


def test_the_largest_flow_between_two_nodes_is_the_cheapest_such():
    arcs = [0, 0, 1], [1, 1, 2], [INF, 9, 7], [1, 3, 0]
    solution = solve(Network(*arcs, [0] * 3, quadratic=[1, 0.5, 0]), source=0, sink=2, step=3)
    assert (solution.flow.tolist(), solution.min_cut) == ([3, 3, 6], [0, 1])


def test_a_verdict_says_what_a_step_saves():
    assert verify(two_roads(), [2, 3])
    assert verify(two_roads(), [2, 3], step=0.5).reason == (
        "a step of 0.5 sent around 0 → 1 ← 0 (← takes flow back from an arc) saves 0.125"
    )
    assert "not a multiple of the step, 1" in verify(two_roads(), [2.5, 2.5], step=1).reason


@pytest.mark.parametrize(
    ("changes", "step", "complaint"),
    [
        ({}, 2, "the supply of node 0 is 5, not a multiple of the step, 2"),
        ({"lower": [0.2, 0], "capacity": [0.8, 9]}, 1, "no flow between the bounds of arc 1"),
        ({}, 0, "above 0"),
        ({}, "1", "not a number"),
        ({}, math.nan, "NaN"),
    ],
)
def test_a_step_that_cannot_work_is_refused(changes, step, complaint):
    with pytest.raises(InputError, match=complaint):
        solve(two_roads(**changes), step=step)


def test_the_rounds_show_progress_and_stop_when_interrupted():
    def interrupt(report):
        reports.append(report)
        if len(reports) == 9:
            raise KeyboardInterrupt

    reports = []
    with pytest.raises(KeyboardInterrupt):
        solve(two_roads(), progress=interrupt)
    assert solve(two_roads(), time_limit=1e-9).status == "time-limit"


def test_a_linear_solution_holds_nothing_of_this():
    network = two_roads(quadratic=None)
    stored = pickle.dumps(solve(network)) + as_file(network, solve(network)).read()
    assert not any(
        word in stored for word in (b"quadratic", b"gap", b"toll", b"reverse", b"c mcfbench step")
    )


@pytest.mark.parametrize("name", ["quadratic", "cost", "capacity"])
def test_a_fault_in_counting_steps_is_caught(monkeypatch, name):
    build = WholeSteps.__init__

    def faulty(self, *arguments):
        build(self, *arguments)
        network = self.reduced.network
        spoiled = variant(network, **{name: getattr(network, name) // [9, 1]})
        self.reduced = self.reduced._replace(network=spoiled)

    monkeypatch.setattr(WholeSteps, "__init__", faulty)
    with pytest.raises(CertificateError):
        solve(two_roads(capacity=[9, 9]), step=0.1)


def test_rounds_that_end_too_soon_are_caught(monkeypatch):
    monkeypatch.setattr(margins.Margins, "gains", lambda at: np.zeros(2, bool))
    with pytest.raises(CertificateError, match="reduced cost"):
        solve(two_roads(supply=[500, -500]), step=1)
