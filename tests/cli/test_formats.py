"""Each format and each option for tables, through the commands."""

import csv
import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from support.tables import graphml, workbook
from support.text import as_file

ARCS, NODES = "from,to,cost,capacity / a,b,1,2 / a,c,3,9 / c,b,1,9", "node,supply / a,3 / b,-3"
FILES = {
    "arcs.csv": ARCS,
    "nodes.csv": NODES,
    "book": workbook(notes="by hand", lanes=f"Lanes / {ARCS}", old=ARCS, nodes=NODES),
    "graph": graphml(ARCS, NODES),
    "roads": "<FIRST THRU NODE> 4 / <NUMBER OF LINKS> 4 / <END OF METADATA> / 1 2 9 1 1 ; / "
    "2 3 9 1 1 ; / 1 4 5 1 3 ; / 4 3 5 1 4 ;",
    "matrix": "%%MatrixMarket matrix coordinate integer symmetric / 3 3 2 / 2 1 6 / 3 2 4",
    "program": "ROWS /  N c /  L p /  G q / COLUMNS /  x c 2 p 1 /  x q 1 /  y c 5 p 1 /  y q 1 / "
    "RHS /  r p 9 q 4 / BOUNDS /  UP b x 3 / ENDATA",
    "list": "p q 2 / q r 3 / p r 9",
    "edges.csv": "from,to,capacity,cost / q,p,3,1 / q,r,5,2",
    "both.csv": "from,to,cost,capacity,reverse_cost,reverse_capacity / a,b,1,2,1,0 / b,a,9,1,3,5",
    "hub.csv": "node,node_capacity,node_cost / c,5,10",
    "plants.csv": "plant,supply / a,3",
    "markets.csv": "market,demand / b,3",
    "bounds.csv": "from,to,cost,capacity,lower / a,b,2,3,-1 / a,b,7,-1,-1",
    "odd.csv": "Mill name,shop,unit price (€),carrier / a,b,2,x",
    "loop": "p min 2 2 / a 1 2 0 9 1 / a 2 1 0 9 -2",
    "back": "p min 2 1 / n 1 -2 / n 2 2 / a 1 2 -3 4 5",
}
PROBLEMS = {
    "book --sheet lanes": 6,
    "graph": 6,
    "roads --column cost=free_flow_time --source 1 --sink 3": 35,
    "matrix --column cost=3 --source 1 --sink 3 --amount 2": 20,
    "program": 11,
    "list --column from=1 --column to=2 --column cost=3 --source p --sink r --amount 1": 5,
    "edges.csv --undirected --source p --sink r": 9,
    "both.csv --source a --sink b": 17,
    "arcs.csv --nodes nodes.csv --nodes hub.csv": 16,
    "arcs.csv --nodes plants.csv --nodes markets.csv --column node=1": 6,
    "bounds.csv --nodes nodes.csv --blank -1": 6,
    "loop": -9,
    "back": -10,
}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_bytes(as_file(text).read())


def run(line, status=0, **options):
    result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False, **options)
    assert result.exit_code == status, result.output
    return result


def record(line):
    return json.loads(run(f"{line} --json").stdout)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_answer_passes_verify_as_a_workbook(problem):
    assert record(f"solve {problem} --flows plan.xlsx")["cost"] == PROBLEMS[problem]
    assert record(f"verify {problem} plan.xlsx")["cost"] == PROBLEMS[problem]


@pytest.mark.parametrize("out", ["out.min", "out.mps", "out.xlsx", "out.tsv"])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_converting_keeps_the_optimum(problem, out):
    nodes = "--nodes out.nodes.tsv" * (
        "the supplies are in" in run(f"convert {problem} {out}").stderr
    )
    assert record(f"solve {out} {nodes}")["cost"] == PROBLEMS[problem]


@pytest.mark.skipif(not shutil.which("glpsol"), reason="needs GLPK")
@pytest.mark.parametrize(("out", "flag"), [("out.min", "--mincost"), ("out.mps", "--freemps")])
@pytest.mark.parametrize("problem", list(PROBLEMS)[6:])
def test_glpk_solves_what_was_converted(problem, out, flag):
    run(f"convert {problem} {out}")
    report = subprocess.run(["glpsol", flag, out, "-o", "/dev/stdout"], capture_output=True)
    assert int(re.search(rb"Objective: .*?(-?\d+) \(MIN", report.stdout)[1]) == PROBLEMS[problem]


def test_dimacs_has_a_line_for_a_node_and_no_negative_bound():
    assert "\nn 1 0\n" in run("convert loop -").stdout
    assert run("convert back -").stdout.endswith("a 1 2 0 4 5\na 2 1 0 3 -5\n")


def test_a_maximum_flow_as_a_program():
    assert (
        "its negative" in run("convert matrix m.mps --column capacity=3 --source 1 --sink 3").stderr
    )
    assert record("solve m.mps")["cost"] == -4


def test_the_advice_can_be_pasted():
    advice = run("solve odd.csv --nodes nodes.csv", 2).stderr.partition("as with ")[2]
    assert advice == "--column 'from=Mill name' --column to=shop\n"
    answer = record(f"solve odd.csv --nodes nodes.csv {advice}")
    assert (answer["cost"], answer["ignored"]) == (6, ["carrier"])
    assert "choose with --sheet lanes" in run("solve book", 2).stderr


def test_each_command_names_what_it_ignored():
    lines = ["solve book -o plan", "verify book plan", "convert book out.min"]
    for line in lines:
        assert re.search("ignored.* sheet notes, sheet old\n", run(f"{line} --sheet lanes").output)
    assert record("verify book plan --sheet lanes")["ignored"] == ["sheet notes", "sheet old"]


def test_a_workbook_from_standard_input_and_to_a_file():
    run("solve - --sheet lanes --flows f.xlsx --paths p.xlsx", input=FILES["book"])
    assert list(openpyxl.load_workbook("f.xlsx").active.values)[1][:4] == ("a", "b", 2, 1)
    assert next(openpyxl.load_workbook("p.xlsx").active.values)[0] == "kind"


@pytest.mark.parametrize(
    "line",
    [
        "convert graph x.parquet",
        "convert graph x.xlsx.gz",
        "solve graph --flows x.parquet",
        "solve graph --paths x.mps",
        "solve graph -o x.xlsx",
    ],
)
def test_a_name_that_promises_another_format(line):
    assert "end the name in" in run(line, 2).stderr
    assert not list(Path().glob("x.*"))


@pytest.mark.parametrize("out", ["x.dmx", "x.txt"])
def test_other_names_get_dimacs(out):
    run(f"convert graph {out}")
    assert "p min 3 3" in Path(out).read_text()


def test_an_older_table_of_nodes_is_pointed_out():
    assert "is from before" not in run("convert back o.csv").stderr
    assert "o.nodes.csv is from before" in run("convert loop o.csv").stderr


def test_no_writer_drops_a_quadratic_cost():
    Path("q.csv").write_text("from,to,cost,quadratic\na,b,1,0.5\n")
    for out in "q.min", "q.mps":
        assert "cannot take quadratic costs" in run(f"convert q.csv {out}", 2).stderr
    run("convert q.csv q.xlsx")
    run("convert q.xlsx again.csv")
    assert Path("again.csv").read_text() == "from,to,capacity,cost,quadratic\na,b,inf,1,0.5\n"


@pytest.mark.parametrize(
    ("problem", "horizon"),
    [
        ("roads --column cost=free_flow_time --source 1 --sink 3 --amount 10", "9"),
        ("book --sheet lanes", "5/2"),
        ("graph", "5/2"),
    ],
)
def test_a_quickest_flow(problem, horizon):
    assert record(f"quickest {problem}")["horizon"] == horizon


@pytest.mark.parametrize(
    ("problem", "cost"),
    [
        ("book --sheet lanes", 6),
        ("graph", 6),
        ("program", 11),
        ("roads --column cost=free_flow_time --nodes ends.csv", 14),
        ("matrix --column cost=3 --nodes ends.csv", 20),
    ],
)
def test_a_sweep(problem, cost):
    Path("ends.csv").write_text("node,supply\n1,2\n3,-2\n")
    run(f"sweep {problem} --algorithm auto --out out")
    with Path("out/runs.csv").open() as file:
        assert {row["cost"] for row in csv.DictReader(file)} == {str(cost)}
