"""Which column has which role, and that none is dropped in silence, by any way in."""

import io
import re
import warnings

import networkx as nx
import pandas as pd
import polars as pl
import pytest

from mcfbench.solver import InputError, Network, solve
from mcfbench.solver._core import ignored_of
from support.tables import frame, graph_of, graphml, lgf, workbook
from support.text import arcs_of, read_any, supplies_of

pytestmark = pytest.mark.filterwarnings("error")

ARCS = "from,to,cost,capacity,lower / a,b,1,2,0 / a,c,4,9,0 / c,b,0,9,0"
NODES = "node,supply,demand / a,3,0 / b,0,3 / c,0,0"
HUB = "from,to,cost / a,h,1 / h,b,1 / a,b,5"


def by_frames(arcs, nodes=None, **options):
    nodes = list(map(frame, nodes)) if isinstance(nodes, list) else nodes and frame(nodes)
    return Network.from_frame(frame(arcs), nodes, **options)


def by_polars(arcs, nodes, **options):
    frames = (pl.read_csv(io.StringIO(text.replace(" / ", "\n"))) for text in (arcs, nodes))
    return Network.from_frame(*frames, **options)


TABLES = {"csv": read_any, "pandas": by_frames}
WAYS = TABLES | {
    "polars": by_polars,
    "workbook": lambda arcs, nodes, **options: read_any(workbook(a=arcs, n=nodes), **options),
    "lgf": lambda arcs, nodes, **options: read_any(lgf(arcs, nodes), **options),
    "graphml": lambda arcs, nodes, **options: read_any(graphml(arcs, nodes), **options),
}
each_table = pytest.mark.parametrize("read", TABLES.values(), ids=TABLES)
each_way = pytest.mark.parametrize("read", WAYS.values(), ids=WAYS)


def with_column(text, heading, value):
    header, *rows = text.split(" / ")
    return " / ".join([f"{header},{heading}", *(f"{row},{value}" for row in rows)])


@each_way
def test_an_unknown_column_is_named(read):
    network = read(with_column(ARCS, "carrier", "x"), with_column(NODES, "height", 5))
    assert sorted(ignored_of(network)) == ["carrier", "height"]
    assert solve(network).cost == 6
    assert list(network.arcs["carrier"]) == ["x"] * 3
    assert ignored_of(read(ARCS, NODES)) == ()


@each_way
@pytest.mark.parametrize(
    ("role", "wrong"),
    [("cost", "cots"), ("capacity", "capcity"), ("lower", "lwoer"), ("demand", "demnad")],
)
def test_a_misspelt_column_gets_a_warning_that_offers_the_cure(read, role, wrong):
    arcs, nodes = ARCS.replace(role, wrong), NODES.replace(role, wrong)
    with pytest.warns(UserWarning, match=re.escape(f"give columns={ {role: wrong} }")):
        assert ignored_of(read(arcs, nodes)) == (wrong,)
    assert solve(read(arcs, nodes, columns={role: wrong})).cost == 6


@each_way
@pytest.mark.parametrize("heading", ["gain", "fixed_cost", "cost2", "MaxLoad", "oneway"])
def test_a_column_that_looks_like_part_of_the_model(read, heading):
    with pytest.warns(UserWarning, match=f"'{heading}' was ignored, though it looks like part"):
        read(with_column(ARCS, heading, 0.5), NODES)


@each_table
@pytest.mark.parametrize("heading", ["id", "length", "capital", "lane_id", "reduced_cost"])
def test_other_numbers_get_no_warning(read, heading):
    assert ignored_of(read(with_column(ARCS, heading, 7), NODES)) == (heading,)


def test_the_attributes_of_a_graph():
    arcs, nodes = ARCS.replace("cost", "weight").replace("lower", "km"), "node,demand / a,-3 / b,3"
    network = Network.from_networkx(graph_of(arcs, nodes))
    assert (ignored_of(network), solve(network).cost) == (("km",), 6)
    for right, wrong in ("weight", "wieght"), ("capacity", "capcity"), ("demand", "demnad"):
        graph = graph_of(arcs.replace(right, wrong), nodes.replace(right, wrong))
        with pytest.warns(UserWarning, match=f"give {right}='{wrong}'"):
            Network.from_networkx(graph)
        with pytest.warns(UserWarning) as caught:
            Network.from_networkx(graph_of(arcs, nodes), **{right: wrong})
        assert f"has the attribute '{wrong}'" in str(caught[0].message)
        assert caught[0].filename == __file__
    with pytest.raises(InputError, match="weight must name an attribute, not be a function"):
        Network.from_networkx(nx.DiGraph(), weight=lambda u, v, data: data["weight"])


@each_table
def test_numbers_beside_a_missing_cost(read):
    arcs, nodes = "source,target,length,time / p,q,2,30", "node,supply / p,1 / q,-1"
    with pytest.warns(UserWarning, match="every arc is free.*'cost': 'length'.*'cost': 'time'"):
        assert solve(read(arcs, nodes)).cost == 0
    assert solve(read(arcs, nodes, columns={"cost": "time", "capacity": None})).cost == 30


@each_table
@pytest.mark.parametrize(
    ("column", "role", "cost"),
    [
        ("capacity / a,4, / h,0,3 / b,-4,", "node_capacity", 11),
        ("cost / a,4,0 / h,0,2 / b,-4,0", "node_cost", 16),
    ],
)
def test_limits_and_prices_at_nodes(read, column, role, cost):
    nodes, heading = f"node,supply,{column}", column.split()[0]
    with pytest.warns(UserWarning, match=re.escape(str({role: heading}))):
        assert solve(read(HUB, nodes)).cost == 8
    assert solve(read(HUB, nodes, columns={role: heading})).cost == cost
    assert solve(read(HUB, nodes.replace(heading, role))).cost == cost


@each_table
def test_a_penalty_at_a_node(read):
    with pytest.warns(UserWarning, match="'penalty' was ignored"):
        read(HUB, "node,supply,penalty / a,4, / b,-4,1")


@each_table
@pytest.mark.parametrize(
    ("arcs", "cost"),
    [
        ("StartNode,EndNode,Cost,Lower,Upper / p,q,3,0,4 / p,q,1,0,1 / q,p,2,3,5", 13),
        ("Origin,Destination,Unit cost,lb,UB / p,q,3,0,4 / p,q,1,0,1 / q,p,2,3,5", 13),
        ("from,to,origin,cost,price,capacity / p,q,r,-2,-7,1 / q,p,r,0,0,1", -2),
    ],
)
def test_the_usual_headings(read, arcs, cost):
    with warnings.catch_warnings(action="ignore" if "price" in arcs else "error"):
        assert solve(read(arcs)).cost == cost


@each_table
@pytest.mark.parametrize(
    ("arcs", "columns", "words"),
    [
        ("start,origin,to / a,b,c", None, "'start' and 'origin' could each be the tail; choose"),
        ("mill,shop,cost / a,b,1", None, "found 'mill', 'shop' and 'cost'.*'from': 'mill', 'to'"),
        (HUB, {"cost": "minutes"}, "expected a column 'minutes' for the cost, found 'from'"),
        (HUB, {"cost": 4}, "expected a column 4 for the cost"),
        (HUB, {"supply": "x"}, "has no table of nodes to apply to"),
        (HUB, {"price": "x"}, "unknown role 'price'"),
        (HUB, {"minutes": "cost"}, "the role comes first: columns={'cost': 'minutes'}"),
    ],
)
def test_a_column_in_doubt(read, arcs, columns, words):
    with pytest.raises(InputError, match=words):
        read(arcs, columns=columns)


@each_table
def test_a_number_is_a_heading_before_it_is_a_position(read):
    arcs = "from,to,4,2024,capacity / a,b,5,6,7"
    for choice, cost in ("4", 5), (2024, 6), (5, 7):
        with warnings.catch_warnings(action="ignore"):
            assert read(arcs, columns={"cost": choice}).cost.tolist() == [cost]


@pytest.mark.parametrize(
    "text",
    [
        "p q 0.5 / q r 0.25 / p r 1",
        "# roads, 2020 / p\tq  0.5  / % more / q r 0.25 /   p r 1",
        "p,q,0.5 / q,r,0.25 / p,r,1",
        "p;q;0,5 / q;r;0,25 / p;r;1",
        "mill,shop,km / p,q,0.5 / q,r,0.25 / p,r,1",
        "mill shop km / p q 0.5 / q r 0.25 / p r 1",
        workbook(list="p,q,0.5 / q,r,0.25 / p,r,1"),
    ],
    ids=lambda text: ascii(text[:12]),
)
def test_columns_by_position(text):
    network = read_any(text, columns={"from": 1, "to": 2, "cost": 3})
    assert solve(network, source="p", sink="r", amount=1).cost == 0.75
    assert (network.m, ignored_of(network)) == (3, ())


@pytest.mark.parametrize(
    "text", ["source sink 3", "c a 3 / c b 4", "1 2 3 / 2 1 4", "from a 3 / to b 3", "u v 3"]
)
def test_the_first_row_of_a_list_is_data(text):
    network = read_any(text, columns={"from": 1, "to": 2, "capacity": 3})
    assert [arc[:2] for arc in arcs_of(network)] == [
        (*row.split()[:2],) for row in text.split(" / ")
    ]


def test_what_a_list_leaves_out():
    with pytest.warns(UserWarning) as caught:
        network = read_any("Roads / a,b,1,9", columns={"from": 1, "to": 2, "cost": 3})
    title, numbers = (str(each.message) for each in caught)
    assert ("skipped 'Roads'" in title, "{'capacity': 4}" in numbers) == (True, True)
    assert ignored_of(network) == ("column 4",)
    with pytest.raises(InputError, match=re.escape("as with columns={'from': 1, 'to': 2}")):
        read_any("p q 0.5 / q r 0.25 / p r 1")


@each_table
@pytest.mark.parametrize(
    ("names", "columns"),
    [
        (("node", "node"), None),
        (("market", "plant"), {"node": 1}),
        (("market", "plant"), {"node": ["plant", "market"]}),
    ],
)
def test_two_tables_of_nodes(read, names, columns):
    arcs = "from,to,cost / kiln,town,2 / pit,town,5"
    nodes = [f"{names[0]},demand / town,7", f"{names[1]},supply / kiln,3 / pit,9"]
    assert solve(read(arcs, nodes, columns=columns), surplus=True).cost == 26


@each_table
def test_a_node_in_two_tables(read):
    plants = "node,supply / a,5 / h,1"
    assert supplies_of(read(HUB, [plants, "node,demand / h,3 / b,3"])) == {"a": 5, "h": -2, "b": -3}
    with pytest.raises(InputError, match="an earlier table gives the supply of 'h' too"):
        read(HUB, [plants, "node,supply / h,3"])


@each_table
def test_an_index_with_no_name_holds_the_nodes_unless_a_column_could(read):
    network = read("source,target,cost / 0,1,4", ",x,demand / 0,5,-2 / 1,7,2")
    assert (solve(network).cost, ignored_of(network)) == (8, ("x",))
    with pytest.raises(InputError, match="could be the index or 'site'; give columns"):
        read("from,to,cost / 1,2,1 / 2,3,4", ",site,supply / 1,1,3 / 0,2,0 / 2,3,-3")


def test_the_index_of_a_frame():
    arcs, sites = frame("from,to,cost / 1,2,1 / 2,3,4"), frame("site,supply / 2,0 / 1,3 / 3,-3")
    for nodes in sites, sites.sort_values("site"):
        with pytest.raises(InputError, match="'node': 'site'"):
            Network.from_frame(arcs, nodes)
        assert solve(Network.from_frame(arcs, nodes, {"node": "site"})).cost == 15
    assert solve(Network.from_frame(arcs, sites.set_index("site"))).cost == 15
    with pytest.raises(InputError, match="expected a column 'node'"):
        Network.from_frame(arcs, pd.DataFrame({"supply": [3, 0, -3]}))
    by_number = frame("x,demand / 5,-2 / 7,2")
    assert solve(Network.from_frame(frame("source,target,cost / 0,1,4"), by_number)).cost == 8
    assert solve(Network.from_frame(frame(ARCS).set_index("cost"), frame(NODES))).cost == 6
    minutes = frame(ARCS.replace("cost", "minutes")).set_index("minutes")
    with pytest.warns(UserWarning, match="'minutes' was ignored"):
        Network.from_frame(minutes, frame(NODES))
    assert solve(Network.from_frame(minutes, frame(NODES), {"cost": "minutes"})).cost == 6


@each_table
@pytest.mark.parametrize("role", ["supply", "node_capacity", "node_cost"])
def test_a_number_at_a_misspelt_node(read, role):
    with pytest.warns(UserWarning, match="no arc .*has the node 'hub'"):
        read(HUB, f"node,{role} / spare, / hub,3")


@each_table
def test_a_column_that_calls_the_edges_undirected(read):
    arcs = "Source,Target,Type,Weight / a,b,Undirected,2"
    with pytest.warns(UserWarning, match="'Type' calls an edge undirected.*undirected=True"):
        read(arcs)
    assert ignored_of(read(arcs, undirected=True)) == ("Type",)
