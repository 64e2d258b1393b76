"""`solve`, `verify` and `convert` on tables, between named ends, and with answers as tables."""

import csv
import io
import json
import random
import shlex
import shutil
import subprocess
from decimal import Decimal
from pathlib import Path

import networkx as nx
import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.solver import read_dimacs, read_network, solve
from support.text import SAMPLE, arcs_of, as_file, supplies_of

FILES = {
    "roads.csv": 'from,to,capacity,cost\ncairo,"Hub, N",2,1.5\n"Hub, N",NA,,0.25\ncairo,NA,inf,4\n',
    "needs.csv": "node,supply / cairo,3 / NA,-3",
    "lemon": "@nodes\nlabel supply\n0 3\n1 0\n2 -3\n"
    "@arcs\n\t\tcost capacity\n0 1 1 2\n1 2 1 2\n0 2 4 5\n",
    "path": "p sp 3 5\na 1 2 4\na 1 2 6\na 2 3 0\na 1 3 7\na 3 3 0\n",
    "cut": "p max 6 6 / n 1 s / n 6 t / a 1 2 0.1 / a 1 3 0.2 / "
    "a 2 4 1 / a 3 4 1 / a 4 5 0.3 / a 5 6 1",
    "loop": "p min 4 4 / n 1 2 / n 4 -2 / a 1 2 0 2 1 / a 2 4 0 2 1 / a 2 3 0 1 -2 / a 3 2 0 1 1",
    "spare": "p min 3 2 / n 1 5 / n 2 5 / n 3 -6 / a 1 3 0 9 1 / a 2 3 0 9 4",
    "tight": "p min 3 2 / n 1 5 / n 2 5 / n 3 -6 / a 1 3 0 2 1 / a 2 3 0 3 4",
    "city.csv": "city,to,capacity,cost / chicago,cairo,4,2",
    "named": "p min 2 1 / n mill 1 / n shop -1 / a mill shop 0 1 1",
}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(SAMPLE.parent, tmp_path, dirs_exist_ok=True)
    for name, text in FILES.items():
        save(name, text)


def save(name, text):
    Path(name).write_bytes(as_file(text).read())


def run(line, status=0, **options):
    result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False, **options)
    assert result.exit_code == status, result.output
    return result


def record(line, status=0):
    return json.loads(run(f"{line} --json", status).stdout, parse_float=Decimal)


def rows(text):
    return list(csv.reader(io.StringIO(text)))


SOLVED = [  # the arguments, the cost, and the flow value
    ("roads.csv --source cairo --sink NA --amount 3", 7.5, None),
    ("roads.csv --source cairo --sink 'Hub, N'", 3, 2),
    ("roads.csv --source cairo --sink NA --amount 0.125", 0.21875, None),
    ("roads.csv --nodes needs.csv", 7.5, None),
    ("roads.csv --nodes needs.csv --amount 1", 1.75, None),
    ("flour.csv --nodes flour.nodes.csv", 35.5, None),
    ("lemon", 8, None),
    ("pipes.lgf", 28, 6),
    ("pipes.lgf --amount 2", 8, None),
    ("path --source 1 --sink 3", 4, None),
    ("path --source 1 --sink 3 --amount 5", 20, None),
    ("cut", 0, Decimal("0.3")),
    ("cut --source 2", 0, Decimal("0.3")),
    ("sample.min --source 2 --sink 7", 160, 30),
    ("spare --surplus", 9, None),
]


@pytest.mark.parametrize(("arguments", "cost", "value"), SOLVED)
def test_an_answer_and_its_files_pass_verify(arguments, cost, value):
    answer = record(f"solve {arguments} -o plan.sol --flows plan.csv")
    assert (answer["cost"], answer.get("flow_value")) == (cost, value)
    for plan in "plan.sol", "plan.csv":
        assert record(f"verify {arguments} {plan}")["cost"] == cost
        assert record(f"solve {arguments} --start {plan}")["cost"] == cost


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve city.csv", "city.csv, row 1: expected a column 'from'"),
        ("solve named", "named, line 2: "),
        ("solve path", "give --source and --sink"),
        ("solve roads.csv --source cairo", "give --sink"),
        (
            "solve roads.csv --source Cairo --sink NA",
            "--source: the network has no node Cairo, but it has cairo",
        ),
        ("solve roads.csv --source NA --sink NA", "the same node"),
        ("solve lemon --amount -1", "--amount must be from 0"),
        ("solve lemon --amount 1e999999999", "--amount must be from 0"),
        ("solve lemon --amount nan", "is not a number"),
        ("solve cut --surplus", "surplus does not apply"),
        ("solve - --nodes -", "only one file can be standard input"),
        ("solve - --start -", "only one file can be standard input"),
        ("solve lemon --flows - --paths -", "cannot both go to standard output"),
        ("solve lemon --flows x --paths ./x", "cannot both go to"),
        ("solve roads.csv --nodes needs.csv --flows needs.csv", "would replace the input"),
        ("solve roads.csv --nodes absent.csv", "absent.csv: No such file"),
        ("verify lemon roads.csv", "expected a column 'flow'"),
        ("convert lemon out.lgf", "cannot be written as .lgf"),
        ("convert roads.csv roads.csv", "would replace the input"),
        ("convert lemon new.csv --nodes needs.csv", "needs.csv: The supplies would replace"),
        ("convert roads.csv out.min --source cairo --sink NA", "leave this problem no optimum"),
    ],
)
def test_a_bad_request(line, words):
    assert words in run(line, 2).stderr
    assert all(Path(name).read_bytes() == as_file(FILES[name]).read() for name in FILES)


def test_supplies_that_are_absent_or_set_aside():
    assert "no node has a supply; give --nodes" in run("solve roads.csv").stderr
    assert "take the place of the supplies" in run("solve lemon --source 1 --sink 2").stderr


def test_reasons_use_the_names():
    save("needs.csv", "node,supply / cairo,-3 / NA,3")
    answer = record("solve roads.csv --nodes needs.csv --flows plan.csv", 3)
    assert (answer["cut"], "NA must send out 3" in answer["reason"]) == (["NA"], True)
    assert not Path("plan.csv").exists()
    assert "cairo → NA" in record("solve roads.csv --source cairo --sink NA", 4)["reason"]
    assert record("solve tight --surplus", 3)["status"] == "infeasible"


def test_the_minimum_cut():
    assert record("solve cut")["min_cut"] == [1]
    assert (
        "the source side has nodes spring, upper tank and lower tank\n"
        in run("solve pipes.lgf").stdout
    )


def test_flows():
    result = run("solve roads.csv --nodes needs.csv --flows -")
    header, *found = rows(result.stdout)
    assert header == ["tail", "head", "flow", "cost", "reduced_cost"]
    assert [row[:4] for row in found] == [
        ["cairo", "Hub, N", "2", "1.5"],
        ["Hub, N", "NA", "2", "0.25"],
        ["cairo", "NA", "1", "4"],
    ]
    assert [row[4] for row in found] == ["-2.25", "0", "0"]
    assert "7.5" in result.stderr


def test_paths():
    assert rows(run("solve loop --paths -").stdout) == [
        ["kind", "from", "to", "amount", "unit_cost", "nodes", "arcs"],
        ["path", "1", "4", "2", "2", "1 > 2 > 4", "1 2"],
        ["cycle", "2", "2", "1", "-1", "2 > 3 > 2", "3 4"],
    ]


def test_no_name_becomes_a_formula():
    save("odd.csv", "from,to,capacity,cost / =1+1,@x,1,1")
    run("solve odd.csv --source =1+1 --sink @x --flows f.csv --paths p.csv")
    run("convert odd.csv c.csv --source =1+1 --sink @x")
    for name in "f.csv", "p.csv", "c.csv", "c.nodes.csv":
        cells = [cell for row in rows(Path(name).read_text()) for cell in row]
        assert "'=1+1" in cells
        assert not [cell for cell in cells if cell.startswith(("=", "@"))]


@pytest.mark.parametrize(
    ("arguments", "plan", "status", "words"),
    [
        (
            "roads.csv --nodes needs.csv",
            "Flow;From;To / 3,0;cairo;NA",
            "suboptimal",
            "cairo → Hub, N",
        ),
        (
            "roads.csv --nodes needs.csv",
            "tail,head,flow / NA,cairo,3",
            "infeasible",
            "no arc NA → cairo",
        ),
        ("roads.csv --source cairo --sink 'Hub, N'", "s 0", "suboptimal", "more can be shipped"),
        ("lemon", "f 0 1 2 / f 1 2 2 / f 0 2 1", "optimal", "no cycle"),
        ("spare --surplus", "f 1 3 1 / f 2 3 5", "suboptimal", "saves 3"),
        ("spare --surplus", "f 1 3 5", "infeasible", "node 3 gets 1 less than its demand"),
        ("spare --surplus", "f 1 3 6", "infeasible", "its supply 5"),
        ("spare", "f 1 3 5 / f 2 3 1", "infeasible", "node 2"),
        ("spare", "c mcfbench objective surplus / f 1 3 5 / f 2 3 1", "optimal", "under --surplus"),
    ],
)
def test_verdicts(arguments, plan, status, words):
    save("plan", plan)
    verdict = record(f"verify {arguments} plan", int(status != "optimal"))
    assert (verdict["status"], words in verdict["reason"]) == (status, True), verdict


@pytest.mark.parametrize(
    ("prices", "words"),
    [
        ("", "no cycle"),
        ("p       1      -08 / p       2      -04 / p       3       00", "its potentials"),
    ],
)
def test_the_price_lines_of_cs2(prices, words):
    save("line", "p min 3 2 / n 1 1 / n 3 -1 / a 1 2 0 2 4 / a 2 3 0 2 4")
    save("plan", f"c CS 4.6 / s 8 / f       1       2          1 / f 2 3 1 / {prices} / c")
    assert words in record("verify line plan")["reason"]


def test_a_start_saves_work():
    run("gen netgen --n 400 -o big.min")
    line = "solve big.min --algorithm network-simplex"
    cold, warm = record(f"{line} -o plan.sol"), record(f"{line} --start plan.sol -o plan.sol")
    assert warm["cost"] == cold["cost"]
    assert warm["counts"].get("pivots", 0) < cold["counts"]["pivots"] / 2
    assert "the start does not fit" in run("solve sample.min --start plan.sol").stderr


def test_converted_dimacs_is_plain():
    result = run("convert roads.csv - --nodes needs.csv")
    assert result.stdout.splitlines() == [
        "c costs are multiplied by 100",
        "c divide the total cost by 100",
        "c a capacity of 4 stands for no limit",
        "c node 1 cairo",
        "c node 2 Hub, N",
        "c node 3 NA",
        "p min 3 3",
        "n 1 3",
        "n 3 -3",
        "a 1 2 0 2 150",
        "a 2 3 0 4 25",
        "a 1 3 0 4 400",
    ]
    assert "divide the total cost by 100" in result.stderr


@pytest.mark.parametrize(("arguments", "cost", "_value"), SOLVED[:-1])
def test_converting_keeps_the_optimum(arguments, cost, _value):
    notes = run(f"convert {arguments} out.min.gz").stderr
    scale = int(notes.partition("total cost by ")[2].partition("\n")[0] or 1)
    plain = read_dimacs("out.min.gz")
    assert (plain.node_ids, plain.cost_digits, plain.flow_digits) == (None, 0, 0)
    assert not plain.unlimited.any()
    assert solve(plain).cost == cost * scale


@pytest.mark.parametrize(("option", "nodes"), [("", "out.nodes.csv"), ("--nodes n.csv", "n.csv")])
def test_dimacs_to_csv_and_back(option, nodes):
    for _again in range(2):
        run(f"convert sample.min out.csv {option}")
    run(f"convert out.csv back.min --nodes {nodes}")
    before, after = read_network("sample.min"), read_network("back.min")
    assert (arcs_of(after), supplies_of(after)) == (arcs_of(before), supplies_of(before))


@pytest.mark.skipif(not shutil.which("dimacs-solver"), reason="needs LEMON's tools")
def test_lemon_solves_a_converted_table():
    run("convert roads.csv out.min --nodes needs.csv")
    report = subprocess.run(["dimacs-solver", "out.min"], capture_output=True, check=True)
    assert b"Min flow cost: 750" in report.stdout + report.stderr


def random_arcs(rng, least_cost):
    pairs = rng.sample([(a, b) for a in "stuvw" for b in "stuvw" if a != b], 12)
    limits = [None, 1, 3, 8, 20]
    return [(*pair, rng.choice(limits), rng.randint(least_cost, 9)) for pair in pairs]


@pytest.mark.parametrize("seed", range(25))
def test_the_largest_flow_agrees_with_networkx(seed):
    graph, arcs = nx.DiGraph(), [("s", "u", 1, 1), ("v", "t", 1, 1)]
    arcs += [
        arc
        for arc in random_arcs(random.Random(seed), 0)
        if arc[:2] not in (("s", "u"), ("v", "t"))
    ]
    for tail, head, limit, cost in arcs:
        graph.add_edge(tail, head, weight=cost, **({"capacity": limit} if limit else {}))
    save(
        "g.csv",
        "from,to,capacity,cost\n" + "".join(f"{a},{b},{c or ''},{d}\n" for a, b, c, d in arcs),
    )
    line = "solve g.csv --source s --sink t"
    try:
        cost = nx.cost_of_flow(graph, nx.max_flow_min_cost(graph, "s", "t"))
    except nx.NetworkXUnbounded:
        assert record(line, 4)["status"] == "unbounded"
    else:
        answer = record(line)
        assert (answer["flow_value"], answer["cost"]) == (
            nx.maximum_flow_value(graph, "s", "t"),
            cost,
        )


@pytest.mark.parametrize("seed", range(60))
def test_finite_capacities_change_no_answer(seed):
    rng = random.Random(seed)
    lines = [f"n 1 {(amount := rng.randrange(1, 9))}", f"n 2 {-amount}"]
    for tail, head, limit, cost in random_arcs(rng, -3):
        ends = " ".join(str("stuvw".index(end) + 1) for end in (tail, head))
        lines.append(f"a {ends} {rng.choice([0, 0, 0, 1, -5])} {limit or 'inf'} {cost}")
    save("in.min", "\n".join(["p min 5 12", *lines]))
    before = solve(read_dimacs("in.min"))
    result = CliRunner().invoke(main, ["convert", "in.min", "out.min"])
    if result.exit_code:
        assert (before.status != "optimal", "no optimum" in result.stderr) == (True, True)
    else:
        after = solve(read_dimacs("out.min"))
        assert (after.status, after.cost) == (before.status, before.cost)
