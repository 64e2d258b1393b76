"""Runs take place in processes of their own, so that a crash or a hang costs only one row."""

import os
import platform
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from multiprocessing import Pipe

from mcfbench.experiments._sweep.attempt import cause_of_death, untimed_seconds
from mcfbench.experiments._sweep.grid import Run
from mcfbench.experiments._sweep.instances import Instance
from mcfbench.experiments._sweep.rows import Row, RunStatus, make_row

# Idle threads of the linear algebra library spin, and would count as CPU time.
_ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1"}
_AS_GOOD_AS_NONE = 1e6  # seconds; the system cannot wait for much longer


class Worker:
    """A process that runs `measure.py`. Not multiprocessing's, which a Dask worker cannot start."""

    def __init__(self) -> None:
        self._line, theirs = Pipe()
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", f"{__package__}.measure", str(theirs.fileno())],
                stdin=subprocess.PIPE,  # never written: its closing tells that we have gone
                stdout=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                env=os.environ | _ENVIRONMENT,
                start_new_session=True,  # Ctrl-C is for the sweep to handle, and is no crash
            )
        self._instance: Instance | None = None

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def perform(self, run: Run, content: bytes) -> Row:
        results: dict[str, object] = {"host": platform.node()}
        try:
            self._line.send((run, None if run.instance == self._instance else content))
            ready = self._line.recv()
            results |= ready
            self._instance = None if "status" in ready else run.instance
            if "status" not in ready:
                results |= self._await_results(run.time_limit, ready["m"])
        except (EOFError, OSError):
            results |= cause_of_death(self.close())
        return make_row(run, results)

    def _await_results(self, time_limit: float, arcs: int) -> dict[str, object]:
        """Our algorithms stop themselves at the limit. A peer does not, and is killed."""
        patience = time_limit + untimed_seconds(arcs)
        if self._line.poll(patience if time_limit < _AS_GOOD_AS_NONE else None):
            return dict(self._line.recv())
        self.close()
        return {"status": RunStatus.TIME_LIMIT, "seconds": time_limit}

    def kill(self) -> None:
        """Ends the process, with any program that it started. Any thread may call this."""
        if self._process.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)

    def close(self) -> int:
        self.kill()
        self._line.close()
        with self._process:
            return self._process.wait()


class Crew:
    """Lends each calling thread a worker, and keeps the workers alive between runs."""

    def __init__(self) -> None:
        self._idle: list[Worker] = []
        self._busy: set[Worker] = set()
        self._lock = threading.Lock()

    def perform(self, run: Run, content: bytes) -> Row:
        with self._lock:
            while self._idle and not self._idle[-1].alive:
                self._idle.pop().close()
            worker = self._idle.pop() if self._idle else Worker()
            self._busy.add(worker)
        try:
            return worker.perform(run, content)
        finally:
            with self._lock:
                self._busy.remove(worker)
                self._idle.append(worker)

    def interrupt(self) -> None:
        with self._lock:
            for worker in self._busy:
                worker.kill()

    def dismiss_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().close()
