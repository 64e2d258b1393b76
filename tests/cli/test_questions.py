"""`solve --sensitivity`, `solve --repair` and `curve`."""

import csv
import json
import shlex
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

from mcfbench.cli import main

ROADS = (Path(__file__).parents[2] / "instances" / "roads.csv").read_text()
ENDS = "--source mill --sink shop"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(line, text=ROADS):
    return CliRunner().invoke(main, shlex.split(line), input=text)


def record(line, text=ROADS):
    return json.loads(run(f"{line} --json", text).stdout)


def test_the_sensitivity_table_and_the_limits_worth_most():
    line = f"solve - {ENDS} --amount 12 --sensitivity a.csv"
    assert run(line).stdout.splitlines()[-1].split() == ["arc", "3", "(mill", "→", "shop)", "-4"]
    assert Path("a.csv").read_text().splitlines()[::3] == [
        "from,to,flow,capacity,cost,one_more,one_less,cost_low,cost_high",
        "mill,shop,3,3,4,-4,4,-inf,8",
    ]
    found = record(line)
    assert found["worth_most"] == [{"arc": 3, "from": "mill", "to": "shop", "one_more": -4}]
    assert found["is_unique"] is True


def test_the_table_may_take_standard_output_or_be_a_workbook():
    line = f"solve - {ENDS} --amount 12 --sensitivity"
    assert len(run(f"{line} -").stdout.splitlines()) == 6
    assert run(f"{line} a.xlsx").exit_code == 0
    table = pd.read_excel("a.xlsx", engine="openpyxl")
    assert table.one_more.tolist() == [0, 0, -4, 0, 0]
    assert float(table.cost_low[0]) == float("-inf")


def test_after_a_maximum_flow_the_limits_that_ship_more_come_first():
    best = record(f"solve - {ENDS} --sensitivity a.csv")["worth_most"]
    assert [(each["arc"], each["flow_more"], each["one_more"]) for each in best] == [
        (3, 1, 4),
        (5, 1, 8),
    ]


def test_limits_at_nodes_are_listed_and_repaired_too():
    Path("nodes.csv").write_text("node,supply,node_capacity\nmill,12,\nshop,-12,\ndepot,0,4\n")
    found = record("solve - --nodes nodes.csv --sensitivity a.csv")
    assert found["worth_most"][0] == {"node": "depot", "one_more": -5}
    assert list(csv.DictReader(Path("a.csv").read_text().splitlines()))[-1]["node"] == "depot"
    Path("nodes.csv").write_text("node,supply,node_capacity\nmill,12,10.5\nshop,-12,\n")
    assert record("solve - --nodes nodes.csv --repair")["repair"] == [
        {"node": "mill", "extra": 1.5}
    ]


def test_an_infeasible_solve_names_the_repair_option_and_writes_no_table():
    result = run(f"solve - {ENDS} --amount 16 --sensitivity a.csv")
    assert (result.exit_code, Path("a.csv").exists()) == (3, False)
    assert "--repair finds" in result.stdout
    assert "no sensitivity table" in result.stderr


def test_a_repair_keeps_the_status_of_the_problem_as_asked():
    result = run(f"solve - {ENDS} --amount 16 --repair")
    assert result.exit_code == 3
    assert "2 of extra capacity would do" in result.stdout
    extras = record(f"solve - {ENDS} --amount 16 --repair")["repair"]
    assert sum(each["extra"] for each in extras) == 2
    assert {each["arc"] for each in extras} <= {3, 5}


def test_where_no_repair_helps_the_result_says_why():
    found = record("solve - --source shop --sink mill --amount 1 --repair")
    assert found["repair"] is None
    assert "a route is missing" in found["no_repair"]


def test_a_step_keeps_the_flows_to_its_multiples():
    found = record(f"solve - {ENDS} --amount 12 --step 2")
    assert (found["cost"], found["step"]) == (6 * 3 + 2 * 4 + 4 * 8, 2)


def test_the_curve_as_text_json_table_and_plot():
    result = run(f"curve - {ENDS} -o a.csv --plot a.svg")
    assert [line.split() for line in result.stdout.splitlines()[-2:]] == [
        ["9", "30", "8"],
        ["14", "70", "inf"],
    ]
    assert Path("a.csv").read_text().splitlines()[:2] == ["amount,cost,rate", "0,0,3"]
    assert "Least cost from mill to shop" in Path("a.svg").read_text()
    found = record(f"curve - {ENDS}")
    assert found["corners"] == [[0, 0], [6, 18], [9, 30], [14, 70]]
    assert (found["rates"], found["max_amount"]) == ([3, 4, 8, None], 14)


def test_a_curve_with_no_end_has_a_last_rate():
    found = record("curve - --source mill --sink port")
    assert (found["corners"], found["rates"], found["max_amount"]) == ([[0, 0]], [3], None)


def test_a_long_curve_is_cut_short_in_the_text():
    arcs = "".join(f"a 1 2 0 1 {cost}\n" for cost in range(40))
    assert "11 more; -o writes" in run("curve -", f"p min 2 40\nn 1 1\nn 2 -1\n{arcs}").stdout


@pytest.mark.parametrize(
    ("line", "text", "cause"),
    [
        ("curve -", ROADS, "give --source and --sink"),
        ("curve - --source mill --sink farm", ROADS, "no node farm"),
        (f"curve - {ENDS} -o a.png --plot a.png", ROADS, "cannot both go to"),
        (f"curve - {ENDS}", "from,to,cost,quadratic\nmill,shop,1,2\n", "quadratic"),
        (f"solve - {ENDS} --sensitivity a.csv --flows a.csv", ROADS, "cannot both go to"),
        (f"solve - {ENDS} --step 2 --sensitivity a.csv", ROADS, "or a step"),
        (f"solve - {ENDS} --sensitivity a.parquet", ROADS, "parquet"),
        (
            f"solve - {ENDS} --amount 1 --sensitivity a.csv",
            "from,to,cost,quadratic\nmill,shop,1,2\n",
            "--sensitivity cannot take quadratic",
        ),
    ],
)
def test_bad_input(line, text, cause):
    result = run(line, text)
    assert (result.exit_code, cause in result.stderr) == (2, True)
