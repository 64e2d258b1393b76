"""No run is lost, and none is repeated."""

import signal
import sys

import pytest

from mcfbench.experiments._results import load_runs
from mcfbench.experiments._sweep.grid import Code, Grid, codes
from mcfbench.experiments._sweep.instances import File, generated
from mcfbench.experiments._sweep.sweep import run_sweep
from mcfbench.solver import InputError
from support.sweeps import (
    TINY,
    TINY_COST,
    is_running,
    program,
    saved_rows,
    sweep_process,
    tiny_file,
    wait_until,
)


def test_a_wider_grid_runs_only_what_is_new(tmp_path):
    run_sweep([Grid(generated(["goto-8"], [64], [1]), codes(alphas=[2, 4]))], tmp_path)
    before = saved_rows(tmp_path)
    wider = Grid(generated(["goto-8"], [64], [1, 2]), codes(alphas=[4.0, 8, 2]), repeats=2)
    assert run_sweep([wider, wider], tmp_path).reused == 2
    after = saved_rows(tmp_path)
    assert after[:2] == before and len(after) == 12
    assert run_sweep([wider], tmp_path).reused == 12
    assert saved_rows(tmp_path) == after


def test_a_changed_file_is_run_again_and_kept_apart(tmp_path):
    for text in TINY, TINY, TINY.replace("0 4 2", "0 4 3"):
        outcome = run_sweep([Grid([File.of(tiny_file(tmp_path, text=text))], codes())], tmp_path)
    assert not outcome.disputes
    runs = load_runs(tmp_path)
    assert runs["cost"].tolist() == ["7", "9"]
    assert runs["instance"].nunique() == 2


def test_a_file_that_changes_midway_is_not_taken_for_the_old_one(tmp_path):
    file = File.of(tiny_file(tmp_path))
    tiny_file(tmp_path, text=TINY.replace("0 4 2", "0 4 3"))
    with pytest.raises(InputError, match="changed during the sweep"):
        run_sweep([Grid([file], codes())], tmp_path)
    assert saved_rows(tmp_path) == []


def test_only_a_longer_limit_repeats_a_time_out(tmp_path):
    def sweep(limit):
        grid = Grid(generated(["goto-8"], [64, 128], [1]), codes(), time_limit=limit)
        return run_sweep([grid], tmp_path).reused, [row["status"] for row in saved_rows(tmp_path)]

    assert sweep(1e-6) == (0, ["time-limit", "skipped"])
    assert sweep(1e-6) == (2, ["time-limit", "skipped"])
    assert sweep(60) == (0, ["optimal", "optimal"])
    assert sweep(1e-6) == (2, ["optimal", "optimal"])


def test_a_crash_is_repeated_on_request(tmp_path):
    flaky = program(f"[ -e {tmp_path}/mended ] && echo s {TINY_COST}")
    grid = Grid([File.of(tiny_file(tmp_path))], [flaky, Code.of()])
    run_sweep([grid], tmp_path)
    (tmp_path / "mended").touch()
    assert run_sweep([grid], tmp_path).rows[0]["status"] == "crashed"
    assert run_sweep([grid], tmp_path, retry=True).reused == 1
    assert [row["status"] for row in saved_rows(tmp_path)] == ["optimal"] * 2


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_a_sweep_that_is_ended_midway_resumes(tmp_path, monkeypatch, ending):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    calls, pids = tmp_path / "calls", tmp_path / "pids"
    worker = "$(cut -d ' ' -f 4 /proc/$PPID/stat)"
    hang = f"{{ echo {worker} $PPID $$ > {pids}.new; mv {pids}.new {pids}; sleep 60; }}"
    code = program(f"echo >> {calls}; [ $(wc -l < {calls}) -eq 4 ] && {hang}; echo s {TINY_COST}")
    file, out = tiny_file(tmp_path), tmp_path / "out"
    grid = Grid([File.of(file)], [code], repeats=6)

    with sweep_process(file, "--algorithm", code.algorithm, "--repeats", 6, "--out", out) as first:
        wait_until(pids.exists)
        before = saved_rows(out)
        with pytest.raises(InputError, match="another sweep is writing"):
            run_sweep([grid], out)
        first.send_signal(ending)
        _, errors = first.communicate(timeout=30)
    assert saved_rows(out) == before and len(before) == 3
    if ending == signal.SIGINT:
        assert first.returncode == 130
        assert "resumes" in errors and "Traceback" not in errors
    if sys.platform == "linux":
        wait_until(lambda: not any(map(is_running, pids.read_text().split())), seconds=20)
        assert not list(tmp_path.glob("mcfbench-*"))

    run_sweep([grid], out)
    after = saved_rows(out)
    assert after[:3] == before
    assert [(row["repeat"], row["status"]) for row in after] == [(k, "optimal") for k in "123456"]
    assert calls.read_text().count("\n") == 7  # the six, and the one that was cut off
