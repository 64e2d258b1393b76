"""A network and its solution as tables, in the user's own terms."""

import math
import pickle
from decimal import Decimal

import pandas as pd
import pytest

from mcfbench.solver import InputError, Network, solve, verify
from mcfbench.solver._core import UserTable, with_tables
from support.extended import random_extended

INF = math.inf


def lanes():
    """As a reader leaves it: `minutes` is the cost, and `need` the demand."""
    network = Network([0, 0], [1, 1], [2, INF], [1.5, 4], [3, -3], node_names=["a", "b"])
    columns = {"from": None, "to": None, "minutes": [1.5, 4], "seats": None, "flow": ["x", "y"]}
    roles = {"from": "from", "to": "to", "cost": "minutes", "capacity": "seats"}
    arcs = UserTable(columns, roles, pd.Index(["rail", "road"], name="lane"))
    nodes = UserTable({"site": None, "need": None, "x": [5, 7]}, {"node": "site", "demand": "need"})
    return with_tables(network, arcs, nodes)


def test_the_answer_follows_the_users_index_and_columns():
    stored = pickle.dumps(solve(lanes()))
    assert b"solver._" not in stored
    solution = pickle.loads(stored)
    assert solution.arcs.to_csv() == (
        "lane,from,to,minutes,seats,given_flow,flow,reduced_cost\n"
        "rail,a,b,1.5,2.0,x,2,-2.5\n"
        "road,a,b,4.0,inf,y,1,0.0\n"
    )
    nodes = solution.nodes
    assert nodes.pop("potential").diff()["b"] == 4
    assert nodes.to_csv() == "site,need,x,supply,net_outflow\na,-3,5,3,3\nb,3,7,-3,-3\n"


def test_a_table_shows_what_was_replaced():
    changed = lanes().replace(cost=[7, 8], supply=[0.5, -0.5], lower=[0, 0.25], node_cost=[0, 2])
    assert changed.arcs[["minutes", "lower"]].to_numpy().tolist() == [[7, 0], [8, 0.25]]
    assert changed.nodes[["need", "node_cost"]].to_numpy().tolist() == [[-0.5, 0], [0.5, 2]]


def test_editing_a_table_leaves_the_network_alone():
    network = Network([0], [1], [9], [2], [2, -2])
    arcs = network.arcs
    arcs.loc[0, "cost"] = 5
    assert network.arcs["cost"].tolist() == network.cost.tolist() == [2]


def test_the_tables_are_in_the_units_that_replace_and_verify_take():
    network = Network([0], [1], [9.5], [2.5], [2, -2])
    assert solve(network.replace(cost=network.arcs["cost"] * 2)).cost == 10
    assert verify(network, solve(network).arcs["flow"])


def test_the_tables_hold_the_whole_problem():
    for seed in range(25):
        network = random_extended(seed)
        arcs, nodes = network.arcs, network.nodes
        ends = {"tail": arcs.pop("from"), "head": arcs.pop("to")}
        rebuilt = Network(**ends, **arcs, **nodes)
        assert {name: str(value) for name, value in vars(rebuilt).items()} == {
            name: str(value) for name, value in vars(network).items()
        }


def test_a_series_is_joined_by_its_labels():
    network = lanes()
    changed = network.replace(
        cost=pd.Series({"road": 1, "rail": 9}),
        capacity=pd.Series({"road": 1, "rail": None}),
        supply=pd.Series({"b": -2, "a": 2}),
    )
    assert solve(changed).cost == 10
    assert solve(network.replace(cost=pd.Series([1, 9]))).cost == 11
    with pytest.raises(InputError, match="the label 'B'"):
        network.replace(supply=pd.Series({"B": -2, "a": 2}))


def test_edges_and_nodes_report_their_own_margins():
    arcs = [1, 1, 2], [0, 2, 0], [9, 9, 9], [1, 1, 5]
    network = Network(*arcs, [4, 0, -4], undirected=True, node_capacity=[9, 2.5, 9])
    solution = solve(network)
    assert solution.arcs["flow"].tolist() == [-2.5, 2.5, -1.5]
    assert solution.arcs["reduced_cost"].tolist() == [0, 0, 0]
    assert solution.nodes[["throughput", "toll"]].to_numpy().tolist() == [[4, 0], [2.5, 3], [4, 0]]


def test_a_source_and_a_sink_show_no_made_up_supply():
    nodes = solve(Network([0], [1], [5], [2], [0, 0]), source=0, sink=1).nodes
    assert (nodes["supply"].tolist(), nodes["net_outflow"].tolist()) == ([0, 0], [5, -5])


def test_a_solution_with_no_flow_has_a_cut_instead():
    network = Network([0, 1, 0], [1, 2, 2], [9, 2, 1], [1, 1, 1], [4, 0, -4], node_names="ahb")
    solution = solve(network)
    with pytest.raises(InputError, match="there is no flow: node b must take in 4"):
        _ = solution.arcs
    assert network.arcs.iloc[solution.cut_arcs]["capacity"].tolist() == [2, 1]
    assert solve(network.replace(supply=[1, 0, -1])).cut_arcs is None


def test_a_notebook_shows_a_short_table_in_which_text_stays_text():
    names = ["<script>a</script>", "$b & c$"]
    network = Network([0] * 30, [1] * 30, [1] * 30, range(30), [25, -25], node_names=names)
    show = "_repr_html_"
    page = getattr(solve(network), show)()
    assert (page.count("<tr>"), "cost 300" in page, "first 10 of 25" in page) == (10, True, True)
    for text in page, getattr(solve(network.replace(supply=[99, -99])), show)():
        assert "&lt;script&gt;" in text and "<script>" not in text


def test_whole_numbers_beyond_floats_stay_exact():
    network = Network([0, 0], [1, 1], [2**60 + 1, INF], [Decimal("0.1"), 1], [0, 0])
    assert network.arcs["capacity"].tolist() == [2**60 + 1, INF]
