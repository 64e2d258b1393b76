"""Whatever goes wrong ends in one line, and leaves no half-written file."""

import gzip
import os
import resource
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from mcfbench import solver
from mcfbench.cli import main
from support.text import COMMAND, SAMPLE, run_apart

BUFFERED = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}


def assert_one_line(stderr, words):
    assert stderr.startswith("error: ") and stderr.count("\n") == 1, stderr
    assert words in stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["missing.min"], "missing.min: No such file"),
        (["."], ".: Is a directory"),
        (["cut.gz"], "cut.gz: the gzip archive is cut short"),
        (["binary"], "or LEMON's '@nodes', found binary data"),
        (["\x1b[2J\n[bold]"], r"\x1b[2J\n[bold]: No such file"),
        (["good", "-o", "no/flow.sol"], "no: No such directory"),
        (["good", "-o", "."], "Is a directory"),
        (["good", "-o", "./good"], "would replace the input"),
        (["good", "--algorithm", "guess"], "unknown algorithm 'guess'; choose from auto"),
        (["good", "--alpha", "1"], "alpha must be"),
        (["good", "--time-limit", "nan"], "the time limit must be"),
        (["good", "--algorithm", "auto", "--order", "lifo"], "order applies to cost-scaling"),
    ],
)
def test_bad_input(arguments, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    good = SAMPLE.read_bytes()
    files = {"good": good, "cut.gz": gzip.compress(good)[:-20], "binary": bytes(range(256))}
    for name, content in files.items():
        Path(name).write_bytes(content)
    result = CliRunner().invoke(main, ["solve", *arguments])
    assert (result.exit_code, result.stdout) == (2, "")
    assert_one_line(result.stderr, words)
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == files


@pytest.mark.parametrize(
    ("failure", "status", "words"),
    [(MemoryError(), 2, "out of memory"), (solver.CertificateError("arc 1"), 1, "check: arc 1")],
)
def test_a_failed_solve(failure, status, words, monkeypatch):
    def fail(*arguments, **options):
        raise failure

    monkeypatch.setattr(solver, "solve", fail)
    result = CliRunner().invoke(main, ["solve", str(SAMPLE)])
    assert result.exit_code == status
    assert_one_line(result.stderr, words)


@pytest.mark.parametrize(
    "arguments", [["solve", SAMPLE], ["solve", SAMPLE, "-o", "-"], ["gen", "netgen"]]
)
def test_a_closed_pipe_is_silent(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    result = run_apart(*arguments, stdout=writer, env=BUFFERED)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, "")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_under_standard_output():
    with Path("/dev/full").open("w") as full:
        result = run_apart("solve", SAMPLE, stdout=full, env=BUFFERED)
    assert result.returncode == 2
    assert_one_line(result.stderr, "No space left")


def test_a_write_that_fails_midway_keeps_the_old_file(tmp_path):
    (path := tmp_path / "flow.sol").write_text("old")
    result = run_apart(
        *["solve", SAMPLE, "-o", path],
        env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)),
    )
    assert result.returncode == 2
    assert_one_line(result.stderr, "flow.sol: File too large")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_closed_standard_output():
    result = run_apart("solve", SAMPLE, "-o", "-", preexec_fn=lambda: os.close(1))
    assert result.returncode == 2
    assert_one_line(result.stderr, "standard output is closed")


def test_a_locale_without_arrows():
    text = "p min 2 1\nn 1 5\nn 2 -5\na 1 2 0 1 1"
    result = run_apart("solve", "-", input=text, env={**os.environ, "PYTHONIOENCODING": "latin-1"})
    assert (result.returncode, result.stderr) == (3, "")
    assert "only 1 can leave" in result.stdout


def test_the_list_of_commands_needs_no_numpy():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "solve" in result.stdout and "click" in result.stderr and "numpy" not in result.stderr
