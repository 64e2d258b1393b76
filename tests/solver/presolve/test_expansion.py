"""Undirected edges, two-way arcs, and limits and costs at nodes, from the solve to its answers."""

import dataclasses
import io
import math
import pickle
from collections import Counter
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

from mcfbench.solver import CertificateError, Network, solve, verify
from mcfbench.solver._core import variant
from mcfbench.solver._presolve import NodeSplitting, TwoWayArcs
from support.extended import GOALS, as_file, expected, random_arguments, random_extended

INF, SEEDS = math.inf, 60


def hub(**terms):
    arcs = [0, 1, 0], [1, 2, 2], terms.pop("capacity", [INF] * 3), [1, 1, 5]
    return Network(*arcs, terms.pop("supply", [4, 0, -4]), node_names="ahb", **terms)


@pytest.mark.parametrize("goal", GOALS)
def test_every_goal_agrees_with_a_linear_program(goal):
    seen = Counter()
    for seed in range(SEEDS):
        given = random_arguments(seed, goal=goal)
        network = Network(**given)
        solution = solve(network, ["auto", "cost-scaling", "ssp"][seed % 3], **GOALS[goal])
        assert (solution.status, solution.cost, solution.flow_value) == expected(given, goal), seed
        seen[solution.status] += 1
        if solution.status != "optimal":
            assert solution.reason
            continue
        for claim in solution, as_file(network, solution):
            assert verify(network, claim).reason.startswith("its potentials prove it"), seed
        assert verify(network, solution.flow, **GOALS[goal]).cost == solution.cost
        for start in solution, as_file(network, solution):
            assert solve(network, start=start, **GOALS[goal]).cost == solution.cost
    assert seen.keys() == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize("goal", GOALS)
def test_verify_finds_the_gain_in_a_flow_for_other_terms(goal):
    verdicts = Counter()
    for seed in range(SEEDS):
        given = random_arguments(seed, goal=goal)
        network, m = Network(**given), len(given["tail"])
        changes = {"cost": [20] * m, "reverse_cost": None, "node_cost": None}
        if goal in ("max_flow", "terminals") and seed % 2:
            changes = {"node_capacity": [2] * network.n}
        if network.terminals:
            changes.pop("cost", None)
        other, best = (solve(each, **GOALS[goal]) for each in (Network(**given | changes), network))
        if other.status == best.status == "optimal":
            verdict = verify(network, other.flow, **GOALS[goal])
            assert bool(verdict) == (
                (verdict.cost, verdict.flow_value) == (best.cost, best.flow_value)
            )
            verdicts[verdict.status] += 1
    assert verdicts["optimal"] and verdicts["suboptimal"]


def test_the_limits_of_a_minimum_cut_add_up_to_the_flow():
    rng = np.random.default_rng(1)
    for size in [8] * 20 + [300]:
        graph = nx.gnm_random_graph(size, 3 * size, seed=int(rng.integers(99)))
        graph.remove_edges_from([(0, 1)])
        (tail, head), m = np.array(graph.edges).T, len(graph.edges)
        free = {"cost": [0] * m, "supply": [0] * size, "undirected": True}
        limits = [INF, INF] + [1] * (size - 2)
        paths = Network(tail, head, [9] * m, **free, node_capacity=limits)
        solution = solve(paths, source=0, sink=1)
        assert solution.flow_value == len(solution.cut_nodes) == nx.node_connectivity(graph, 0, 1)
        assert not solution.cut_arcs.size

        capacity = rng.integers(1, 9, m)
        nx.set_edge_attributes(graph, dict(zip(graph.edges, capacity, strict=True)), "capacity")
        solution = solve(Network(tail, head, capacity, **free), source=0, sink=1)
        assert capacity[solution.cut_arcs].sum() == nx.maximum_flow_value(graph, 0, 1)
        assert nx.cut_size(graph, solution.min_cut, weight="capacity") == solution.flow_value
    assert solution.algorithm == "push-relabel"


@pytest.mark.parametrize(
    ("terms", "cost"),
    [
        ({"node_capacity": [None, 3, None]}, 11),
        ({"node_capacity": [None, 2.5, None]}, Decimal("12.5")),
        ({"node_cost": [0, 2, 0]}, 16),
        ({"node_cost": [1, 0, 0.25]}, 13),  # supply and demand pass through their own nodes
        ({"node_cost": [0, 1e40, 0], "undirected": True}, 20),
    ],
)
def test_terms_at_a_hub(terms, cost):
    solution = pickle.loads(pickle.dumps(solve(hub(**terms))))
    assert (solution.cost, len(solution.flow), len(solution.potential)) == (cost, 3, 3)


def test_a_toll_is_the_cost_and_the_worth_of_a_full_node():
    assert solve(hub(node_capacity=[9, 3, 9], node_cost=[0, 1, 0])).toll.tolist() == [0, 3, 0]


def test_the_largest_flow_at_least_cost_goes_both_ways():
    edges = Network([1, 1], [0, 2], [3, 5], [1, 2], [0] * 3, undirected=True, node_names="pqr")
    solution = solve(edges, source="p", sink="r")
    assert (solution.flow.tolist(), solution.cost, solution.min_cut) == ([-3, 3], 9, ["p"])
    assert solution.paths() == [(["p", "q", "r"], [0, 1], 3)]
    back = {"reverse_cost": [1, 3], "reverse_capacity": [0, 5]}
    solution = solve(Network([0, 1], [1, 0], [2, 1], [1, 9], [0, 0], **back), source=0, sink=1)
    assert (solution.flow_value, solution.cost) == (7, 17)


@pytest.mark.parametrize(
    ("network", "reason"),
    [
        (
            hub(capacity=[9, 9, 1], node_capacity=[9, 2, 9]),
            "nodes a and h must send out 4, but only 3 can leave, by arc a → b, and through node h",
        ),
        (
            hub(node_capacity=[3, 9, 9]),
            "node a must send out 4, but only 3 can leave, through node a",
        ),
        (
            hub(capacity=[9, 1, 2], supply=[-4, 0, 4], undirected=True),
            "node b must send out 4, but only 3 can leave, by arcs b → h and b → a",
        ),
        (
            hub(reverse_capacity=[0, 0, INF], reverse_cost=[0, 0, -1], node_cost=[0, -1.5, 0]),
            "the cycle a → h → b → a has no limit, and each unit sent around it costs -0.5",
        ),
    ],
)
def test_a_reason_names_the_users_nodes(network, reason):
    assert dataclasses.replace(solve(network), algorithm="copied").reason == reason


@pytest.mark.parametrize(
    ("terms", "flow", "reason"),
    [
        ({"node_capacity": [9, 3, 9]}, [4, 4, 0], "node h carries 4, above its capacity 3"),
        ({"reverse_capacity": [0, 0, 1]}, [6, 6, -2], "the reverse of arc 3 (a → b) carries 2, a"),
        ({"node_cost": [0, 1, 0]}, [5, 5, -1], "arc 3 (a → b) carries -1, below its lower bound 0"),
        ({"node_cost": [0, 4, 0]}, [4, 4, 0], "each unit sent around a → b ← h ← a (← takes"),
        ({"undirected": True}, [5, 5, -1], "each unit sent around a ← b ← h ← a (← takes"),
    ],
)
def test_a_verdict_names_the_users_nodes(terms, flow, reason):
    assert verify(hub(**terms), flow).reason.startswith(reason)


def test_another_solvers_lines_may_name_an_edge_from_either_end():
    edges = Network([1, 1, 0], [0, 2, 1], [2, 5, 9], [1, 2, 4], [3, 0, -3], undirected=True)
    for lines in b"f 2 3 3\nf 1 2 3\n", b"f 3 2 -3\nf 2 1 -2\nf 1 2 1\n":
        assert verify(edges, io.BytesIO(b"s 12\n" + lines))


def _spoil(name, change):
    """A fault in the last arc that a reduction adds."""

    def fault(network):
        values = getattr(network, name).copy()
        values[-1] = change(values[-1])
        return variant(network, **{name: values})

    return fault


@pytest.mark.parametrize("reduction", [TwoWayArcs, NodeSplitting])
@pytest.mark.parametrize(
    "fault",
    [
        _spoil("capacity", lambda limit: min(limit, 99) + 1),
        _spoil("capacity", lambda limit: 0),
        _spoil("cost", lambda cost: cost + 5),
        _spoil("cost", lambda cost: cost - 5),
        _spoil("unlimited", np.logical_not),
        _spoil("head", lambda node: 0),
    ],
)
def test_a_fault_in_a_reduction_is_caught_or_harmless(monkeypatch, reduction, fault):
    cases = [
        (random_extended(seed, goal=goal, nodes=3), goal) for seed in range(20) for goal in GOALS
    ]
    right = [solve(network, **GOALS[goal]) for network, goal in cases]
    build, caught = reduction.__init__, 0

    def faulty(self, *arguments):
        build(self, *arguments)
        self.reduced = self.reduced._replace(network=fault(self.reduced.network))

    monkeypatch.setattr(reduction, "__init__", faulty)
    for (network, goal), best in zip(cases, right, strict=True):
        try:
            found = solve(network, **GOALS[goal])
        except CertificateError:
            caught += 1
        else:
            assert (found.status, found.cost, found.flow_value) == (
                best.status,
                best.cost,
                best.flow_value,
            )
    assert caught
