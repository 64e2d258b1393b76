import bz2
import gzip
import lzma
import os
import shutil
import stat
import subprocess

import numpy as np
import pytest

from mcfbench.solver import InputError, Network, read_dimacs, write_dimacs
from mcfbench.solver._formats.files import whole_file
from support.networks import random_network
from support.text import SAMPLE, read, written

FIELDS = ["tail", "head", "lower", "capacity", "cost", "supply", "unlimited"]


def assert_same(one, other):
    for field in FIELDS:
        assert np.array_equal(getattr(one, field), getattr(other, field)), field
        assert getattr(one, field).dtype == getattr(other, field).dtype, field
        assert not getattr(one, field).flags.writeable, field


def test_random_networks_come_back_the_same():
    sizes = (5, 2**31, 2**53, 2**62)
    for seed in range(200):
        network = random_network(seed, amounts=sizes, costs=sizes)
        assert_same(read(written(network)), network)


def test_many_batches_come_back_the_same():
    rng = np.random.default_rng(1)
    tail, head, capacity = rng.integers(0, 50_000, (3, 100_000))
    network = Network(tail, head, capacity, capacity - tail, rng.integers(-9, 9, 50_000))
    assert_same(read(written(network)), network)


def test_every_length_of_integer():
    costs = [sign * (10**k + step) for k in range(19) for step in (-1, 0) for sign in (1, -1)]
    costs += [-(2**63), 2**63 - 1]
    zeros = [0] * len(costs)
    lines = written(Network(zeros, zeros, zeros, costs, [0])).decode().splitlines()
    assert lines[1:] == [f"a 1 1 0 0 {cost}" for cost in costs]


@pytest.mark.parametrize(
    "text",
    [
        b"p min 2 2\nn 1 0.5\nn 2 -0.5\na 1 2 -0.25 -1 0.000001\na 2 1 0 3 -10\n",
        b"p max 3 2\nn 3 s\nn 1 t\na 3 2 1.5\na 2 1 -1\n",
    ],
)
def test_decimals_and_terminals(text):
    assert written(read(text)) == text


def test_a_comment_cannot_become_data():
    text = written(read("p min 0 0"), comments=["one\na 1 1 0 1 1\rtwo", ""])
    assert text == b"c one\nc a 1 1 0 1 1\nc two\nc\np min 0 0\n"


def test_maximum_flow_files_have_no_lower_bounds():
    with pytest.raises(InputError, match="lower bounds"):
        written(Network([0], [1], [2], [0], [0, 0], lower=[1], terminals=(0, 1)))


@pytest.mark.parametrize(("suffix", "packer"), [("gz", gzip), ("bz2", bz2), ("XZ", lzma)])
def test_the_suffix_compresses(tmp_path, suffix, packer):
    network = read_dimacs(SAMPLE)
    write_dimacs(network, path := tmp_path / f"net.{suffix}")
    assert packer.decompress(path.read_bytes()) == written(network)


def test_a_failed_write_leaves_what_was_there(tmp_path):
    (path := tmp_path / "old").write_bytes(b"old")
    for target in (path, tmp_path / "new"):
        with pytest.raises(KeyboardInterrupt), whole_file(target) as file:
            file.write(b"half")
            raise KeyboardInterrupt
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_bytes() == b"old"


def test_links_and_permissions_are_kept(tmp_path):
    (real := tmp_path / "real").touch(0o600)
    (link := tmp_path / "link").symlink_to(real)
    with whole_file(link) as file:
        file.write(b"new")
    assert link.is_symlink()
    assert (real.read_bytes(), stat.S_IMODE(real.stat().st_mode)) == (b"new", 0o600)


def test_a_pipe_is_written_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        with whole_file(pipe) as file:
            file.write(b"text")
        assert reader.read() == b"text"


def test_an_error_names_the_file_that_was_asked_for(tmp_path):
    with pytest.raises(FileNotFoundError) as error, whole_file(path := tmp_path / "no" / "file"):
        pass
    assert error.value.filename == str(path)


@pytest.mark.parametrize("lower", [0, 3, -1, -7, -(2**40)])
def test_no_limit_comes_back_under_any_lower_bound(lower):
    network = read(written(read(f"p min 2 1 / a 1 2 {lower} inf 1")))
    assert (network.unlimited[0], network.lower[0]) == (True, lower)


@pytest.mark.skipif(not shutil.which("dimacs-solver"), reason="needs LEMON's tools")
@pytest.mark.parametrize("lower", [0, -1, -7])
def test_lemon_reads_no_limit_as_we_do(lower):
    text = written(read(f"p min 2 1 / n 1 5 / n 2 -5 / a 1 2 {lower} inf 3"))
    report = subprocess.run(["dimacs-solver"], input=text, capture_output=True, check=True)
    assert b"Min flow cost: 15" in report.stdout + report.stderr


def test_long_comments_take_several_lines():
    lines = written(read("p min 0 0"), comments=["word " * 40 + "é" * 100]).splitlines()[:-1]
    assert max(map(len, lines)) <= 80
    assert "".join(line[2:].decode().replace(" ", "") for line in lines) == "word" * 40 + "é" * 100
