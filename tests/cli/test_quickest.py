import csv
import json
import os
import shlex
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments._drawing import arrivals
from mcfbench.solver import quickest_flow, read_dimacs
from mcfbench.solver._quickest import METHODS

ROOT = Path(__file__).parents[2]
EVACUATION = (ROOT / "instances" / "evacuation.min").read_text()


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def quickest(arguments="", text=EVACUATION):
    return CliRunner().invoke(main, ["quickest", "-", *shlex.split(arguments)], input=text)


def record(arguments="", text=EVACUATION):
    return json.loads(quickest(f"--json {arguments}", text).stdout, parse_float=Decimal)


@pytest.mark.parametrize("method", METHODS)
def test_the_evacuation(method):
    answer = record(f"--method {method}")
    assert (answer["status"], answer["horizon"], answer["verified"]) == ("optimal", "245/3", True)
    assert (answer["method"], answer["flow_value"]) == (method, 6)
    assert sum(Fraction(route["amount"]) for route in answer["schedule"]) == 300
    assert method in quickest("--help").stdout.replace("-\n", "-").replace(" ", "")


def test_the_manual_shows_what_is_printed():
    manual = (ROOT / "docs" / "quickest-flow.md").read_text()
    for line in quickest().stdout.splitlines():
        assert line in manual or line.startswith("seconds")


def test_decimals_and_the_files_own_ids():
    text = "p min 2 1\na 70 0 0 0.5 1.25\n"
    answer = record("--amount 0.1 --source 70 --sink 0", text)
    assert (answer["horizon"], answer["flow"]) == ("29/20", [Decimal("0.5")])
    assert answer["schedule"] == [
        {
            "rate": Decimal("0.5"),
            "transit_time": Decimal("1.25"),
            "last_departure": "1/5",
            "amount": "1/10",
            "path": [70, 0],
            "arcs": [1],
        }
    ]


def test_the_schedule_as_csv():
    assert quickest("-o schedule.csv").exit_code == 0
    text = Path("schedule.csv").read_text()
    rows = list(csv.DictReader(text.splitlines()))
    assert (rows[0]["path"], rows[0]["arcs"], rows[0]["transit_time"]) == ("1 2 4 7", "1 4 9", "26")
    sent = sum(float(row["rate"]) * float(row["last_departure"]) for row in rows)
    assert sent == pytest.approx(300, rel=1e-14)
    assert quickest("-o -").stdout == text


def test_the_csv_has_numbers_that_no_spreadsheet_takes_for_dates():
    text = "p min 2 2\nn 1 5\nn 2 -5\na 1 2 0 1.5 0.5\na 1 2 0 2 1\n"
    first = quickest("-o -", text).stdout.splitlines()[1]
    assert first == "1.5,0.5,1.714285714285714,2.571428571428571,1 2,1"
    assert record(text=text)["schedule"][0]["last_departure"] == "12/7"


def test_the_files_are_written_before_a_closed_pipe_ends_the_command():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "mcfbench", "quickest", "-", "-o", "a.csv"]
    subprocess.run(command, input=EVACUATION.encode(), stdout=writer, check=False)
    os.close(writer)
    assert len(Path("a.csv").read_text().splitlines()) == 4


def test_shelters_with_room_to_spare():
    text = "p min 3 2\nn 1 10\nn 2 -4\nn 3 -20\na 1 2 0 2 1\na 1 3 0 1 3\n"
    assert "need not be filled, give --surplus" in quickest(text=text).stderr
    assert record("--surplus", text)["horizon"] == "9"


def test_a_gap_for_want_of_digits_is_shown():
    arcs = f"a 1 3 0 {1 / 3} 1\na 2 3 0 {2 / 7} 2\n"
    shown = quickest(text=f"p min 3 2\nn 1 10\nn 2 4\nn 3 -14\n{arcs}").stdout
    assert "within the gap" in shown and "too many digits" in shown


def test_long_schedules_are_left_to_the_csv():
    def parallel(count):
        return f"p min 2 {count}\nn 1 99999\nn 2 -99999\n" + "a 1 2 0 1 1\n" * count

    assert "and 5 more" in quickest(text=parallel(25)).stdout
    assert "-o writes it" in quickest(text=parallel(10_001)).stdout
    assert record(text=parallel(10_001))["schedule"] is None


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.SVG", b"<?xml")])
def test_the_plot(name, start):
    assert quickest(f"--plot {name}").exit_code == 0
    assert Path(name).read_bytes().startswith(start)


def test_the_curve_of_arrivals():
    answer = quickest_flow(read_dimacs(ROOT / "instances" / "evacuation.min"), 30)
    assert arrivals(answer) == [(0, 0, 0), (26, 0, 3), (32, 18, 4), (35, 30, 4)]


@pytest.mark.parametrize(
    ("arguments", "text", "status", "message"),
    [
        ("--source 7 --sink 1", EVACUATION, 3, "no path leads from node 7 to node 1"),
        ("", "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 inf 3\n", 4, "the path 1 → 2 is unlimited"),
        ("--time-limit 1e-9", EVACUATION, 5, "time-limit"),
    ],
)
def test_without_a_quickest_flow_nothing_is_written(arguments, text, status, message):
    result = quickest(f"{arguments} -o a.csv --plot a.png", text)
    assert (result.exit_code, list(Path().iterdir())) == (status, [])
    assert message in result.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--amount -1", "cannot be negative"),
        ("--amount many", "is not a number"),
        ("--amount inf", "is not a number"),
        ("--source 8", "has no node 8"),
        ("--source 7", "are both node 7"),
        ("--method fast", "unknown method"),
        ("--plot a.gif", "must end in .png or .svg"),
        ("--plot a.png -o a.png", "the same file"),
        ("--plot a.png --amount 1e300", "too large or too small to plot"),
        ("-o nowhere/a.csv", "No such directory"),
    ],
)
def test_bad_input(arguments, message):
    result = quickest(arguments)
    assert result.exit_code == 2
    assert message in result.stderr
