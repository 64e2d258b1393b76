"""The headline benchmark, at a small size: what it runs, and when it replaces its record."""

import gzip
import shutil
from pathlib import Path

import peers
import pytest

from mcfbench.experiments._drawing import Image
from support.sweeps import TINY, saved_rows

RECORD = Path("results/bench")


@pytest.fixture(autouse=True)
def _small_suite(tmp_path, monkeypatch):
    """The record is the committed one. Plots are slow, and are left blank."""
    shutil.copytree(Path(__file__).parents[2] / RECORD, tmp_path / RECORD)
    monkeypatch.chdir(tmp_path)
    suite = peers.Suite(RECORD, ("auto", "lemon-simplex"), {"goto-8": (64,), "fleet": (65,)})
    monkeypatch.setitem(peers.SUITES, "headline", suite)
    blank = Image(b"png", b"", b"")
    monkeypatch.setattr("mcfbench.experiments._report.document.render", lambda *_, **__: blank)


def contents():
    return {path: path.read_bytes() for path in RECORD.rglob("*.*")}


def folder_of(names):
    Path("mine").mkdir()
    for name in names:
        Path(f"mine/{name}.min.gz").write_bytes(gzip.compress(TINY.encode()))
    return str(Path("mine").absolute())


def test_the_record_stays_if_its_real_problems_are_absent(capsys):
    before = contents()
    peers.main([folder_of(["buses"])])
    assert contents() == before
    assert "stays as it is, since it also has " in capsys.readouterr().out
    rows = saved_rows(Path("out/bench/headline-1"))
    assert len(rows) == 3 * 2 * 5 and {row["seed"] for row in rows} == {"", str(peers.SEED)}


def test_the_record_is_replaced_by_a_whole_run_but_not_by_a_varied_one(tmp_path):
    before, names = contents(), peers.files_of(RECORD)
    assert len(names) >= 12
    folder = folder_of(names)
    peers.main([folder, "--shuffle", "--cpu", "--repeats", "1"])
    assert contents() == before
    assert "processor time" in Path("out/bench/headline-1/table.md").read_text()
    assert all("(shuffled)" in row["instance"] for row in saved_rows(Path("out/bench/headline-1")))

    peers.main([folder])
    assert contents() != before and peers.files_of(RECORD) == names
    page = (RECORD / "README.md").read_text()
    assert all(f"| {group} " in page for group in ("files", "synthetic applied kinds", "all"))
    assert str(tmp_path) not in page + (RECORD / "runs.csv").read_text()


def test_a_failed_sweep_ends_the_benchmark():
    with pytest.raises(SystemExit, match="2"):
        peers.main(["absent.min"])
