"""A run belongs to the build that made it."""

import pytest

from mcfbench.experiments._results import load_runs
from mcfbench.experiments._sweep.folder import open_results
from mcfbench.experiments._sweep.grid import Code, Grid
from mcfbench.experiments._sweep.instances import File
from mcfbench.experiments._sweep.sweep import run_sweep
from mcfbench.solver import InputError
from support.sweeps import executable, saved_rows, tiny_file


@pytest.fixture
def build(tmp_path):
    """Makes the program of `grid`, which reports this time."""
    return lambda seconds: executable(tmp_path / "mine", f"echo c seconds {seconds}; echo s 7")


@pytest.fixture
def grid(tmp_path, build):
    chosen = [Code.of(f"mine=program:{build(1)} {{}}"), Code.of("ssp")]
    return Grid([File.of(tiny_file(tmp_path))], chosen, repeats=2)


def times(folder, name="runs.csv"):
    return [row["seconds"] for row in saved_rows(folder, name) if row["algorithm"] == "mine"]


def relabel(folder, algorithm, build):
    with open_results(folder) as results:
        for row in [row for row in results if row["algorithm"] == algorithm]:
            results.save(row | {"build": build})


def test_a_rebuilt_code_runs_again_and_its_earlier_rows_are_kept_apart(tmp_path, build, grid):
    run_sweep([grid], tmp_path)
    build(1)
    assert run_sweep([grid], tmp_path).reused == 4

    build(2)
    with pytest.warns(UserWarning, match=r"a new build of mine.*earlier-1\.csv"):
        assert run_sweep([grid], tmp_path).reused == 2
    assert (times(tmp_path, "earlier-1.csv"), times(tmp_path)) == (["1", "1"], ["2", "2"])

    relabel(tmp_path, "ssp", "b00000000000")
    with pytest.warns(UserWarning, match="a new build of ssp"):
        assert run_sweep([grid], tmp_path, rerun=[Code("mine")]).reused == 0
    assert len(saved_rows(tmp_path, "earlier-2.csv")) == len(load_runs(tmp_path)) == 4


def test_rows_that_name_no_build_are_kept_until_the_next_one(tmp_path, build, grid):
    run_sweep([grid], tmp_path)
    relabel(tmp_path, "mine", "")
    with pytest.warns(UserWarning, match="2 of the runs .* name no build"):
        assert run_sweep([grid], tmp_path).reused == 4
    build(2)
    with pytest.warns(UserWarning, match="a new build of mine"):
        run_sweep([grid], tmp_path)
    assert (times(tmp_path, "earlier-1.csv"), times(tmp_path)) == (["1", "1"], ["2", "2"])

    (tmp_path / "mine").unlink()
    assert run_sweep([grid], tmp_path).reused == 4  # a finished folder needs no program


def test_a_rebuild_during_the_sweep_stops_it(tmp_path, grid):
    executable(tmp_path / "mine", 'echo "# more" >> $0; echo s 7')
    with pytest.raises(InputError, match="mine changed during the sweep"):
        run_sweep([grid], tmp_path)
    assert saved_rows(tmp_path) == []
