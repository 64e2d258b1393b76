"""`mcfbench assign` and `mcfbench transport`, on tables as people keep them."""

import json
from decimal import Decimal

import numpy as np
import openpyxl
import pandas as pd
import pytest
from click.testing import CliRunner
from scipy.optimize import linear_sum_assignment

from mcfbench.cli import main

NAMED = ",x,y / p,4,6 / q,3,"
DEPOTS = ",x,y,Supply / p,4,6,5 / q,3,,2 / Demand,3,4,7"


def run(command, table, *options):
    return CliRunner().invoke(main, [command, "-", *options], input=table.replace(" / ", "\n"))


def answer(*arguments):
    result = run(*arguments, "--json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout, parse_float=Decimal), result.stderr


@pytest.mark.parametrize(
    "table",
    [
        NAMED,
        "who,x,y / p,4,6 / q,3,inf",
        ";x;y / p;4,0;6 / q;3;NA",
        "x y / p 4 6 / q 3 nan",
        '"x","y" / "p",4,6 / "q",3,NA',
        "Costs by shift /  / ,x,y / p,4,6 / q,3, /  / from the survey",
        ",,, / ,,x,y / ,p,$4,$6 / ,,, / ,q,$3,",
        ",Jobs, / who,x,y / p,4,6 / q,3,",
        "x,y,who / 4,6,p / 3,,q",
        ",x,y,Total / p,4,6,10 / q,3,,3 / Total,7,6,13",
    ],
)
def test_an_assignment_by_name(table):
    found, warnings = answer("assign", table)
    assert (found["cost"], warnings) == (9, "")
    assert [tuple(pair.values()) for pair in found["pairs"]] == [("p", "y", 6), ("q", "x", 3)]


@pytest.mark.parametrize(
    ("table", "options", "cost", "first", "warning"),
    [
        ("4,6 / 3,8", ["--maximize"], 12, (1, 1), ""),
        (",0,1 / 0,4,6 / 1,3,8", [], 9, ("0", "1"), ""),
        (",7,9 / p,4,6 / q,3,8", [], 9, ("p", "9"), ""),
        (",4,6 / 3,,1 / 2,5,", [], 7, (1, 2), ""),
        ("p,4,6 / q,3,8", [], 9, ("p", 2), "first row was read as costs"),
        ("x,y / 4,6 / 3,8", [], 9, (1, "y"), "first column was read as costs"),
        ("p,1,2 / q,3,8", ["--names", "rows"], 5, ("p", 2), ""),
        (",x,y,note / p,4,6,late / q,3,,", [], 9, ("p", "y"), "note holds only text"),
        ("4,6 / 3", [], 9, (1, 2), "row 2: it has fewer cells"),
        ("0.1,9 / 9,0.2", [], Decimal("0.3"), (1, 1), ""),
        ("0.1,9 / 9,0.2", ["--unmatched", "0.125"], Decimal("0.225"), (1, 1), ""),
        ("1e30,1e31 / 1e31,0.5", [], Decimal(f"{10**30}.5"), (1, 1), ""),
    ],
)
def test_names_and_numbers(table, options, cost, first, warning):
    found, warnings = answer("assign", table, *options)
    assert (found["cost"], tuple(found["pairs"][0].values())[:2]) == (cost, first)
    assert warning in warnings if warning else not warnings


def test_what_is_left_out_is_named():
    found, _ = answer("assign", "Plan / ,x,y,z,Sum / p,4,6,1,11 / q,8,9,9,26", "--unmatched", "5")
    assert (found["unmatched_rows"], found["unmatched_columns"]) == (["q"], ["x", "y"])
    assert found["ignored"] == ["Plan", "Sum"]


def test_what_pandas_and_numpy_write(tmp_path):
    matrix = np.random.default_rng(0).random((30, 40)) ** 3
    best = matrix[linear_sum_assignment(matrix)].sum()
    np.savetxt(tmp_path / "plain.txt", matrix)
    for text in pd.DataFrame(matrix).to_csv(), (tmp_path / "plain.txt").read_text():
        assert float(answer("assign", text)[0]["cost"]) == pytest.approx(best, rel=1e-14)


@pytest.mark.parametrize(
    "table",
    [
        DEPOTS,
        DEPOTS.removesuffix("7"),
        ",,3,4 / ,,x,y / 5,p,4,6 / 2,q,3,",
        ",Demand,3,4 / Supply,,x,y / 5,p,4,6 / 2,q,3,",
        ",Supply,x,y / Demand,,3,4 / p,5,4,6 / q,2,3,",
        ",x,y, / p,4,6,5 / q,3,,2 / ,3,4,",
        ",x,y,Total / p,4,6,5 / q,3,,2 / Total,3,4,7",
        "plant,x,y,Capacity (t) / p,4,6,5 / q,3,,2 / Required,3,4,",
        "Supply,x,y, / 5,4,6,p / 2,3,,q / ,3,4,Demand",
        ",p,q,Demand / x,4,3,3 / y,6,,4 / Supply,5,2,",
    ],
)
def test_a_plan_by_name(table):
    found, warnings = answer("transport", table)
    assert (found["cost"], warnings) == (34, "")
    shipped = [tuple(each.values()) for each in found["shipments"]]
    assert shipped == [("p", "x", 1, 4), ("p", "y", 4, 6), ("q", "x", 2, 3)]


@pytest.mark.parametrize(
    "table", [",1,2,Supply / 1,4,6,5 / 2,3,,2 / Demand,3,4,", "4,6,5 / 3,,2 / 3,4,"]
)
def test_a_plan_whose_names_are_numbers(table):
    assert answer("transport", table)[0]["cost"] == 34


def test_the_advice_is_an_option_that_works():
    table = DEPOTS.replace("6,5", "6,5.5")
    result = run("transport", table)
    assert (result.exit_code, "--surplus meets" in result.stdout) == (3, True)
    assert answer("transport", table, "--surplus")[0]["cost"] == 34
    assert answer("transport", table, "--amount", "2.5")[0]["cost"] == 8
    assert "the total is 8" in answer("transport", DEPOTS.replace("7", "8"))[1]


def test_a_reason_is_by_name():
    result = run("assign", ",x,y / p,4,6 / q,,")
    assert (result.exit_code, "every pair is forbidden in row q" in result.stdout) == (3, True)


@pytest.mark.parametrize(
    ("command", "table", "cause"),
    [
        ("assign", "", "found no numbers"),
        ("assign", "4,6,1 / 3x,8,1 / 1,1,1", "row 2, column 1"),
        ("assign", ",x,y / p,4,- / q,3,1", "row 2, column 3: a dash"),
        ("assign", ",x,x / p,4,6", "row 1, column 3: a second column is named 'x'"),
        ("assign", ",x,y / p,4,6 / ,3,1 / q,1,1", "row 3, column 1: the row has no name"),
        ("assign", "id,x,y / 1,4,6 / 2,3,8", "--names both"),
        ("assign", ",5,9 / 7,4,6 / 2,3,8", "--names both"),
        ("assign", DEPOTS, "mcfbench transport"),
        ("transport", NAMED, "headed Supply"),
        ("transport", DEPOTS.replace("6,5", "6,"), "row 2, column 4: expected a supply"),
        ("transport", DEPOTS.replace("3,4,7", "-3,4,"), "row 4, column 2: expected a demand"),
    ],
)
def test_a_refusal(command, table, cause):
    result = run(command, table)
    assert (result.exit_code, cause in result.stderr) == (2, True), result.output


def test_workbooks_in_and_out_keep_text_as_text(tmp_path):
    book = openpyxl.Workbook()
    for row in ["Shifts"], [], [None, "x", "@y"], ["p", 4, 6], ["q", 3]:
        book.active.append(row)
    book.save(given := tmp_path / "costs.xlsx")
    for name in "out.xlsx", "out.csv":
        result = CliRunner().invoke(main, ["assign", str(given), "-o", str(tmp_path / name)])
        assert (result.exit_code, result.stderr) == (0, "")
    written = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)
    assert written == [("row", "column", "cost"), ("p", "@y", 6), ("q", "x", 3)]
    assert (tmp_path / "out.csv").read_text().splitlines()[1] == "p,'@y,6"
