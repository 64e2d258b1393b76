"""`quickest` with several sources and sinks."""

import csv
import json
import shlex
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments._drawing import curves
from support.evacuation import Building

ROOT = Path(__file__).parents[2]
SCHOOL = (
    "instances/school.csv --nodes instances/school.nodes.csv "
    "--sink 'front door' --sink 'back door' --sink 'fire escape'"
)
TWO_ROOMS = "p min 3 2\nn 1 10\nn 2 2\nn 3 -12\na 1 3 0 1 1\na 2 3 0 10 1\n"


@pytest.fixture(autouse=True)
def beside_the_samples(tmp_path, monkeypatch):
    (tmp_path / "instances").symlink_to(ROOT / "instances")
    monkeypatch.chdir(tmp_path)


def quickest(arguments, text=None):
    return CliRunner().invoke(main, ["quickest", *shlex.split(arguments)], input=text)


def record(arguments, text=None):
    return json.loads(quickest(f"--json {arguments}", text).stdout)


@pytest.mark.parametrize("arguments", ["", "--sink 3", "--source 1 --source 2 --amount 12"])
def test_no_source_is_dropped(arguments):
    answer = record(f"- {arguments}", TWO_ROOMS)
    assert (answer["horizon"], answer["amount"], answer["bottleneck"]) == ("11", 12, [1])
    assert (answer["source"], answer["sources"], answer["sink"]) == (None, [1, 2], 3)


def test_the_school():
    answer = record(SCHOOL)
    assert (answer["horizon"], answer["bottleneck"]) == ("223/3", ["lab", "library"])
    assert (answer["gap"], answer["verified"]) == ("0", True)
    assert sum(Fraction(route["amount"]) for route in answer["schedule"]) == 340


@pytest.mark.parametrize(("horizon", "amount"), [("223/3", "340"), ("74", "339"), ("11.1", "2/5")])
def test_the_amount_by_a_horizon_is_a_fraction(horizon, amount):
    assert record(f"{SCHOOL} --horizon {horizon}")["amount"] == amount


def test_one_source_is_not_held_to_its_supply():
    assert record("instances/evacuation.min --horizon 876/7")["amount"] == "600"


def test_a_lemon_file_names_its_ends():
    text = (
        "@nodes\nlabel\na\nb\n@arcs\n\t\tcost capacity\na b 3 2\n@attributes\nsource a\ntarget b\n"
    )
    assert record("- --amount 8", text)["horizon"] == "7"


def test_a_step_says_how_far_off_the_answer_may_be():
    answer = record(f"{SCHOOL} --step 5")
    assert [answer[key] for key in ("horizon", "bound", "gap", "step")] == [
        "235/3",
        "223/3",
        "4",
        5,
    ]
    assert "the exact horizon is at least 223/3" in quickest(f"{SCHOOL} --step 5").stdout
    assert "the exact amount is at most" in quickest(f"{SCHOOL} --step 5 --horizon 60").stdout


def test_the_schedule_as_csv():
    rows = list(csv.DictReader(quickest(f"{SCHOOL} -o -").stdout.splitlines()))
    sent = Counter()
    for row in rows:
        first, last = float(row["first_departure"]), float(row["last_departure"])
        sent[row["source"]] += float(row["rate"]) * (last - first)
    assert sent == pytest.approx({"hall": 150, "canteen": 80, "lab": 40, "library": 70}, rel=1e-14)
    assert ("library > fire escape", "6") in {(row["path"], row["arcs"]) for row in rows}


def test_names_stay_text():
    Path("people.csv").write_text('node,supply\n=1+1,2\n"a, $b$\x1b[31m",1\n')
    arcs = 'from,to,capacity,cost\n=1+1,_out,1,1\n"a, $b$\x1b[31m",_out,1,1\n'
    result = quickest("- --nodes people.csv --sink _out -o a.csv --plot a.svg", arcs)
    assert r"a, $b$\x1b[31m → _out" in result.stdout
    rows = list(csv.DictReader(Path("a.csv").read_text().splitlines()))
    assert (rows[0]["source"], rows[0]["path"]) == ("'=1+1", "'=1+1 > _out")
    assert all(name in Path("a.svg").read_text() for name in ("=1+1 *", "a, $b$", "_out"))


def test_the_curves_of_the_plot():
    rooms = Building([(0, 2, 1, 1), (1, 3, 2, 2)], [4, 2, 0, 0], [2, 3])
    times, arrived, waiting = curves(rooms.network(), rooms.solve(horizon=3))
    assert times.tolist() == [0, 1, 2, 3]
    assert [arrived[sink].tolist() for sink in (2, 3)] == [[0, 0, 1, 2], [0, 0, 0, 2]]
    assert [waiting[source].tolist() for source in (0, 1)] == [[4, 3, 2, 2], [2, 0, 0, 0]]


def test_a_plot_puts_many_rooms_together():
    text = "p min 13 12\n" + "".join(f"n {room} {room}\n" for room in range(1, 13))
    text += "".join(f"a {room} 13 0 1 1\n" for room in range(1, 13))
    assert quickest("- --sink 13 --plot a.svg", text).exit_code == 0
    assert "5 others" in Path("a.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "text", "status", "message"),
    [
        ("--sink 3", "p min 3 1\nn 1 1\nn 2 2\na 1 3 0 1 1\n", 3, "node 2 must send 2, which no"),
        ("--horizon 4", "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 inf 3\n", 4, "any amount can arrive"),
        (
            "",
            "p min 3 2\nn 1 1000000000\nn 2 2\nn 3 -1000000002\na 1 3 0 1 1\na 2 3 0 9 900000000\n",
            2,
            "--step",
        ),
        ("--sink roof", TWO_ROOMS, 2, "has no node roof"),
        ("--horizon 1/0", TWO_ROOMS, 2, "is not a number"),
        ("--amount 12 --horizon 4", TWO_ROOMS, 2, "not both"),
    ],
)
def test_without_an_answer_nothing_is_written(arguments, text, status, message):
    result = quickest(f"- {arguments} -o a.csv", text)
    assert (result.exit_code, Path("a.csv").exists()) == (status, False)
    assert message in result.output
