"""What real tables hold: signs and marks that need settling, edges, and ways back."""

import random
import warnings
from decimal import Decimal

import networkx as nx
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from mcfbench.solver import InputError, Network, solve
from support.tables import frame
from support.text import arcs_of, read_any, supplies_of

pytestmark = pytest.mark.filterwarnings("error")


def by_frames(arcs, nodes=None, **options):
    return Network.from_frame(frame(arcs), nodes and frame(nodes), **options)


each_table = pytest.mark.parametrize("read", [read_any, by_frames])


def remarks_of(read, *arguments, **options):
    with warnings.catch_warnings(record=True, action="always") as caught:
        network = read(*arguments, **options)
    return network, " | ".join(str(each.message) for each in caught)


@each_table
@pytest.mark.parametrize(("sign", "role"), [(1, "demand"), (-1, "supply")])
def test_the_arcs_settle_the_sign_of_an_imbalance(read, sign, role):
    arcs = "Start,End,Cost,UpperBound / p,q,2,3 / p,q,7,-1"
    nodes = f"Node,Imbalance / p,{-4 * sign} / q,{4 * sign}"
    network, remarks = remarks_of(read, arcs, nodes)
    assert solve(network).cost == 13
    assert f"a positive 'Imbalance' was taken for a {role}" in remarks
    assert "-1 in 'UpperBound' was read as no limit" in remarks
    assert solve(read(arcs, nodes, columns={role: "Imbalance"}, blank=-1)).cost == 13
    with pytest.raises(InputError, match="'Imbalance' is used with either sign; give columns"):
        read(arcs + " / q,p,1,1", nodes, blank=-1)


@each_table
def test_a_value_that_means_no_bound(read):
    arcs, nodes = "from,to,cost,capacity,lower / p,q,2,3,-1 / p,q,7,-1,-1", "id,supply / p,2 / q,-2"
    with pytest.warns(UserWarning, match="-1 in 'lower' lets a unit flow backward.*blank=-1"):
        assert solve(read(arcs, nodes)).cost == -1
    for blank, spelling in (-1, "-1"), ("-1", "-1.0"), ("none", "none"), (9999.5, "9999.50"):
        assert solve(read(arcs.replace("-1", spelling), nodes, blank=blank)).cost == 4
    assert read("from,to,cost,lower / p,q,-1,-1 / p,q,1,-2").lower.tolist() == [-1, -2]


@each_table
def test_a_cost_and_a_capacity_for_each_direction(read):
    header = "from,to,cost,capacity,reverse_cost,reverse_capacity / "
    solution = solve(read(header + "a,b,1,2,1,0 / b,a,9,1,3,5"), source="a", sink="b")
    assert (solution.flow_value, solution.cost) == (7, 17)
    one_way = solve(read(header + "a,b,1,2,, / b,a,9,1,,"), source="a", sink="b")
    assert (one_way.flow_value, one_way.cost) == (2, 2)
    for row, words in [
        ("a,b,1,2,,5", "column 'reverse_cost': expected a number, found an empty cell"),
        ("a,b,1,2,1,-1", "write 0 for no way, or give blank=-1"),
        ("a,b,1,2,-4,1", "(arc 1 .a → b.|row 0: 'cost') lets a unit earn 3"),
    ]:
        with pytest.raises(InputError, match=words):
            read(header + row)


@each_table
def test_undirected_edges(read):
    network = read("from,to,capacity,cost / q,p,3,1 / q,r,5,2", undirected=True)
    solution = solve(network, source="p", sink="r")
    assert (solution.flow.tolist(), solution.cost) == ([-3, 3], 9)
    with pytest.raises(InputError, match="undirected must be True or False"):
        read("from,to / q,p / q,r", undirected="no")


def test_the_cost_of_the_way_back_is_rounded_too():
    with pytest.warns(UserWarning, match="2 of 2 costs were rounded"):
        network = read_any("from,to,cost,reverse_cost / a,b,1.26,0.333", round_digits=1)
    assert (network.cost.tolist(), network.reverse_cost.tolist()) == ([13], [3])


def test_dimacs_with_the_options_of_tables():
    text = "p min 3 3 / a 2 1 0 9 1 / a 2 3 0 9 1 / a 1 3 0 9 5"
    nodes = "id,supply,node_capacity / 1,4, / 3,-4, / 2,0,2.5"
    assert solve(read_any(text, nodes, undirected=True)).cost == Decimal("12.5")
    with pytest.raises(InputError, match="has no table of arcs to apply to"):
        read_any(text, columns={"cost": 3})


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize("seed", range(5))
def test_an_undirected_graph_agrees_with_its_arcs_both_ways(kind, seed):
    rng, graph = random.Random(seed), kind()
    graph.add_nodes_from([(3, {"demand": -3}), (0, {"demand": 3})])
    graph.add_edge(0, 3, weight=50)
    for _ in range(12):
        ends = rng.sample(range(1, 7), 2) if rng.random() < 0.7 else (rng.choice([1, 2, 4]), 0)
        graph.add_edge(*ends, weight=rng.randrange(9), capacity=rng.randrange(1, 3))
    solution = solve(Network.from_networkx(graph))
    assert solution.cost == nx.network_simplex(graph.to_directed())[0]
    ends = ["from", "to", "key"][: 2 + graph.is_multigraph()]
    assert list(solution.arcs[ends].itertuples(index=False, name=None)) == list(graph.edges)


def test_a_whole_number_with_a_point_is_the_same_node():
    with pytest.warns(UserWarning, match="'2' and '2.0' were taken for one node"):
        network = read_any("from,to,cost / 1,2.0,1 / 2,3,1 / 1,3,5", "id,supply / 1.0,1 / 3,-1")
        assert (
            solve(
                read_any("from,to,cost / 1,2.0,1 / 2,3,1 / 1,3,5"), source="1", sink="3", amount=1
            ).cost
            == 2
        )
    assert (network.node_names, solve(network).cost) == (("1", "2", "3"), 2)
    assert read_any("from,to / 1.0,2.0").node_names == ("1.0", "2.0")
    assert read_any("from,to / 007,7").node_names == ("007", "7")
    with pytest.raises(InputError, match=r"one spelling of each node, found '2\.0' after '2'"):
        read_any("from,to / 1,2", "id,supply / 2,1 / 2.0,1")


@pytest.mark.parametrize(
    ("arcs", "nodes", "cost", "mark"),
    [
        ('from,to,cost / a,b,"0,5"', "node,supply / a,1.500 / b,-1.500", 750, ","),
        ("from,to,cost / a,b,1.500", 'node,supply / a,"0,5" / b,"-0,5"', 750, ","),
        ("from;to;cost / a;b;0.5", "node;supply / a;1,500 / b;-1,500", 750, "."),
        ("from;to;cost / a;b;0,5", "node,supply / a,1.500 / b,-1.500", 0.75, "."),
    ],
)
def test_the_tables_share_a_decimal_mark_if_they_were_saved_alike(arcs, nodes, cost, mark):
    with pytest.warns(UserWarning, match=f"'{mark}' was taken to mark decimals"):
        assert solve(read_any(arcs, nodes)).cost == cost


@each_table
def test_money(read):
    assert [arc[-1] for arc in arcs_of(read("from,to,cost / a,b, $-   / b,c, $2.00"))] == [0, 2]
    with pytest.raises(InputError, match="column 'cost': expected a number, found '50¢'"):
        read("from,to,cost / a,b,50¢ / b,c,2")


@pytest.mark.parametrize("dtype", ["float32", "Float32", "float32[pyarrow]", "Sparse[float32]"])
def test_narrow_floats_keep_their_precision(dtype):
    arcs = frame("from,to,cost / a,d,1 / b,d,2 / c,d,3")
    nodes = pd.DataFrame({"node": [*"abcd"], "supply": pd.array([1 / 3] * 3 + [-1], dtype)})
    assert float(solve(Network.from_frame(arcs, nodes)).cost) == pytest.approx(2, abs=1e-6)


@pytest.mark.parametrize("kind", [pl.DataFrame, pa.table])
def test_the_frames_of_other_libraries(kind):
    arcs = {"from": ["a", "a"], "to": ["b", "b"], "cost": [1, 4], "capacity": [2**60 + 1, None]}
    network = Network.from_frame(kind(arcs), kind({"node": ["a", "b"], "supply": [3, -3]}))
    assert [arc[3] for arc in arcs_of(network)] == [2**60 + 1, None]
    assert supplies_of(network) == {"a": 3, "b": -3}
    with pytest.raises(InputError, match=r"not polars\.LazyFrame; call its collect"):
        Network.from_frame(pl.LazyFrame(arcs))


def test_later_edits_of_a_frame_do_not_reach_the_network():
    arcs = frame("from,to,cost,capacity,carrier / a,b,1,2,x")
    network = Network.from_frame(arcs)
    arcs.loc[0, ["cost", "carrier"]] = 7, "y"
    assert network.arcs.iloc[0].tolist() == ["a", "b", 1, 2, "x"]
