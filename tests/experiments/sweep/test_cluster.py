"""A real Dask scheduler and real workers, each a process that listens on loopback only."""

import json
import os
import platform
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from subprocess import DEVNULL

import pytest

from mcfbench.experiments._sweep import cluster
from mcfbench.experiments._sweep.admission import Admission
from mcfbench.experiments._sweep.grid import Grid, codes
from mcfbench.experiments._sweep.instances import File, generated
from mcfbench.experiments._sweep.sweep import run_sweep
from mcfbench.generators import generate
from mcfbench.solver import InputError, solve
from support.sweeps import (
    TINY_COST,
    background,
    executable,
    is_running,
    linux_only,
    program,
    saved_rows,
    sweep_process,
    tiny_file,
    wait_until,
)

distributed = pytest.importorskip("distributed")

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


class Cluster:
    """Its processes work in an empty folder, where the client's relative paths lead nowhere."""

    def __init__(self, stack, home):
        home.mkdir()
        self._stack, self._home = stack, home
        contact = home / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", 0, "--scheduler-file", contact)
        wait_until(lambda: contact.exists() and contact.read_text().endswith("}"))
        self.address = json.loads(contact.read_text())["address"]

    def add_workers(self, count, **environment):
        options = (self.address, "--nthreads", 1, "--no-nanny", "--local-directory", self._home)
        with distributed.Client(self.address, set_as_default=False) as client:
            before = len(client.nthreads())
            workers = [self._start("worker", *options, **environment) for _ in range(count)]
            client.wait_for_workers(before + count, timeout=60)
        return workers

    def _start(self, role, *options, **environment):
        command = ("-m", f"distributed.cli.dask_{role}", *LOOPBACK, *options)
        where = {"cwd": self._home, "env": os.environ | environment}
        return self._stack.enter_context(background(*command, stderr=DEVNULL, **where))


def test_a_sweep_outlives_a_worker_but_not_the_scheduler(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 5)
    tiny_file(tmp_path)
    file, out, gate = File.of("tiny.min"), tmp_path / "out", tmp_path / "gate"
    wait_at_gate = f"touch {tmp_path}/held-$$; until [ -e {gate} ]; do sleep 0.05; done"
    held = program(f"{wait_at_gate}; echo s {TINY_COST}")
    instances = generated(["goto-8"], [64], [1, 2, 3])
    grids = [Grid([file], [*codes(alphas=[2, 3, 4]), held], 3), Grid(instances, codes())]

    def held_runs():
        return len(list(tmp_path.glob("held-*")))

    with ThreadPoolExecutor(1) as thread, ExitStack() as stack:
        dask = Cluster(stack, tmp_path / "elsewhere")
        victim, _ = dask.add_workers(2)
        sweep = thread.submit(run_sweep, grids, out, scheduler=dask.address)
        wait_until(lambda: held_runs() == 2 or sweep.done())  # each worker is inside a run
        assert 0 < len(saved_rows(out)) < 15
        victim.kill()
        victim.wait()
        gate.touch()
        assert sweep.result(timeout=60).disputes == []

        rows = saved_rows(out)
        assert len({(r["instance"], r["algorithm"], r["alpha"], r["repeat"]) for r in rows}) == 15
        assert [(row["status"], row["host"]) for row in rows] == [("optimal", platform.node())] * 15
        assert held_runs() == 4  # three, and again the one that died with its worker
        optima = {i.name: str(solve(generate("goto-8", 64, seed=i.seed)).cost) for i in instances}
        assert {row["instance"]: row["cost"] for row in rows} == optima | {"tiny.min": TINY_COST}
        assert len(json.loads((out / "manifest.json").read_text())["sweeps"][0]["workers"]) == 2

        gate.unlink()
        sweep = thread.submit(run_sweep, [Grid([file], [held], 4)], out, scheduler=dask.address)
        wait_until(lambda: held_runs() == 5 or sweep.done())
        dask.scheduler.kill()
        with pytest.raises(InputError, match="the same command resumes"):
            sweep.result(timeout=60)
        assert saved_rows(out) == rows


@linux_only
def test_runs_end_with_the_sweep_and_late_workers_are_checked(tmp_path):
    (tmp_path / "bin").mkdir()
    pid, out = tmp_path / "pid", tmp_path / "out"
    executable(tmp_path / "bin/mine", f"echo $$ > {pid}.new; mv {pid}.new {pid}; exec sleep 600")
    (tmp_path / "bare").mkdir()
    (tmp_path / "bare/sitecustomize.py").write_text("import sys; sys.modules['mcfbench'] = None")
    file = tiny_file(tmp_path)

    @contextmanager
    def sweep_in_a_run():
        pid.unlink(missing_ok=True)
        options = "--algorithm", "mine=program:mine", "--scheduler", dask.address, "--out", out
        with sweep_process(file, "--repeats", 2, *options) as sweep:
            wait_until(pid.exists)
            yield sweep
        wait_until(lambda: not is_running(pid.read_text().strip()), seconds=20)

    with ExitStack() as stack:
        dask = Cluster(stack, tmp_path / "elsewhere")
        dask.add_workers(1, PATH=f"{tmp_path}/bin:{os.environ['PATH']}")
        for ending in signal.SIGINT, signal.SIGKILL:
            with sweep_in_a_run() as sweep:
                sweep.send_signal(ending)
                assert "Traceback" not in sweep.communicate(timeout=30)[1]
        with sweep_in_a_run() as sweep:
            dask.add_workers(1, PYTHONPATH=str(tmp_path / "bare"))
            _, errors = sweep.communicate(timeout=30)
    assert sweep.returncode == 2 and saved_rows(out) == []
    assert "the worker at tcp://127.0.0.1:" in errors and "needs this version of mcfbench" in errors


def test_what_the_admission_says_of_a_late_worker():
    code = program("true", "mine")
    admission = Admission({code: True})
    admission.admit({"first": ({"processor": "one"}, {code: "b1"}), "gone": OSError()})
    with pytest.warns(UserWarning, match="at rebuilt has another build of mine"):
        admission.admit({"rebuilt": ({"processor": "one"}, {code: "b2"})})
    with pytest.warns(UserWarning, match="at faster has another processor, two"):
        admission.admit({"faster": ({"processor": "two"}, {code: "b1"})})
    with pytest.raises(InputError, match="at bare cannot run this sweep: not found"):
        admission.admit({"bare": InputError("not found")})
    assert list(admission.machines) == ["first", "faster"]


def test_an_address_with_no_scheduler_is_a_clear_error(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    grid = Grid(generated(["goto-8"], [64], [1]), codes())
    with socket.socket() as reserved:  # bound, but not listening
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="no Dask scheduler answers"):
            run_sweep([grid], tmp_path, scheduler=f"tcp://127.0.0.1:{reserved.getsockname()[1]}")
        with pytest.raises(InputError, match="needs TLS settings"):
            run_sweep([grid], tmp_path, scheduler=f"tls://127.0.0.1:{reserved.getsockname()[1]}")
    with pytest.raises(InputError, match="no Dask scheduler answers"):
        run_sweep([grid], tmp_path, scheduler="127.0.0.1:port")
