"""A table gives the same network however it was saved, or an error that names the place."""

import csv
import gzip
import io
import random
import tracemalloc
from fractions import Fraction
from itertools import chain, repeat

import pytest

from mcfbench.solver import InputError, read_network, solve
from mcfbench.solver._formats import read_table
from support.text import SAMPLE, arcs_of, as_file, read_any, read_in_crumbs, supplies_of

pytestmark = pytest.mark.filterwarnings("error")

CLEAN = 'from,to,capacity,cost\nZürich,"Hub, N",2000,1.5\n"Hub, N",NA,,0.25\n007,NA,inf,-4\n'
GERMAN = "from;to;capacity;cost\nZürich;Hub, N;2.000;1,5\nHub, N;NA;;0,25\n007;NA;inf;-4\n"
ARCS = [
    ("Zürich", "Hub, N", 0, 2000, 1.5),
    ("Hub, N", "NA", 0, None, 0.25),
    ("007", "NA", 0, None, -4),
]

FORMS = {
    "clean": CLEAN,
    "semicolons and decimal commas": GERMAN,
    "tabs": GERMAN.replace(";", "\t"),
    "bars": GERMAN.replace(";", " | "),
    "a hint for Excel": "sep=;\n" + GERMAN,
    "a title": "Routes, from May to June;;;\n;;;\n" + GERMAN,
    "a title like a header": "From,2020,To,2021\n" + CLEAN,
    "a title like DIMACS": "p 2 of 3\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,,\n\n  \n , ,\n"),
    "an empty first column": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "a last separator": CLEAN.replace("\n", ",\n"),
    "a last separator below the header": CLEAN.replace("5\n", "5,\n"),
    "other headings": CLEAN.replace("from,to,capacity,cost", "SOURCE , Target,Capacity [t],Weight"),
    "a heading on two lines": CLEAN.replace("cost", '"cost\n(€)"'),
    "blanks": CLEAN.replace(',"', ', "').replace('",', '" ,  ').replace("NA,", " NA ,"),
    "no-break blanks": CLEAN.replace("Hub, N", "Hub,\u00a0N\u00a0", 1),
    "separate accents": CLEAN.replace("ü", "u\u0308"),
    "no last newline": CLEAN.strip(),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "cp1252": GERMAN.replace("1,5", "1,50 €").encode("cp1252"),
    "a byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": GERMAN.replace(";", "\t").encode("utf-16"),
    "gzip": gzip.compress(CLEAN.encode()),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("crumbs", [False, True])
def test_as_people_save_it(form, crumbs, monkeypatch):
    if crumbs:
        read_in_crumbs(monkeypatch, 3, 1)
    assert arcs_of(read_any(FORMS[form])) == ARCS


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLEAN + "Total,,2000,-2.25\n", "row 5: skipped 'Total 2000 -2.25' as a note or total"),
        (CLEAN.replace("cost\n", "cost\n,,t,$\n"), r"row 2: skipped 't \$'"),
        (
            f"```csv\n{CLEAN}```\nSource: survey of 2020\n",
            "row 7: skipped 'Source: survey of 2020'",
        ),
        (
            'cost,from,to,capacity / 1.5,Zürich,"Hub, N",2000 / .25,"Hub, N",NA / -4,007,NA',
            "row 3: its missing",
        ),
    ],
)
def test_what_is_odd_but_clear(text, words):
    with pytest.warns(UserWarning, match=words):
        assert arcs_of(read_any(text)) == ARCS


@pytest.mark.parametrize(
    ("text", "nodes", "words"),
    [
        (
            "from,to,capacity,miles / a,b,1,2",
            None,
            "no column 'cost', so every arc is free; 'miles'",
        ),
        ("from,to,seats,cost / a,b,1,2", None, "no arc has a limit; 'seats' was ignored"),
        ("from,to,capacity,cost,min / a,b,1,2,1", None, "no arc has a lower bound"),
        ("from,to / a,Bonn / bonn,c", None, "'Bonn' and 'bonn' are two nodes"),
        (
            "from,to / a,b",
            "node,supply / a,1 / bb,-1",
            "row 3: no arc of <input> has the node 'bb'",
        ),
        ("from,to\nГдыня,b".encode("cp1251"), None, "save the file as UTF-8"),
        ("from,to", None, "no arcs under the header"),
    ],
)
def test_a_likely_mistake_is_pointed_out(text, nodes, words):
    with pytest.warns(UserWarning, match=words):
        read_any(text, nodes)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("city,to,capacity,cost / chicago,cairo,4,2", "row 1: expected a column 'from', 'tail' or"),
        ("Plan;; / from;cost;capacity / a;1;2", "row 2: expected a column 'to'.*'from', 'cost'"),
        ("1,2,5 / 2,3,4", "row 1: expected a column 'from'.*found '1', '2' and '5'"),
        ("from,to,cost,weight / a,b,1,2", "'cost' and 'weight' could each be the cost"),
        ("from,to,cost /  / a,,1", "row 3, column 'to': expected the name of a node"),
        ("from,to,cost / a,b,1,5", "row 2: expected 3 cells.*found '5'.*needs quotation marks"),
        ('from,to,note / a,b,"x / b,c,y', "row 2: a quotation mark is never closed"),
        ('from,to,note / a,b,"x / b,c,"y"', "row 2: text follows a closing quotation mark"),
        ('from,to,cost / "a\nb",c,1 / c,d,x', "row 3, column 'cost'"),
        ("from,to,Capacity / a,b,-2", "row 2, column 'Capacity': .* at least 0, or inf"),
        ("from,to,lower,capacity / a,b,3,2", "column 'capacity': .* at least the lower bound"),
        ("from,to,lower / a,b,1e19", "row 2, column 'lower': expected lower to fit in 64 bits"),
        ("from,to,cost / a,b,100 / a,b,1e-18", "row 3, .*cost on row 2 does not fit.*--round"),
        ("Dear reader", "a DIMACS line .*, a CSV header .*, or LEMON's .*, found 'Dear reader'"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "a workbook; save the sheet as CSV"),
    ],
)
def test_a_bad_table(text, words):
    with pytest.raises(InputError, match=words):
        read_any(text)


@pytest.mark.parametrize(
    "nodes",
    [
        "node,supply / a,1.5 / b, / c,-1.5",
        "Demand;ID / -1,5;a / 1,5;c",
        "name,supply,demand / a,2,0.5 / c,,1.5",
    ],
)
def test_a_table_of_supplies(nodes):
    assert supplies_of(read_any("from,to / a,b / b,c", nodes)) == {"a": 1.5, "c": -1.5}


@pytest.mark.parametrize(
    ("text", "nodes", "words"),
    [
        ("from,to / a,b", "node,supply / a,1 / b,1 / a ,2", "row 4, .*once.*also on row 2"),
        ("from,to / a,b", "node,supply / ,1", "row 2, column 'node': expected the name"),
        ("from,to / a,b", "node,amount / a,1", "expected a column 'supply' or 'demand'"),
        ("from,to / a,b", "node,demand / a,inf", "column 'demand'.*only a capacity"),
        ("from,to / a,b", b"\x89PNG\0\0", "binary data"),
        ("p min 2 0", "node,supply / mill,1", "row 2: expected a node's number"),
        ("p asn 2 0", "node,supply / 1,1", "expected 'p min' or 'p sp'"),
    ],
)
def test_a_bad_table_of_supplies(text, nodes, words):
    with pytest.raises(InputError, match=words):
        read_any(text, nodes)


@pytest.mark.parametrize("text", ["p min 3 1 / n 3 0.25 / a 1 2 0 9 1", "p sp 3 1 / n 3 / a 1 2 1"])
def test_a_table_replaces_the_supplies_of_dimacs(text):
    assert supplies_of(read_any(text, "id,supply / 2,-4 / 1,4")) == {1: 4, 2: -4}


def test_a_row_of_totals_is_no_node_unless_an_arc_has_it():
    with pytest.warns(UserWarning, match="row 4: skipped as a total"):
        assert supplies_of(read_any("from,to / a,b", "node,supply / a,2 / b,-1 / Total,1")) == {
            "a": 2,
            "b": -1,
        }
    assert supplies_of(read_any("from,to / a,Total", "node,supply / Total,1")) == {"Total": 1}


def test_the_sample():
    network = read_network(SAMPLE.with_name("flour.csv"), SAMPLE.with_name("flour.nodes.csv"))
    assert supplies_of(network)["007"] == -25
    assert solve(network).cost == Fraction(solve(read_network(SAMPLE)).cost, 10)


def test_names_that_are_numbers_serve_as_ids():
    network = read_any("from,to / 30,4 / 4,100")
    assert (network.node_names, network.node_ids.tolist()) == (("4", "30", "100"), [4, 30, 100])
    assert arcs_of(network)[0][:2] == ("30", "4")
    assert read_any("from,to / 3,1 / 1,2").node_ids is None
    with pytest.warns(UserWarning, match="'7' and '7.0' are two nodes"):
        assert read_any("from,to / 7,007 / 7.0,7").node_names == ("7", "007", "7.0")


def test_a_long_table_whose_lines_all_start_like_comments():
    assert read_any("code,from,to,cost,capacity\n" + "c1,a,b,1,1\n" * 30_000).m == 30_000


def test_dimacs_under_long_comments_that_look_like_a_table():
    assert read_any("c id,from,to\n" * 30_000 + "p min 2 1 / a 1 2 0 1 1").m == 1


@pytest.mark.parametrize(
    ("limit", "words"), [("collector.MAX_ARCS", "arcs"), ("names.MAX_NODES", "nodes")]
)
def test_the_limits(limit, words, monkeypatch):
    monkeypatch.setattr(f"mcfbench.solver._formats.tables.{limit}", 2)
    with pytest.raises(InputError, match=f"expected at most 2 {words}"):
        read_any("from,to / a,b / b,c / c,d")


@pytest.mark.parametrize(
    ("start", "filling", "words"),
    [
        (b"", b"rubbish\n", "expected a DIMACS line"),
        (b"", b"1,2\n", "expected a column 'from'"),
        (b"from,to,cost\n", b"a,b,x\n", "row 2, column 'cost'"),
        (b"from,to\n", b"a", "row 2: a row has at most"),
        (b'from,to\n"', b"a\n", "row 2: a cell is too long"),
        (b'from,to\n"', b"a" * 99 + b'\n","', "row 2: a row has at most"),
        (b"@nodes\nlabel\n", b"a", "line 3: it has over"),
        (b"@nodes\nlabel\n", b"a\n", "line 4, column 'label'"),
    ],
)
def test_an_endless_bad_file_is_refused_early(start, filling, words):
    class Endless:
        pieces = chain([start + filling * 8], repeat(filling * 2**12))
        ahead = b""

        def read(self, size):
            while len(self.ahead) < size:
                self.ahead += next(self.pieces)
            data, self.ahead = self.ahead[:size], self.ahead[size:]
            return data

    with pytest.raises(InputError, match=words):
        read_network(Endless())


@pytest.mark.parametrize("seed", range(20))
def test_plain_blocks_give_the_rows_that_csv_does(seed, monkeypatch):
    rng = random.Random(seed)
    read_in_crumbs(monkeypatch, rng.randrange(1, 60), rng.randrange(1, 9))
    odd = ['"a,\nb",c', ",", "", " a, b", "a,b,"]
    lines = [rng.choice(odd) if rng.random() < 0.1 else f"{row},x y" for row in range(30)]
    text = "\n".join(["Title", "key,value", *lines])
    theirs = list(enumerate(csv.reader(io.StringIO(text), skipinitialspace=True), 1))[2:]
    assert read_table(as_file(text), ["key"])[1] == [
        (at, row[:2]) for at, row in theirs if any(row)
    ]


def test_rows_are_not_kept():
    rng = random.Random(0)
    rows = (f"n{rng.randrange(99)},n{rng.randrange(99)},1.5,{'x' * 900}\n" for _ in range(20_000))
    file = as_file("from,to,cost,\n" + "".join(rows))
    tracemalloc.start()
    read_network(file)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < len(file.getvalue())


def test_any_table_as_text():
    text = "Runs;\nInstance;Seconds\n;\nKöln; 1,5\n".encode("cp1252")
    assert read_table(as_file(text), ["instance"]) == (
        ["Instance", "Seconds"],
        [(4, ["Köln", "1,5"])],
    )
