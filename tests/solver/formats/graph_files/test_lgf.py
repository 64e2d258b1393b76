import shutil
import subprocess
import warnings

import pytest

from mcfbench.solver import InputError, read_dimacs, read_network, solve
from mcfbench.solver._core import ignored_of
from support.text import SAMPLE, arcs_of, read_any, read_in_crumbs, supplies_of

pytestmark = pytest.mark.filterwarnings("error")

LGF = "@nodes\nlabel supply\n0 3\n1 0\n2 -3\n@arcs\n\t\tcost capacity\n0 1 1 2\n1 2 1 2\n0 2 4 5\n"
NODES = "@nodes / label / a / b / "


@pytest.mark.parametrize(
    "text",
    [
        LGF,
        "# A comment, from, to\n\n" + LGF.replace("\n", "\r\n  # more\r\n"),
        LGF.replace("@arcs", '@other\nanything "\n@arcs roads') + '@attributes\ncaption "a b"\n',
        LGF.replace("supply", "sup").replace("cost capacity", '"length" cap'),
        LGF.encode("utf-16"),
    ],
)
@pytest.mark.parametrize("crumbs", [False, True])
def test_the_forms(text, crumbs, monkeypatch):
    if crumbs:
        read_in_crumbs(monkeypatch, 3, 1)
    assert solve(read_any(text)).cost == 8


def test_quoted_labels():
    labels = [r'"a b"', r'"\"\\\x41\101"', r'"K\303\266ln"', "x\u00a0y"]
    network = read_any(
        "\n".join(["@nodes", "xy label", *(f"(0,1) {each}" for each in labels), "@arcs"])
    )
    assert network.node_names == ("a b", '"\\AA', "Köln", "x y")


def test_arcs_with_no_columns():
    assert arcs_of(read_any(NODES + "@arcs / - / b a")) == [("b", "a", 0, None, 0)]


def test_the_labels_of_arcs_bring_no_warning():
    assert arcs_of(read_any(NODES + "@arcs / label capacity / b a 0 7")) == [("b", "a", 0, 7, 0)]


def test_a_table_replaces_the_supplies():
    assert supplies_of(read_any(LGF, "node,supply / 1,2 / 2,-2")) == {"1": 2, "2": -2}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LGF.replace("@arcs", "@edges"), "each edge is one arc"),
        (LGF + "@arcs\n-\n2 0\n", "line 11: a second '@arcs' was ignored"),
    ],
)
def test_what_is_odd_but_clear(text, words):
    with pytest.warns(UserWarning, match=words):
        assert arcs_of(read_any(text)) == arcs_of(read_any(LGF))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("@nodes / name / a", "line 2: expected a column 'label', found 'name'"),
        ("@arcs / - / a b", "line 1: expected '@nodes' before"),
        (NODES, "expected a section '@arcs'"),
        (NODES + "a", "line 5, column 'label': expected each node once"),
        (NODES + '"c', "line 5: a quotation mark is never closed"),
        (NODES + "@arcs / a b / b a", "line 6: expected the names of the arcs' columns"),
        (NODES + "@arcs / cost / a b", "line 7: expected 'from to cost', found 'a b'"),
        (NODES + "@arcs / cost / a b 1 / a c 1", "line 8, column 'to': expected a label from"),
        (NODES + "@arcs / cost / a b x", "line 7, column 'cost': expected a number, found 'x'"),
    ],
)
def test_a_bad_file(text, words):
    with pytest.raises(InputError, match=words):
        read_any(text)


@pytest.mark.skipif(not shutil.which("dimacs-to-lgf"), reason="needs LEMON's tools")
def test_a_file_that_lemon_wrote(tmp_path):
    (dimacs := tmp_path / "in.min").write_text(SAMPLE.read_text().replace("0 30 2", "0 -1 2"))
    subprocess.run(["dimacs-to-lgf", dimacs, lgf := tmp_path / "out.lgf"], check=True)
    ours, theirs = read_dimacs(dimacs), read_network(lgf)
    assert theirs.unlimited.sum() == 1
    assert solve(theirs).cost == solve(ours).cost


SMALL = "@nodes / label supply / a 2 / b -2 / @arcs / cost / a b 3"


@pytest.mark.parametrize(
    ("text", "ignored"),
    [
        (SMALL + " / @attributes / source survey", ("attribute source",)),
        ("@notes2 / by hand / " + SMALL, ("section @notes2",)),
        (SMALL.replace("cost / a b 3", "length cost / a b 7 3"), ("length",)),
        (SMALL.replace("a 2", r'"a\?" 2').replace("a b", "a? b"), ()),
        (
            "@red_nodes / label supply / a 2 / @blue_nodes / label supply / b -2 / "
            "@edges / cost / a b 3",
            (),
        ),
    ],
)
def test_what_lemon_reads(text, ignored):
    with warnings.catch_warnings(action="ignore"):
        network = read_any(text)
    assert (solve(network).cost, ignored_of(network)) == (6, ignored)


def test_a_choice_among_the_maps():
    text = "@nodes / label supply1 supply2 / a 2 5 / b -2 -5 / @arcs / cost capacity / a b 3 9"
    with pytest.warns(UserWarning, match="'supply1' and 'supply2' were ignored"):
        read_any(text)
    with pytest.warns(UserWarning, match="'supply1' was ignored"):
        assert solve(read_any(text, columns={"supply": "supply2"})).cost == 15


def test_edges_either_way():
    assert (
        solve(
            read_any(SMALL.replace("@arcs", "@edges").replace("a b", "b a"), undirected=True)
        ).cost
        == 6
    )


def test_a_source_that_is_no_node():
    with pytest.warns(UserWarning, match="line 7: '@nodes' has no 'c'"):
        read_any(NODES + "@arcs / @attributes / source c")
