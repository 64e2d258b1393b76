import io
import random
import warnings

import networkx as nx
import pytest

from mcfbench.solver import InputError, solve
from mcfbench.solver._core import ignored_of
from support.text import read_any

pytestmark = pytest.mark.filterwarnings("error")

KEY = '<key id="k" for="edge" attr.name="capacity" attr.type="int"><default>4</default></key>'
NODES, EDGE = '<node id="p"/><node id="q"/>', '<edge source="q" target="p"/>'
GRAPH = f'<graph edgedefault="undirected">{NODES}{EDGE}</graph>'
XML = f"<graphml>{KEY}{GRAPH}</graphml>"
DECLARATION = '<?xml version="1.0" encoding="{}"?>\n<!-- Köln -->'


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (XML, 4),
        (XML.replace(NODES + EDGE, EDGE + NODES), 4),
        (XML.replace(EDGE, EDGE + EDGE.replace("/>", ' directed="true"/>')), 4),
        (XML.replace(EDGE, EDGE.replace("/>", '><data key="k"> 2.5 </data></edge>')), 2.5),
        (XML.replace("undirected", "directed"), 0),
        (XML.replace(NODES, f'<node id="group"><graph>{NODES}</graph></node>'), 4),
        (XML.replace("<", "<g:").replace("<g:/", "</g:"), 4),
        ('<!DOCTYPE graphml SYSTEM "graphml.dtd">' + XML, 4),
        *[((DECLARATION.format(code) + XML).encode(code), 4) for code in ("utf-16", "latin1")],
    ],
    ids=range(10),
)
def test_the_forms(text, value):
    assert solve(read_any(text), source="p", sink="q").flow_value == value


def test_what_a_drawing_program_adds():
    shape = '<node id="p"><data key="d"><y:Shape><y:node>5</y:node></y:Shape></data></node>'
    text = XML.replace(KEY, KEY + '<key id="d" yfiles.type="nodegraphics"/>')
    assert ignored_of(read_any(text.replace('<node id="p"/>', shape))) == ("nodegraphics",)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph, nx.Graph])
@pytest.mark.parametrize("seed", range(4))
def test_what_networkx_wrote_has_the_optimum_that_it_finds(kind, seed):
    rng, graph = random.Random(seed), kind()
    graph.add_nodes_from([("<s>", {"demand": -3}), ("t & u", {"demand": 3})])
    for _ in range(14):
        data = {"weight": rng.choice([1, 2.5, 7]), "capacity": rng.randrange(3)}
        ends = rng.sample(["<s>", "t & u", "a", "b", "c"], 2)
        graph.add_edge(*ends, **dict(rng.sample(sorted(data.items()), rng.choice([1, 2, 2]))))
    graph.add_weighted_edges_from([("<s>", "far", 20), ("far", "t & u", 20)])
    nx.write_graphml(graph, file := io.BytesIO())
    with warnings.catch_warnings(action="ignore"):  # of the edges with no weight
        network = read_any(file.getvalue())
    assert solve(network).cost == nx.network_simplex(graph.to_directed())[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('<!DOCTYPE graphml [<!ENTITY a "aaaa">]>' + XML, "may declare entities"),
        (XML[:-3], "line 1: the XML is faulty"),
        (XML.replace(GRAPH, ""), "expected a <graph>"),
        (XML.replace(GRAPH, GRAPH * 2), "found a second"),
        (XML.replace(EDGE, "<hyperedge/>"), "no <hyperedge>"),
        (XML.replace(EDGE, "<a>" * 200), "at most 100 deep"),
        (XML.replace(EDGE, '<a b="' + "c" * 2**21), "a tag or a text has at most"),
        (XML.replace(KEY, "".join(f'<key id="{key}"/>' for key in range(300))), "at most 256 keys"),
        (XML.replace('target="p"', 'target="r"'), "column 'target': expected the id of a node"),
        (XML.replace('target="p"', ""), "to have the attribute 'target'"),
        (XML.replace('id="q"', 'id="p"'), "expected each node once"),
        (XML.replace(">4<", ">many<"), "column 'capacity': expected a number, found 'many'"),
        (DECLARATION.format("shift_jis") + XML, "its encoding cannot be read"),
        ('<?xml version="1.0"?><gexf/>', "expected <graphml>, found '<gexf>'"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_refusal(text, words):
    with pytest.raises(InputError, match=words):
        read_any(text)
