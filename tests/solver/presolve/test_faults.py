"""A fault in any reduction ends in CertificateError, since the check reads the problem as asked."""

from dataclasses import replace

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import CertificateError, Network, solve
from mcfbench.solver._core import Problem, variant
from mcfbench.solver._presolve import (
    Balancing,
    CoarseMap,
    CoarseMatrix,
    Elimination,
    LeadingDigits,
    Renumbering,
    ReturnArc,
    Reversal,
    StandardForm,
    TerminalArcs,
)
from mcfbench.solver._presolve.cut_form import CutForm
from support.shapes import backward, changed, shuffled


@pytest.fixture(autouse=True)
def past_the_short_way(monkeypatch):
    monkeypatch.setattr("mcfbench.solver._strategy.thresholds.TINY_ARCS", 1)


def netgen():
    return generate("netgen-lo", n=256)


def between_terminals(arcs=3000):
    rng = np.random.default_rng(0)
    columns = *rng.integers(arcs // 8, size=(2, arcs)), rng.integers(2, 50, size=arcs), [0] * arcs
    return Network(*columns, [0] * (arcs // 8), terminals=(0, 9))


def with_return_arc():
    given = between_terminals()
    columns = given.tail, given.head, given.capacity, given.cost
    return Network(*map(np.append, columns, [9, 0, 10**6, -1]), given.supply)


def with_wide_costs():
    network = generate("netgen-lo", n=32)
    return network.replace(cost=np.append(network.cost[1:] * 1e30, 1e-30))


def scaled(network, supplies, demands):
    return changed(network, supply=np.where(network.supply > 0, supplies, demands) * network.supply)


CASES = {
    "a maximum flow with costs": (
        Balancing,
        lambda: scaled(netgen(), 900, 900),
        {"max_flow": True},
    ),
    "a surplus": (Balancing, lambda: scaled(netgen(), 2, 1), {"surplus": True}),
    "terminals, by the simplex": (Balancing, lambda: between_terminals(300), {}),
    "wide costs": (LeadingDigits, with_wide_costs, {}),
    "a plain network": (StandardForm, netgen, {}),
    "terminals": (CutForm, between_terminals, {}),
    "the terminals of a return arc": (TerminalArcs, with_return_arc, {}),
    "a return arc": (ReturnArc, with_return_arc, {}),
    "a shuffled map": (Renumbering, lambda: shuffled(generate("unwrap", n=31_000)), {}),
    "leaves and chains": (
        Elimination,
        lambda: generate("roads", n=2000),
        {"skip": "short-searches"},
    ),
    "many sources": (Reversal, lambda: generate("evacuation", n=4000), {}),
}


def spoil(kind, monkeypatch, fault):
    """Has the reduction give a problem that `fault` has changed."""
    apply, applied = kind.apply, []

    def faulty(*arguments):
        reduction = apply(*arguments)
        if isinstance(reduction, kind):
            reduced = reduction.reduced
            if isinstance(reduced, Problem):
                reduction.reduced = Problem(variant(reduced.network, **fault(reduced.network)))
            else:
                reduction.reduced = replace(reduced, **fault(reduced))
            applied.append(reduction)
        return reduction

    monkeypatch.setattr(kind, "apply", faulty)
    return applied


def loses_capacity(problem):
    return {"capacity": problem.capacity // 16 + (problem.capacity > 0)}


def shuffles_costs(problem):
    return {"cost": problem.cost[::-1].copy()}


@pytest.mark.parametrize("case", CASES)
def test_a_wrong_reduced_problem_is_caught(case, monkeypatch):
    kind, make, options = CASES[case]
    network = make()
    assert kind.name in [decision.step for decision in solve(network, **options).decisions]
    has_costs = network.cost.any() and make is not with_return_arc
    spoil(
        kind,
        monkeypatch,
        shuffles_costs if has_costs and kind is not LeadingDigits else loses_capacity,
    )
    with pytest.raises(CertificateError):
        solve(network, **options)


@pytest.mark.parametrize("part", ["flow", "potential"])
@pytest.mark.parametrize("case", CASES)
def test_a_wrong_way_back_is_caught(case, part, monkeypatch):
    kind, make, options = CASES[case]
    back = kind.back

    def faulty(self, answer):
        found = back(self, answer)
        values = getattr(found, part)
        wrong = np.roll(values, 1) if part == "flow" else -values
        return (
            found._replace(**{part: wrong})
            if isinstance(found, tuple)
            else replace(found, **{part: wrong})
        )

    monkeypatch.setattr(kind, "back", faulty)
    with pytest.raises(CertificateError):
        solve(make(), **options)


@pytest.mark.parametrize(
    ("goal", "fault", "complaint"),
    [
        # The slack node's price is too low, so it is cheaper to ship nothing.
        ("max_flow", lambda network: {"cost": np.array([5, 1, 0, 0, 0])}, "more might be shipped"),
        # The first source is made to pay for what it keeps, and so ships in place of the second.
        ("max_flow", lambda network: {"cost": np.array([5, 1, 99, 20, 0])}, "in place of"),
        ("surplus", lambda network: {"cost": np.array([5, 1, 99, 0])}, "in place of"),
        ("surplus", lambda network: {"capacity": np.array([9, 9, 0, 0])}, "the cut must send"),
    ],
)
def test_a_wrong_slack_node_is_caught(goal, fault, complaint, monkeypatch):
    """Each of these answers is optimal, or rightly infeasible, for the network with the slack."""
    network = Network([0, 1], [2, 2], [9, 9], [5, 1], [4, 4, -4])
    assert solve(network, **{goal: True}).cost == 4
    spoil(Balancing, monkeypatch, fault)
    with pytest.raises(CertificateError, match=complaint):
        solve(network, **{goal: True})


def test_a_return_arc_that_is_too_narrow_is_caught(monkeypatch):
    network = Network([0], [1], [9], [0], [0, 0], terminals=(0, 1))
    spoil(Balancing, monkeypatch, lambda network: {"capacity": np.array([9, 5])})
    with pytest.raises(CertificateError, match="more might be shipped"):
        solve(network)


@pytest.mark.parametrize(
    ("kind", "family", "n"), [(CoarseMap, "image-grid", 4096), (CoarseMatrix, "transport", 600)]
)
def test_a_coarse_level_gives_only_a_start_so_its_faults_cost_only_time(
    kind, family, n, monkeypatch
):
    network = backward(generate(family, n=n))
    right, back = solve(network), kind.back
    monkeypatch.setattr(
        kind, "back", lambda *given: back(*given)._replace(flow=np.roll(back(*given).flow, 1))
    )
    wrong = solve(network)
    assert wrong.cost == right.cost
    assert wrong.counts["pivots"] > right.counts["pivots"]
