"""Folders as the releases wrote them, through the commands. Never regenerate them.

`format-1` is of the first release. `format-1-builds` is of the second, which added builds, named
programs and experiment.toml.
"""

import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments._drawing import Image
from mcfbench.experiments._peers import build_of
from mcfbench.experiments._sweep.folder import open_results
from mcfbench.experiments._sweep.rows import code_of
from support.sweeps import saved_rows, tiny_file

FIRST_GRID = (
    *("=tiny.min", "--family", "goto-8", "--n", "64", "--seeds", "1", "--heuristics", "goldberg"),
    *("--algorithm", "cost-scaling,network-simplex"),
)


@pytest.fixture
def enter(tmp_path, monkeypatch):
    """Makes a copy of a stored folder the current one. Plots are slow, and are left blank."""
    blank = Image(b"", b"", b"")
    monkeypatch.setattr("mcfbench.experiments._report.document.render", lambda *_, **__: blank)

    def enter(name):
        monkeypatch.chdir(shutil.copytree(Path(__file__).with_name(name), tmp_path / name))
        tiny_file(Path(), "=tiny.min")
        return saved_rows(Path())

    return enter


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def holds(old_rows, new_rows):
    return all(any(old.items() <= new.items() for new in new_rows) for old in old_rows)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("format-1", ["cost-scaling goldberg α=12", "0.00107"]),
        ("format-1-builds", ["network-simplex artificial", "seven: ratio", "wrong"]),
    ],
)
def test_it_is_reported(enter, name, words):
    enter(name)
    assert run("report", ".").exit_code == 0
    assert all(word in Path("table.md").read_text() for word in words)


def test_the_first_release_is_resumed(enter):
    old = enter("format-1")
    assert "4 new, 4 reused" in run("sweep", *FIRST_GRID, "--repeats", "2", "--out", ".").stdout
    assert holds(old, saved_rows(Path()))


def test_the_second_release_keeps_its_runs_apart_from_those_of_this_build(enter):
    old = enter("format-1-builds")
    result = run("sweep", "--config", "experiment.toml", "--algorithm", "auto", "--out", ".")
    assert "2 new, 0 reused" in result.stdout
    assert holds(old, saved_rows(Path()) + saved_rows(Path(), "earlier-1.csv"))


def test_the_second_release_is_resumed_where_the_build_is_the_same(enter):
    enter("format-1-builds")
    with open_results(Path()) as results:
        for row in list(results):
            results.save(row | {"build": build_of(code_of(row).spelling)})
    result = run("sweep", "--config", "experiment.toml", "--repeats", "2", "--out", ".")
    assert "8 new, 8 reused" in result.stdout


def test_a_rule_that_no_longer_exists_is_still_reported_and_kept(enter):
    enter("format-1-builds")
    grid = "sweep", "tiny.min", "--out", "rules", "--baseline", "auto", "--skip", "none"
    run(*grid, "--skip", "tiny")
    for path in Path("rules/runs.csv"), Path("rules/experiment.toml"):
        path.write_text(
            path.read_text().replace(",tiny,", ",bygone,").replace('"tiny"', '"bygone"')
        )
    assert "0 new, 1 reused" in run(*grid).stdout
    assert run("report", "rules").exit_code == 0
    assert "auto skip=bygone: ratio" in Path("rules/table.md").read_text()
