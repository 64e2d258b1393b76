import io
import random

import networkx as nx
import pytest

from mcfbench.solver import InputError, read_dimacs, solve, verify, write_dimacs
from mcfbench.solver._core import closed_at_zones, forbidden_arcs, ignored_of
from support.text import read_any

pytestmark = pytest.mark.filterwarnings("error")

HEADER = "~ init_node term_node capacity length free_flow_time ;"
METADATA = "<NUMBER OF ZONES> 3 / <NUMBER OF NODES> 4 / <FIRST THRU NODE> 4 / <NUMBER OF LINKS> 4"
LINKS = "1 2 9 1 1 ; / 2 3 9 1 1 ; / 1 4 5 1 3 ; / 4 3 5 1 4 ;"
TNTP = f"{METADATA} / <END OF METADATA> / {HEADER} / {LINKS}"
TIMES = {"cost": "free_flow_time"}


@pytest.mark.parametrize(
    "text",
    [
        TNTP,
        TNTP.replace(
            HEADER, "~ \tInit node \tTerm node \tCapacity \tLength\tFree Flow Time (min)\t;"
        ),
        TNTP.replace(HEADER, "").replace(" ;", ";").replace(" / ", "\t\r\n\t"),
        "~ a city / " + TNTP.replace("<END", "<ORIGINAL HEADER>~ From To / <END") + " ~ the last",
    ],
)
def test_nothing_passes_through_a_zone(text):
    network = read_any(text, columns=TIMES)
    solution = solve(network, source="1", sink="3")
    assert (solution.flow_value, solution.cost) == (5, 35)
    assert [name.lower() for name in ignored_of(network)] == ["length"]


def test_the_zones_follow_the_supplies():
    network = read_any(TNTP, columns=TIMES)
    for supply, cost in ([2, 0, -2, 0], 14), ([0, 2, -2, 0], 2), ([3, -1, -2, 0], 15):
        assert solve(network.replace(supply=supply)).cost == cost
    sending = read_any(TNTP, "node,supply / 1,2 / 3,-2", columns=TIMES)
    assert verify(sending, [2, 2, 0, 0]).status == "infeasible"
    assert forbidden_arcs(closed_at_zones(sending)).tolist() == [True, True, False, False]
    write_dimacs(sending, file := io.BytesIO())
    assert solve(read_dimacs(io.BytesIO(file.getvalue()))).cost == 14
    with pytest.warns(UserWarning, match="lets flow pass through the zones"):
        write_dimacs(network, io.BytesIO())


@pytest.mark.parametrize("seed", range(10))
def test_paths_agree_with_networkx_on_the_graph_without_the_other_zones(seed):
    rng = random.Random(seed)
    pairs = rng.sample([(a, b) for a in range(1, 9) for b in range(1, 9) if a != b], 30)
    links = [(*pair, rng.randrange(1, 20)) for pair in pairs if pair != (1, 2)] + [(1, 2, 99)]
    lines = " / ".join(f"{tail} {head} 9 {length} ;" for tail, head, length in links)
    text = f"<FIRST THRU NODE> 5 / <NUMBER OF LINKS> {len(links)} / <END OF METADATA> / {lines}"
    (graph := nx.DiGraph()).add_weighted_edges_from(links)
    graph.remove_nodes_from([3, 4])
    solution = solve(read_any(text, columns={"cost": "length"}), source="1", sink="2", amount=1)
    assert solution.cost == nx.shortest_path_length(graph, 1, 2, "weight")


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (
            TNTP,
            {"columns": None},
            "does not say which of 'length' and 'free_flow_time' is the cost",
        ),
        (TNTP, {"columns": {"cost": "free_flow_tmie"}}, "expected a column 'free_flow_tmie'"),
        (TNTP, {"undirected": True}, "zones needs one-way links"),
        (TNTP.replace("LINKS> 4", "LINKS> 5"), {}, "declares 5 links, but has 4, so it may be cut"),
        (TNTP.replace("LINKS> 4", "LINKS> 999999999"), {}, "line 4: .* from 0 to 268435456"),
        (TNTP.replace("4 3 5 1 4", "4 3 5 1"), {}, "line 10: expected the 5 fields"),
        (TNTP.replace("4 3 5", "x 3 5"), {}, "line 10: expected a node"),
        (TNTP.replace("4 3 5", "4 3 5,000"), {}, "line 10, column 'capacity'.*no commas"),
        (TNTP.replace("<END OF METADATA>", ""), {}, "line 7: expected '<END OF METADATA>'"),
        ("<NUMBER OF ZONES> 2 / <TOTAL OD FLOW> 9.0 / <END OF METADATA>", {}, "table of trips"),
    ],
)
def test_a_refusal(text, options, words):
    with pytest.raises(InputError, match=words):
        read_any(text, **{"columns": TIMES} | options)
