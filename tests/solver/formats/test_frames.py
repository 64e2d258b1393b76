"""`Network.from_frame`."""

import io
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from mcfbench.solver import InputError, Network, read_network, solve

ARCS = 'from,to,capacity,cost\ncairo,"Hub, N",2,1.5\n"Hub, N",NA,,0.25\ncairo,NA,inf,4\n'
NODES = "node,supply\nNA,-3\ncairo,3\nidle,\n"


def frame(text, **options):
    return pd.read_csv(io.StringIO(text), **{"keep_default_na": False, "na_values": [""]} | options)


@pytest.mark.parametrize(
    "held",
    [
        frame,
        lambda text: frame(text, dtype=str, na_values=[]),
        lambda text: frame(text).convert_dtypes(),
        lambda text: frame(text).astype("category"),
        lambda text: frame(text).rename(columns=str.upper).iloc[:, ::-1].assign(note="x"),
        lambda text: frame(text, index_col=0),
    ],
)
def test_a_frame_gives_the_network_of_its_file(held):
    ours = Network.from_frame(held(ARCS), held(NODES))
    filed = read_network(io.BytesIO(ARCS.encode()), io.BytesIO(NODES.encode()))
    assert ours.node_names == filed.node_names == ("cairo", "Hub, N", "NA", "idle")
    assert solve(ours).to_frame().equals(solve(filed).to_frame())
    assert solve(ours).cost == Decimal("7.5")


def test_names_and_large_integers_stay_as_they_are():
    arcs = pd.DataFrame({"source": [7, 7], "target": [(1, 2), (1, 2)], "lower": [None, 1]})
    arcs["capacity"] = pd.array([2**60 + 1, None], "Int64")
    nodes = pd.DataFrame({"supply": [0.5, 0], "demand": [-1, 1.5]}, index=[7, (1, 2)])
    network = Network.from_frame(arcs, nodes)
    assert (network.node_names, network.supply.tolist()) == ((7, (1, 2)), [15, -15])
    assert (network.capacity[0], network.unlimited[1]) == (10 * (2**60 + 1), True)
    assert network.lower.tolist() == [0, 10]


def test_float32_and_no_nodes():
    arcs = pd.DataFrame({"tail": ["a"], "head": ["b"], "weight": np.float32([0.1])})
    network = Network.from_frame(arcs)
    assert (network.cost.tolist(), network.cost_digits, network.supply.any()) == ([1], 1, False)
    assert Network.from_frame(arcs[:0]).n == 0


@pytest.mark.parametrize(
    ("arcs", "nodes", "cause"),
    [
        (frame("city,to\na,b"), None, "the arcs: expected a column 'from'"),
        (frame("from,to,cost,weight\na,b,1,2"), None, "could each be the cost"),
        (frame("from,to,Cost\na,b,1\na,b,"), None, "the arcs, row 1: 'Cost' is blank"),
        (
            frame("from,to,cost\na,b,1\na,b,x"),
            None,
            "row 1, column 'cost': expected a number, found 'x'",
        ),
        (frame("from,to,capacity\na,b,-2"), None, "row 0: 'capacity' is -2, below its lower"),
        (frame(ARCS, keep_default_na=True), None, "row 2: 'to' is blank|keep_default_na"),
        (frame(ARCS), frame("node,demand\nNA,inf"), "the nodes, row 0: 'demand' is inf"),
        (frame(ARCS), frame("node,supply\nNA,1\nNA,2"), "2 rows for 'NA'"),
        (frame("from,to\n1,2"), frame("id,supply\n1,2\nx,1"), "1 and '1' differ only in type"),
        (pd.DataFrame({"from": [[1]], "to": [2]}), None, "unhashable"),
        (frame("from,to\na,b").assign(capacity=[np.ones(2)]), None, "is array.*not a number"),
        (ARCS, None, "must be a pandas DataFrame, not str"),
    ],
)
def test_a_refusal_names_the_cell(arcs, nodes, cause):
    with pytest.raises(InputError, match=cause):
        Network.from_frame(arcs, nodes)
