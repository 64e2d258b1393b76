"""`backend="mcfbench"` gives what NetworkX gives."""

import os
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from math import inf, nan
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

from mcfbench.solver import InputError

pytestmark = pytest.mark.filterwarnings("error")

NUMBERS = {
    "int": int,
    "numpy": np.int32,
    "wide": lambda value: value * 10**20,
    "float": lambda value: value / 8,
    "Fraction": lambda value: Fraction(value, 21),
    "Decimal": lambda value: Decimal(value) / 100,
}


def random_graph(seed, kind, number):
    """With loops, missing attributes, and nodes of several types."""
    rng, graph = random.Random(seed), kind()
    nodes = ["mill", ("shop", 1), 2, 3.5, frozenset([4])][: rng.randint(2, 5)]
    graph.add_nodes_from(nodes)
    amount = number(rng.randint(0, 4))
    graph.add_nodes_from([(nodes[0], {"demand": -amount}), (nodes[1], {"demand": amount})])
    for _ in range(rng.randint(0, 16)):
        attributes = {"capacity": number(rng.randint(0, 5)), "weight": number(rng.randint(-2, 9))}
        if rng.random() < 0.3:
            # NetworkX can loop for ever on a negative cycle with no capacity.
            attributes = rng.choice([{}, {"weight": number(rng.randint(1, 9))}])
            if isinstance(amount, Decimal):  # which it cannot take from a float
                attributes["capacity"] = Decimal(inf)
        ends = rng.choices(nodes, k=2)
        if graph.is_multigraph() or not graph.has_edge(*ends):
            graph.add_edge(*ends, **attributes)
    return graph


def outcome(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except nx.NetworkXException as error:
        return type(error), str(error)


def flows(graph, nested):
    """The flow and the attributes of each edge. Fails unless `nested` has just these edges."""
    assert {tail: set(heads) for tail, heads in nested.items()} == {
        tail: set(heads) for tail, heads in graph.adjacency()
    }
    if graph.is_multigraph():
        return [
            (u, v, nested[u][v][key], data) for u, v, key, data in graph.edges(keys=True, data=True)
        ]
    return [(u, v, nested[u][v], data) for u, v, data in graph.edges(data=True)]


def cost_and_demands(graph, nested):
    cost, demands = 0, dict.fromkeys(graph, 0)
    for tail, head, flow, attributes in flows(graph, nested):
        assert 0 <= flow <= attributes.get("capacity", inf)
        cost += flow * attributes.get("weight", 0)
        demands[tail] -= flow
        demands[head] += flow
    return cost, demands


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("number", NUMBERS)
def test_a_minimum_cost_flow(kind, number):
    for seed in range(40):
        graph = random_graph(seed, kind, NUMBERS[number])
        theirs = outcome(nx.network_simplex, graph)
        ours = outcome(nx.network_simplex, graph, backend="mcfbench")
        if isinstance(theirs[1], str):
            assert ours == theirs, seed
            continue
        assert ours[0] == theirs[0] == nx.min_cost_flow_cost(graph, backend="mcfbench"), seed
        assert type(ours[0]) is type(theirs[0]) or number == "numpy" or not theirs[0]
        nested = nx.min_cost_flow(graph, backend="mcfbench")
        assert cost_and_demands(graph, nested) == cost_and_demands(graph, theirs[1]), seed


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph, nx.MultiDiGraph])
@pytest.mark.parametrize("number", ["int", "float", "Fraction"])
def test_a_maximum_flow_at_least_cost(kind, number):
    for seed in range(30):
        graph = random_graph(seed, kind, NUMBERS[number])
        theirs = outcome(nx.max_flow_min_cost, graph, "mill", ("shop", 1))
        ours = outcome(nx.max_flow_min_cost, graph, "mill", ("shop", 1), backend="mcfbench")
        if isinstance(theirs, dict):
            theirs, ours = (cost_and_demands(nx.DiGraph(graph), each) for each in (theirs, ours))
        assert ours == theirs, seed


def two_nodes(kind=nx.DiGraph, demands=(-1, 1), **attributes):
    graph = kind([("a", "b", attributes)])
    nx.set_node_attributes(graph, dict(zip("ab", demands, strict=True)), "demand")
    return graph


@pytest.mark.parametrize(
    "graph",
    [
        nx.DiGraph(),
        two_nodes(nx.Graph),
        two_nodes(demands=(-inf, 1)),
        two_nodes(demands=(-2, 1)),
        two_nodes(weight=inf),
        two_nodes(demands=(0, 0), weight=inf, capacity=0),
        two_nodes(nx.MultiDiGraph, capacity=-1),
        two_nodes(capacity=-inf),
        nx.DiGraph([(1, 1, {"weight": -1})]),
        two_nodes().reverse(copy=False),
        nx.subgraph_view(two_nodes(weight=2)),
    ],
)
@pytest.mark.parametrize("function", [nx.min_cost_flow, nx.min_cost_flow_cost])
def test_odd_graphs(graph, function):
    assert outcome(function, graph, backend="mcfbench") == outcome(function, graph)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph, nx.MultiDiGraph])
@pytest.mark.parametrize("number", ["int", "wide", "float", "Fraction"])
def test_a_maximum_flow_and_a_minimum_cut(kind, number):
    for seed in range(30):
        graph, ends = random_graph(seed, kind, NUMBERS[number]), ("mill", ("shop", 1))
        for function in nx.maximum_flow_value, nx.minimum_cut_value, nx.minimum_cut:
            theirs = outcome(function, graph, *ends)
            assert outcome(function, graph, *ends, backend="mcfbench") == theirs, seed
        value, nested = outcome(nx.maximum_flow, graph, *ends, backend="mcfbench")
        if isinstance(nested, str):
            assert (value, nested) == theirs
            continue
        demands = cost_and_demands(nx.DiGraph(graph), nested)[1]
        assert demands == dict.fromkeys(graph, 0) | {ends[0]: -theirs[0], ends[1]: value}
        assert type(value) is type(theirs[0]) or not value


@pytest.mark.parametrize("function", [nx.maximum_flow, nx.minimum_cut, nx.minimum_cut_value])
@pytest.mark.parametrize(
    ("capacity", "ends", "options"),
    [
        *((capacity, "ab", {}) for capacity in (nan, -1, -inf, inf, 0, 2.5, True)),
        (1, "ac", {}),
        (1, "aa", {}),
        (1, "ba", {}),
        (1, "ab", {"capacity": "width"}),
        (1, "ab", {"cutoff": 1}),
        (1, "ab", {"flow_func": "dinitz"}),
    ],
)
def test_odd_cuts(function, capacity, ends, options):
    graph = two_nodes(capacity=capacity, weight="heavy", demands=(inf, "none"))
    theirs = outcome(function, graph, *ends, **options)
    assert outcome(function, graph, *ends, **options, backend="mcfbench") == theirs


def test_networkx_runs_an_algorithm_that_is_asked_for(monkeypatch):
    graph = two_nodes(capacity=5)
    options = {"flow_func": nx.flow.edmonds_karp, "cutoff": 2}
    with pytest.raises(NotImplementedError):
        nx.maximum_flow_value(graph, "a", "b", **options, backend="mcfbench")
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["mcfbench"])
    assert nx.maximum_flow_value(graph, "a", "b", **options) == 5


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "capacity", [nan, np.float32(nan), 7.5, 7.0, Fraction(15, 2), Decimal("7.5"), inf]
)
def test_a_capacity_that_does_not_bind_leaves_integers_as_integers(capacity, kind):
    graph = two_nodes(kind, (-3, 3), weight=2, capacity=capacity)
    assert repr(nx.min_cost_flow_cost(graph, backend="mcfbench")) == "6"
    graph.add_edges_from([("a", "c", {"capacity": 1}), ("c", "b", {"weight": 1})])
    cost, nested = nx.network_simplex(graph, backend="mcfbench")
    assert repr([cost, *(flow for _, _, flow, _ in flows(graph, nested))]) == "[5, 2, 1, 1]"


def test_a_capacity_that_binds_gives_its_type():
    graph = nx.DiGraph(
        [(0, 1, {"capacity": 3.0}), (1, 2, {"capacity": 7}), (2, 3, {"capacity": 2})]
    )
    values = [nx.maximum_flow_value(graph, 0, sink, backend="mcfbench") for sink in (2, 3)]
    assert repr(values) == "[3.0, 2]"


def test_a_capacity_of_nan_carries_no_maximum_flow():
    graph = two_nodes(capacity=nan)
    assert nx.max_flow_min_cost(graph, "a", "b", backend="mcfbench") == nx.max_flow_min_cost(
        graph, "a", "b"
    )


def test_a_weight_of_nan_is_refused_since_networkx_would_never_end(monkeypatch):
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["mcfbench"])
    with pytest.raises(InputError, match=r"the weight of edge \('a', 'b'\) is NaN"):
        nx.network_simplex(two_nodes(weight=nan))
    with pytest.raises(InputError, match=r"the capacity of edge \('a', 'b'\) is the text '2'"):
        nx.maximum_flow(two_nodes(capacity="2"), "a", "b")


def test_no_flow_goes_round_a_cycle_for_nothing():
    digits = "0141 0210 1210 1321 1041 1420 2321 2411 2110 3140 4110"  # ends, capacity, weight
    arcs = digits.split()
    graphs = [
        nx.DiGraph(
            [(int(a), int(b), {"capacity": int(c), "weight": int(d)}) for a, b, c, d in arcs]
        )
    ]
    for seed in range(60):
        rng, graph = random.Random(seed), nx.gnp_random_graph(6, 0.6, seed, directed=seed % 4)
        height = [
            rng.randint(0, 2) * graph.is_directed() for _ in graph
        ]  # so cycles cost 0 or more
        for tail, head, data in graph.edges(data=True):
            data.update(
                capacity=rng.randint(1, 4), weight=rng.randint(0, 1) + height[head] - height[tail]
            )
        graphs.append(graph)
    for graph in graphs:
        nested = nx.max_flow_min_cost(graph, 0, 4, backend="mcfbench")
        used = nx.DiGraph([(a, b) for a in nested for b in nested[a] if nested[a][b]])
        assert nx.is_directed_acyclic_graph(used)
        assert graph is not graphs[0] or nx.cost_of_flow(graph, nested) == 3


def test_a_change_in_place_is_seen():
    graph = two_nodes(price=2)
    assert nx.min_cost_flow_cost(graph, weight="price", backend="mcfbench") == 2
    graph["a"]["b"]["price"] = 3
    assert nx.min_cost_flow_cost(graph, weight="price", backend="mcfbench") == 3


def test_a_bad_value_is_named():
    with pytest.raises(InputError, match=r"the weight of edge \('a', 'b'\) is the text '2'"):
        nx.min_cost_flow(two_nodes(weight="2"), backend="mcfbench")


def test_networkx_takes_over_beyond_our_range(monkeypatch):
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["mcfbench"])
    assert nx.min_cost_flow_cost(two_nodes(demands=(-(10**60), 10**60), weight=1)) == 10**60


def test_the_tests_of_networkx_pass(tmp_path):
    modules = [f"networkx.algorithms.flow.tests.test_{x}" for x in ("mincost", "networksimplex")]
    # Other functions may fall back on NetworkX. Without its simplex, these four cannot.
    script = (
        "import sys, pytest, networkx.algorithms.flow.networksimplex as simplex\n"
        "del simplex._DataEssentialsAndFunctions; sys.exit(pytest.main(sys.argv[1:]))"
    )
    options = ["--junitxml=report.xml", "-p", "no:cacheprovider", "--pyargs"]
    variables = {"NETWORKX_TEST_BACKEND": "mcfbench", "NETWORKX_FALLBACK_TO_NX": "True"}
    done = subprocess.run(
        [sys.executable, "-c", script, *options, *modules],
        cwd=tmp_path,
        env=os.environ | variables,
        capture_output=True,
        text=True,
    )
    cases = ElementTree.parse(tmp_path / "report.xml").findall(".//testcase")
    assert sum(len(case) == 0 for case in cases) > 35, done.stdout + done.stderr
    # This graph has several optimal flows. Its tests accept our cost, and then want one of them.
    for case in filter(len, cases):
        assert case.get("name") == "test_digraph1", done.stdout
        assert ">assertH==soln" in case.find("failure").text.replace(" ", "")


def test_the_library_needs_neither_networkx_nor_scipy():
    script = (
        "import sys; sys.modules.update(networkx=None, scipy=None, pandas=None)\n"
        "from mcfbench.solver import *\n"
        "print(assign([[2.5]]).cost, transport([2], [2], [[3]]).cost)"
    )
    assert subprocess.check_output([sys.executable, "-c", script]) == b"2.5 6\n"
