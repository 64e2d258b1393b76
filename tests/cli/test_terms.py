"""The command on tables with edges, terms at nodes, quadratic costs and unused columns."""

import json

import openpyxl
import pytest
from click.testing import CliRunner

from mcfbench.cli import main

HUB = "from,to,cost,carrier / h,a,1,=1+1 / h,b,1,rail / a,b,5,<b>"
SITES = "node,supply,node_capacity,node_cost / a,4,, / h,0,3,1 / b,-4,,"
ROADS = "from,to,cost,quadratic / a,b,1,1 / a,b,3,0.5"
FIVE = "--source", "a", "--sink", "b", "--amount", "5"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {"hub": HUB, "sites": SITES, "roads": ROADS}.items():
        (tmp_path / f"{name}.csv").write_text(text.replace(" / ", "\n"))
    return lambda *arguments: CliRunner().invoke(main, arguments)


@pytest.fixture
def on_hub(run):
    return lambda command, *more: run(
        command, "hub.csv", *more, "--nodes", "sites.csv", "--undirected"
    )


@pytest.mark.parametrize("algorithm", ["auto", "networkx"])
def test_the_files_speak_of_the_users_edges(on_hub, tmp_path, algorithm):
    files = "--flows", "flows.csv", "--paths", "paths.csv", "-o", "hub.sol"
    found = json.loads(on_hub("solve", "--json", "--algorithm", algorithm, *files).stdout)
    assert [found[key] for key in ("cost", "nodes", "arcs", "ignored")] == [14, 3, 3, ["carrier"]]
    assert (tmp_path / "flows.csv").read_text().splitlines() == [
        "tail,head,flow,cost,reduced_cost,carrier",
        "h,a,-3,1,0,'=1+1",
        "h,b,3,1,0,rail",
        "a,b,1,5,0,<b>",
    ]
    assert "path,a,b,3,3,a > h > b,1 2" in (tmp_path / "paths.csv").read_text()
    for file in "flows.csv", "hub.sol":
        result = on_hub("verify", file)
        assert (result.exit_code, result.stderr) == (0, "")


def test_text_stays_text_in_a_workbook(on_hub):
    assert "ignored    carrier" in on_hub("solve", "--flows", "flows.xlsx").stdout
    cell = openpyxl.load_workbook("flows.xlsx").active["F2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_the_steps_say_how_edges_and_limits_are_shown(on_hub):
    text = " ".join(on_hub("solve", "--steps").stdout.split())
    assert "Each direction of a two-way arc is shown as an arc of its own." in text
    assert "as in h → h out." in text
    assert "cost 14 proof verified" in text


def test_a_minimum_cut_may_pass_through_a_node(run, tmp_path):
    (tmp_path / "path.csv").write_text("from,to\na,h\nh,b")
    asked = "solve", "path.csv", "--nodes", "sites.csv", "--max-flow"
    assert "has nodes a and h; it cuts through node h" in run(*asked).stdout
    assert json.loads(run(*asked, "--json").stdout)["cut_nodes"] == ["h"]


def test_a_step_goes_through_the_solution_file(run):
    found = json.loads(
        run("solve", "roads.csv", *FIVE, "--step", "0.5", "--json", "-o", "x.sol").stdout
    )
    assert (found["cost"], found["step"]) == (19.375, 0.5)
    assert found["gap"] >= 19.375 - 58 / 3
    assert run("verify", "roads.csv", "x.sol", *FIVE).exit_code == 0
    assert (
        "a step of 0.1 sent around"
        in run("verify", "roads.csv", "x.sol", *FIVE, "--step", "0.1").stdout
    )


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve", "roads.csv", *FIVE, "--algorithm", "networkx"],
        ["solve", "roads.csv", *FIVE, "--steps"],
        ["convert", "roads.csv", "roads.min", *FIVE],
        ["quickest", "roads.csv", *FIVE],
    ],
)
def test_what_cannot_take_quadratic_costs_says_so(run, arguments):
    result = run(*arguments)
    assert result.exit_code not in (0, 3, 4, 5)
    assert "quadratic costs" in result.stderr
