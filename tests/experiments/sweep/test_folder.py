"""The stored format. `format-1` is a folder as the first release wrote it: never regenerate it."""

import re
import shutil
from pathlib import Path

import pytest

from mcfbench.experiments._results import load_runs
from mcfbench.experiments._sweep.disputes import find_disputes
from mcfbench.experiments._sweep.folder import open_results, read_rows
from mcfbench.experiments._sweep.grid import Code, Grid, Run, codes
from mcfbench.experiments._sweep.instances import File, generated
from mcfbench.experiments._sweep.rows import make_row
from mcfbench.experiments._sweep.runs_file import append_row
from mcfbench.experiments._sweep.sweep import run_sweep
from mcfbench.solver import InputError
from support.sweeps import linux_only, saved_rows, tiny_file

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
    with pytest.warns(UserWarning, match="made with the .* which are reused|name no build"):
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
        ("runs.csv", "status", "state", "status"),
        ("runs.csv", ",optimal,", ",", "row 2: .7. is no status"),
        ("runs.csv", ",0.0001999,", ",,", "row 2: the cell for seconds is empty"),
        ("runs.csv", ",0.0001999,", ",-1,", "row 2: seconds must be a number"),
        ("runs.csv", ",12,", ",twelve,", "row 2: alpha must be a number"),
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


def with_semicolons(text):
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text.replace(",", ";"))


@pytest.mark.parametrize(
    "save",
    [
        lambda text: with_semicolons(text).encode(),
        lambda text: with_semicolons(text).replace("932624983", "932.624.983").encode(),
        lambda text: text.replace("932624983", '"932,624,983"').replace(",64,", ",64.0,").encode(),
        lambda text: (text + "," * 40 + "\n,,,,").encode(),
        lambda text: text.replace("\n", "\r\n").encode("cp1252"),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: ("sep=,\n" + text.replace("seconds,", "Seconds,", 1)).encode("utf-8-sig"),
    ],
)
def test_what_a_spreadsheet_saves_is_read_the_same(folder, save):
    text = (folder / "runs.csv").read_text().replace("tiny", "Köln")
    (folder / "runs.csv").write_text(text, "utf-8")
    rows = read_rows(folder)
    (folder / "runs.csv").write_bytes(save(text))
    assert read_rows(folder) == rows and rows[0]["instance"] == "=Köln.min"


def test_a_time_with_three_decimals_is_not_taken_for_thousands(tmp_path):
    (tmp_path / "runs.csv").write_text("instance;algorithm;status;seconds\nx;a;optimal;1,234\n")
    assert read_rows(tmp_path)[0]["seconds"] == "1.234"


@pytest.mark.parametrize(("cost", "disputes"), [("9.33E+08", 0), ("9.3E+08", 0), ("9.35E+08", 1)])
def test_a_rounded_cost_is_compared_by_the_digits_that_are_left(folder, cost, disputes):
    text = (folder / "runs.csv").read_text()
    (folder / "runs.csv").write_text(text.replace("932624983", cost, 1))
    with pytest.warns(UserWarning, match="a spreadsheet has rounded 1 of the costs"):
        assert len(find_disputes(read_rows(folder))) == disputes


@linux_only
def test_a_full_disk_is_named_with_the_file():
    with pytest.raises(OSError, match=r"No space left.*/dev/full"):
        append_row(Path("/dev/full"), ["status"], {"status": "optimal"})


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
