"""`solve --plot`, as a command. tests/experiments/drawing/test_network.py looks at the pictures."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from support.text import SAMPLE


def solve(*arguments, text=None):
    arguments = ["solve", *(["-"] if text else []), *map(str, arguments)]
    return CliRunner().invoke(main, arguments, input=text)


def texts(path):
    return ["".join(text.itertext()) for text in ElementTree.parse(path).findall(".//{*}text")]


def test_a_png(tmp_path):
    assert solve(SAMPLE, "--plot", tmp_path / "flow.PNG").exit_code == 0
    assert (tmp_path / "flow.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("text", "options", "status", "expected"),
    [
        ("p min 2 1\nn 1 3\nn 2 -3\na 1 2 1 9 0.5\n", [], 0, ["3/9 @ 0.5, min 1", "demand 3"]),
        ("p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 3 2\n", [], 3, ["3 @ 2", "leaves the cut"]),
        ("p min 2 0\nn 1 5\n", [], 3, ["Infeasible", "supply 5"]),
        ("p min 1 1\na 1 1 0 inf -2\n", [], 4, ["Unbounded", "negative cycle"]),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 3\n", [], 0, ["3/3", "sink", "leaves the cut"]),
        (
            "from,to,capacity,cost\n$a$,<b>\x01,4,1\n",
            ["--source", "$a$", "--sink", "<b>\x01"],
            0,
            ["$a$", "<b>\\x01", "source", "Largest flow, of value 4, at cost 4"],
        ),
    ],
)
def test_what_each_answer_shows(tmp_path, text, options, status, expected):
    result = solve(*options, "--plot", tmp_path / "flow.svg", text=text)
    assert result.exit_code == status, result.output
    assert set(expected) <= set(texts(tmp_path / "flow.svg"))


@pytest.mark.parametrize(
    ("text", "name", "words"),
    [
        ("p min 21 0\n", "flow.png", "at most 20 nodes and 40 arcs"),
        ("p min 2 41\n" + "a 1 2 0 1 1\n" * 41, "flow.png", "at most 20 nodes and 40 arcs"),
        ("p min 1 0\n", "flow.gif", "must end in .png or .svg"),
        ("p min 1 0\n", "missing/flow.png", "No such directory"),
    ],
)
def test_a_refusal_comes_before_the_solve(tmp_path, text, name, words):
    result = solve("--plot", tmp_path / name, "-o", tmp_path / "flow.sol", text=text)
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert words in result.stderr


def test_no_other_file_is_replaced(tmp_path):
    path = tmp_path / "network.svg"
    path.write_bytes(SAMPLE.read_bytes())
    for others in [path], [SAMPLE, "--start", path], [SAMPLE, "-o", path]:
        assert solve(*others, "--plot", path).exit_code == 2
        assert path.read_bytes() == SAMPLE.read_bytes()


@pytest.mark.parametrize(
    ("option", "absent"),
    [(["--steps"], "matplotlib pandas"), (["--plot", "flow.svg"], "networkx pandas scipy")],
)
def test_what_is_not_imported(tmp_path, option, absent):
    block = f"import sys; sys.modules.update(dict.fromkeys({absent.split()}))"
    command = [sys.executable, "-c", f"{block}; from mcfbench.cli import main; main()"]
    subprocess.run([*command, "solve", SAMPLE, *option], cwd=tmp_path, check=True)
