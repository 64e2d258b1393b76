"""A real Dask scheduler and real workers, each a process that listens on loopback only."""

import json
import platform
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from subprocess import DEVNULL

import pytest

from mcfbench.experiments._sweep import cluster
from mcfbench.experiments._sweep.grid import Grid, codes
from mcfbench.experiments._sweep.instances import File, generated
from mcfbench.experiments._sweep.sweep import run_sweep
from mcfbench.generators import generate
from mcfbench.solver import InputError, solve
from support.sweeps import TINY_COST, background, program, saved_rows, tiny_file, wait_until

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

    def add_workers(self, count):
        options = (self.address, "--nthreads", 1, "--no-nanny", "--local-directory", self._home)
        workers = [self._start("worker", *options) for _ in range(count)]
        with distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(count, timeout=60)
        return workers

    def _start(self, role, *options):
        command = ("-m", f"distributed.cli.dask_{role}", *LOOPBACK, *options)
        return self._stack.enter_context(background(*command, cwd=self._home, stderr=DEVNULL))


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


def test_an_address_with_no_scheduler_is_a_clear_error(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    grid = Grid(generated(["goto-8"], [64], [1]), codes())
    with socket.socket() as reserved:  # bound, but not listening
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="no Dask scheduler answers"):
            run_sweep([grid], tmp_path, scheduler=f"tcp://127.0.0.1:{reserved.getsockname()[1]}")
    with pytest.raises(InputError, match="no Dask scheduler answers"):
        run_sweep([grid], tmp_path, scheduler="127.0.0.1:port")
