import gzip
import shlex
import subprocess
import sys

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.generators import FAMILIES


def gen(arguments):
    return CliRunner().invoke(main, ["gen", *shlex.split(arguments)])


def body(arguments):
    result = gen(arguments)
    assert result.exit_code == 0, result.stderr
    return [line for line in result.stdout.splitlines() if not line.startswith("c")]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("netgen --n 256", "netgen-hi --n 256"),
        ("netgen --nodes 256 --max-capacity 16 --seed 5", "netgen-lo --n 256 --seed 5"),
        ("goto --n 256", "goto --params '256 2048 16384 4096 13502460'"),
        ("goto --params '256 2048 16384 4096 1' --seed 2", "goto-8 --n 256 --seed 2"),
        ("goto --n 256 --arcs 4096", "goto-16 --n 256"),
        ("gridgraph", "grid-square --n 1024"),
        ("gridgraph --rows 16 --columns 4", "grid-long --n 64"),
    ],
)
def test_two_ways_to_one_network(one, other):
    assert body(one) == body(other)


def test_options_can_rescue_a_size_that_the_defaults_refuse():
    assert body("goto --n 15 --arcs 90")[0] == "p min 15 90"


@pytest.mark.parametrize(
    "arguments",
    ["netgen --n 40 --min-cost -5", "placement", "goto-i --n 64", "netgen-standard --problem 11"],
)
def test_the_header_makes_the_file_again(arguments):
    text = gen(arguments).stdout
    assert text.startswith("c mcfbench gen ")
    assert max(map(len, text.splitlines())) <= 80
    command = text.replace("\\\nc ", "").splitlines()[0]
    assert gen(command.removeprefix("c mcfbench gen ")).stdout == text


def test_output_is_compressed_by_suffix(tmp_path):
    path = tmp_path / "x.min.gz"
    assert gen(f"goto --n 64 -o {path}").stdout == ""
    assert gzip.decompress(path.read_bytes()) == gen("goto --n 64").stdout_bytes


def test_list():
    assert [line.split()[0] for line in gen("--list").stdout.splitlines()[1:]] == list(FAMILIES)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("goto-16 --n 32", "n for goto-16 must be a whole number from 64 to 16777216, not 32"),
        ("netgen --n 99999999999", "from 4 to 33554432"),
        ("gridgraph --n -4 --max-cost 5", "n must be a whole number from 1"),
        ("netgen --n 100 --sinks 99", "sinks must be a whole number from 1 to 75"),
        ("netgen --params '1 2 3'", "takes 15 numbers"),
        ("goto --n 64 --params '64 512 8 8 1'", "leave out --n"),
        ("netgen-standard --problem 41", "from 1 to 40 or from 101 to 150, not 41"),
        ("nosuch", "choose from netgen, goto"),
    ],
)
def test_bad_requests_leave_an_old_file_alone(arguments, complaint, tmp_path):
    path = tmp_path / "x.min"
    path.write_text("old")
    result = gen(f"{arguments} -o {path}")
    assert (result.exit_code, path.read_text()) == (2, "old")
    assert complaint in result.stderr


def test_loads_nothing_heavy():
    script = (
        "import sys; from mcfbench.cli import main\n"
        "main(['gen', 'gridgraph', '--n', '9'], standalone_mode=False); print(*sys.modules)"
    )
    words = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "numpy" in words and not {"pandas", "matplotlib", "rich"} & set(words)
