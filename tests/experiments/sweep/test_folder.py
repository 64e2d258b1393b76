"""The stored format. `format-1` is a folder as the first release wrote it: never regenerate it."""

import shutil
from pathlib import Path

import pytest

from mcfbench.experiments._results import load_runs
from mcfbench.experiments._sweep.folder import open_results, read_rows
from mcfbench.experiments._sweep.grid import Code, Grid, Run, codes
from mcfbench.experiments._sweep.instances import File, generated
from mcfbench.experiments._sweep.rows import make_row
from mcfbench.experiments._sweep.sweep import run_sweep
from mcfbench.solver import InputError
from support.sweeps import saved_rows, tiny_file

CODES = codes(["cost-scaling", "network-simplex"], heuristics=["goldberg"])


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(Path(__file__).with_name("format-1"), tmp_path / "out")


def contents(folder):
    return {name: (folder / name).read_bytes() for name in ("runs.csv", "manifest.json")}


def test_format_1_is_read_and_resumed(folder, monkeypatch):
    runs = load_runs(folder)
    assert runs["instance"].tolist() == ["=tiny.min"] * 2 + ["goto-8-n64-s13502460"] * 2
    assert set(runs["code"]) == {"cost-scaling goldberg α=12", "network-simplex"}
    assert runs["cost"].tolist()[:2] == ["7", "7"]
    assert runs["m"].tolist() == [3, 3, 512, 512]

    monkeypatch.chdir(folder)
    before = read_rows(folder)
    file = File.of(tiny_file(Path(), "=tiny.min"))
    grid = Grid([file, *generated(["goto-8"], [64], [13502460])], CODES, repeats=2)
    with pytest.warns(UserWarning, match="made with the .* which are reused"):
        outcome = run_sweep([grid], folder)
    assert (outcome.reused, outcome.disputes) == (4, [])
    assert all(
        old.items() <= new.items() for old, new in zip(before, read_rows(folder), strict=False)
    )


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("manifest.json", '"format": 1', '"format": 2', "format 2.*upgrade"),
        ("manifest.json", '"format"', '"name"', "not the manifest of a sweep"),
        ("manifest.json", "{", "", "not valid JSON"),
        ("runs.csv", "status", "state", "no column 'status'"),
        ("runs.csv", ",optimal,", ",", "line 2: expected .* cells"),
        ("runs.csv", ",12,", ",twelve,", "line 2: alpha must be a number"),
    ],
)
def test_what_cannot_be_read_is_refused_and_left_alone(folder, name, old, new, message):
    (folder / name).write_text((folder / name).read_text().replace(old, new, 1))
    before = contents(folder)
    with pytest.raises(InputError, match=message):
        load_runs(folder)
    with pytest.raises(InputError, match=message):
        run_sweep([Grid(generated(["goto-8"], [64], [1]), CODES)], folder)
    assert contents(folder) == before


def test_a_row_cut_short_anywhere_is_dropped_and_the_rest_kept(folder):
    whole, rows = (folder / "runs.csv").read_bytes(), read_rows(folder)
    start = whole.rindex(b"\n", 0, -1) + 1
    for end in range(start, len(whole) - 1):
        (folder / "runs.csv").write_bytes(whole[:end])
        with open_results(folder) as results:
            results.save(rows[-1])
        assert [row["seconds"] for row in read_rows(folder)] == [row["seconds"] for row in rows]
        assert len(saved_rows(folder)) == len(rows)


def test_a_new_count_gets_a_column(folder):
    [instance] = generated(["goto-8"], [64], [1])
    with open_results(folder) as results:
        results.save(make_row(Run(instance, Code("ssp"), 1, 60), {"status": "optimal", "hops": 3}))
    assert [row["hops"] for row in saved_rows(folder)] == ["", "", "", "", "3"]


@pytest.mark.parametrize(
    "name", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "'=1", 'a,"b"', "\t=1", "a\nb", "\udcff", "NaN"]
)
def test_text_is_one_plain_cell_and_comes_back_the_same(tmp_path, name):
    run = Run(File(name, "0e1"), Code("ssp"), 1, 60)
    with open_results(tmp_path) as results:
        results.save(make_row(run, {"status": "crashed", "cost": -5, "note": name}))
    [row] = saved_rows(tmp_path)
    for cell in row["instance"], row["note"]:
        assert cell.isprintable() and cell[0] not in "=+-@ "
    assert row["cost"] == "-5"
    with open_results(tmp_path) as results:
        assert results.get(run.key)
    assert load_runs(tmp_path)["instance"].tolist() == [run.instance.name]
