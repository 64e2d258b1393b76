"""Runs take place in processes of their own, so that a crash or a hang costs only one row."""

import math
import os
import platform
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Pipe
from typing import Any

from mcfbench.experiments._peers import MemoryKills, OutOfMemory, require_within, resident_megabytes
from mcfbench.experiments._sweep.alarm import ALARM_STATUS
from mcfbench.experiments._sweep.attempt import (
    Results,
    Stage,
    cause_of_death,
    failure,
    is_program,
    stopped,
    untimed_seconds,
)
from mcfbench.experiments._sweep.grid import Run
from mcfbench.experiments._sweep.instances import Instance
from mcfbench.experiments._sweep.rows import Row, RunStatus, make_row
from mcfbench.solver import InputError

# Idle threads of the linear algebra library spin, and would count as CPU time.
_ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1"}
_POLL_SECONDS = 0.02

ABANDONED = "the run was abandoned"


class Halted(InputError):
    """The sweep cannot go on, and the run at hand is not to be recorded."""

    @classmethod
    def because(cls, cause: object) -> "Halted":
        return cls(f"{cause}; finished runs are saved, and the same command resumes")


class Worker:
    """A process that runs `measure.py`. Not multiprocessing's, which a Dask worker cannot start."""

    def __init__(self) -> None:
        self._scratch = tempfile.mkdtemp(prefix="mcfbench-")  # for all that a killed run leaves
        self._line, theirs = Pipe()
        with theirs:
            self._process = subprocess.Popen(
                [
                    sys.executable,
                    "-P",
                    "-m",
                    f"{__package__}.measure",
                    str(theirs.fileno()),
                    self._scratch,
                ],
                stdin=subprocess.PIPE,  # never written: its closing tells that we have gone
                stdout=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                env=os.environ | _ENVIRONMENT,
                start_new_session=True,  # Ctrl-C is for the sweep to handle, and is no crash
            )
        self._instance: Instance | None = None
        self._abandoned: Callable[[], bool] = bool

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def pin(self, core: int) -> None:
        """Keeps the process, and the programs that it starts, on this core."""
        with suppress(ProcessLookupError):
            os.sched_setaffinity(self._process.pid, {core})

    def perform(
        self, run: Run, build: str, content: bytes, abandoned: Callable[[], bool] = bool
    ) -> Row:
        """Raises Halted if the code is not this build, or once `abandoned` says so."""
        results: Results = {"host": platform.node(), "build": build}
        kills, self._abandoned = MemoryKills(), abandoned
        try:
            self._line.send((run, build, None if run.instance == self._instance else content))
            self._follow(run, results)
        except TimeoutError:
            results |= {"status": RunStatus.TIME_LIMIT, "seconds": run.time_limit}
            self.close()
        except OutOfMemory as error:
            results |= failure(error)
            self.close()
        except (EOFError, OSError):
            status = self.close()
            is_stopped = status == ALARM_STATUS and run.stop_after < math.inf
            results |= stopped(run) if is_stopped else cause_of_death(status, kills)
        return make_row(run, results)

    def _follow(self, run: Run, results: Results) -> None:
        """Our algorithms and programs stop at the time limit. A library does not, and is killed."""
        self._instance = None
        stage, told = self._receive()
        if stage == Stage.STARTING:
            self._instance, resident = run.instance, told.pop("resident")
            results |= told
            stage, told = self._receive(
                time.monotonic() + run.time_limit + untimed_seconds(told["m"]),
                math.inf if is_program(run.code) else run.memory_limit,
                resident,
            )
        if stage == Stage.CHECKING:
            stage, told = self._receive()
        if stage == Stage.HALTED:
            self.close()
            raise Halted.because(told["note"])
        results |= told

    def _receive(
        self, deadline: float = math.inf, megabytes: float = math.inf, resident: float = 0
    ) -> tuple[Stage, dict[str, Any]]:
        """Waits for the next message, while memory stays within `megabytes` above `resident`."""
        while not self._line.poll(_POLL_SECONDS):
            if self._abandoned():
                return Stage.HALTED, {"note": ABANDONED}
            if time.monotonic() > deadline:
                raise TimeoutError
            if megabytes < math.inf:
                require_within(resident_megabytes(self._process.pid) - resident, megabytes)
        stage, told = self._line.recv()
        return stage, told

    def close(self) -> int:
        """Ends the process, and so any program that it started. Gives its exit status."""
        if self._process.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._line.close()
        with self._process:
            status = self._process.wait()
        shutil.rmtree(self._scratch, ignore_errors=True)
        return status


class Crew:
    """Lends each calling thread a worker, and keeps the workers alive between runs."""

    def __init__(self) -> None:
        self._idle: list[Worker] = []
        self._lock = threading.Lock()

    def perform(
        self,
        run: Run,
        build: str,
        content: bytes,
        abandoned: Callable[[], bool],
        core: int | None = None,
    ) -> Row:
        with self._lock:
            while self._idle and not self._idle[-1].alive:
                self._idle.pop().close()
            worker = self._idle.pop() if self._idle else Worker()
        try:
            if core is not None:
                worker.pin(core)
            return worker.perform(run, build, content, abandoned)
        finally:
            with self._lock:
                self._idle.append(worker)

    def dismiss_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().close()
