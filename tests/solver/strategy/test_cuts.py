"""Graph cuts by search trees, against push and relabel and NetworkX."""

from unittest.mock import patch

import networkx as nx
import numpy as np
import pytest

from mcfbench.solver import CertificateError, Network, solve
from mcfbench.solver._core import Answer, Problem
from mcfbench.solver._proof import check

pytestmark = pytest.mark.usefixtures("nothing_is_tiny")


def image(side, seed, *, tie=40, unit=1, clutter=0):
    """A noisy disc. Clutter is arcs between any nodes: loops, twins and arcs at the terminals."""
    rng, pixel = np.random.default_rng(seed), np.arange(side**2).reshape(side, side)
    source, sink, offset = side**2, side**2 + 1, np.indices(pixel.shape) / side - 0.5
    shade = np.where(np.hypot(*offset) < 0.35, 60, 40) + rng.integers(-40, 41, pixel.shape)
    one = np.concatenate([pixel[:, :-1], pixel[:-1].T], axis=None)
    other = np.concatenate([pixel[:, 1:], pixel[1:].T], axis=None)
    odd = rng.choice([source, sink, *rng.integers(side**2, size=8)], (2, clutter))
    tail = np.concatenate([one, other, np.full(side**2, source), pixel, odd[0]], axis=None)
    head = np.concatenate([other, one, pixel, np.full(side**2, sink), odd[1]], axis=None)
    ties = rng.integers(tie, size=2 * len(one))
    capacity = np.concatenate([ties, shade, 100 - shade, rng.integers(50, size=clutter)], axis=None)
    nothing = np.zeros_like(tail), np.zeros(sink + 1, int)
    return Network(tail, head, capacity * unit, *nothing, terminals=(source, sink))


def value_by_networkx(network):
    graph = nx.DiGraph()
    for *ends, capacity in zip(
        *(a.tolist() for a in (network.tail, network.head, network.capacity)), strict=True
    ):
        graph.add_edge(
            *ends, capacity=graph.edges.get(ends, {"capacity": 0})["capacity"] + capacity
        )
    return nx.maximum_flow_value(graph, *network.terminals)


def with_setting(name, value):
    return patch(f"mcfbench.solver._strategy.thresholds.{name}", value)


@pytest.mark.parametrize("unit", [1, 2**24, 2**50], ids=["narrow", "nearly wide", "wide"])
@pytest.mark.parametrize("tie", [2, 40, 120])
def test_the_trees_find_the_cut_that_others_find(tie, unit):
    for seed in range(6):
        network = image(16, seed, tie=tie, unit=unit, clutter=30 * (seed % 3))
        with with_setting("TREE_SCANS", 1000):
            solution = solve(network)
        with with_setting("ARCS_A_CONTACT", 0):
            other = solve(network)
        assert (solution.algorithm, other.algorithm) == ("boykov-kolmogorov", "push-relabel")
        assert solution.flow_value == other.flow_value
        assert solution.potential.tolist() == other.potential.tolist()
        assert all(path.nodes[0] != path.nodes[-1] for path in solution.paths())
    assert solution.flow_value == value_by_networkx(network)


@pytest.mark.parametrize("scans", [0.5, 1.5, 2, 2.5])
def test_push_and_relabel_goes_on_from_wherever_the_budget_ends(scans):
    network = image(30, 1, tie=120)
    with with_setting("TREE_SCANS", scans):
        solution = solve(network)
    steps = [decision.step for decision in solution.decisions]
    assert steps[-3:] == ["boykov-kolmogorov", "push-relabel", "check"]
    assert solution.flow_value == solve(network).flow_value


def test_the_one_pass_reduction_and_check_do_what_the_general_ones_do():
    def outcome(network, flow, potential):
        try:
            return check(Problem(network, "max_flow"), Answer(flow, potential))
        except CertificateError as error:
            return str(error)

    rng, refusals = np.random.default_rng(0), 0
    for seed in range(30):
        network = image(4, seed, clutter=12)
        solution = solve(network)
        with patch("mcfbench.solver._presolve.cut_form.fold_terminal_arcs", return_value=None):
            assert solve(network).flow_value == solution.flow_value
        for spoilt in [0, 1] * 5:
            proof = [solution.flow.copy(), solution.potential.copy()]
            proof[spoilt][rng.integers(len(proof[spoilt]))] ^= rng.choice([0, 1, -1])
            with patch("mcfbench.solver._proof.goals.proven_value", return_value=None):
                general = outcome(network, *proof)
            assert outcome(network, *proof) == general
            refusals += isinstance(general, str)
        assert isinstance(outcome(network, 0 * solution.flow, solution.potential), str)
    assert refusals > 100


def test_the_trees_are_not_tried_where_sources_and_sinks_lie_apart():
    nodes, ones = np.arange(200), np.ones(199, int)
    chain = Network(nodes[:-1], nodes[1:], 50 * ones, 0 * ones, np.repeat([1, -1], 100))
    solution = solve(chain, max_flow=True)
    assert solution.flow_value == 50 and "augmentations" not in solution.counts


def test_a_time_limit_stops_it():
    assert solve(image(40, 1), time_limit=1e-9).status == "time-limit"
