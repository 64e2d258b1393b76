"""Where runs are sent: processes on this machine here, or a Dask cluster in `cluster.py`."""

import os
import threading
import warnings
from collections.abc import Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from functools import lru_cache
from typing import Protocol

from mcfbench.experiments._sweep.builds import Builds, builds_here
from mcfbench.experiments._sweep.grid import Code, Run
from mcfbench.experiments._sweep.rows import Row
from mcfbench.experiments._sweep.worker import Crew
from mcfbench.solver import InputError

WAIT_SECONDS = 0.5


class Pool(Protocol):
    def prepare(self, codes: Mapping[Code, bool]) -> Builds:
        """The builds there. Refuses a code that cannot run, if it is marked as needed."""

    def details(self) -> dict[str, object]:
        """What the manifest should say of the pool."""

    def slots(self) -> int:
        """How many runs can take place at once, just now."""

    def submit(self, run: Run) -> None: ...

    def collect(self) -> Iterator[tuple[Run, Row | None]]:
        """Waits briefly for runs to end. One without a row was lost, and is to be done again."""

    def close(self) -> None:
        """Ends the runs under way."""


class LocalPool:
    """With `pin`, each run has a core to itself."""

    def __init__(self, jobs: int, pin: bool = False) -> None:
        self._jobs = jobs
        self._cores = _last_cores(jobs) if pin else []
        self._crew = Crew()
        self._threads = ThreadPoolExecutor(jobs)
        self._closed = threading.Event()
        self._builds: Builds = {}
        self._running: dict[Future[Row], tuple[Run, int | None]] = {}
        self._content = lru_cache(jobs)(lambda instance: instance.content())

    def prepare(self, codes: Mapping[Code, bool]) -> Builds:
        self._builds = builds_here(codes)
        if self._jobs > (os.cpu_count() or self._jobs):
            message = f"{self._jobs} jobs share {os.cpu_count()} cores, which inflates their times"
            warnings.warn(message, stacklevel=1)
        return self._builds

    def details(self) -> dict[str, object]:
        return {"jobs": self._jobs}

    def slots(self) -> int:
        return self._jobs

    def submit(self, run: Run) -> None:
        task = run, self._builds[run.code], self._content(run.instance), self._closed.is_set
        core = max({*self._cores} - {core for _, core in self._running.values()}, default=None)
        self._running[self._threads.submit(self._crew.perform, *task, core)] = run, core

    def collect(self) -> Iterator[tuple[Run, Row | None]]:
        ended = wait(self._running, WAIT_SECONDS, FIRST_COMPLETED).done
        for future in sorted(ended, key=lambda future: bool(future.exception())):  # rows first
            yield self._running.pop(future)[0], future.result()

    def close(self) -> None:
        self._closed.set()
        self._threads.shutdown()
        self._crew.dismiss_idle()


def _last_cores(count: int) -> list[int]:
    if not hasattr(os, "sched_getaffinity"):
        warnings.warn("this system cannot pin a run to a core", stacklevel=1)
        return []
    cores = sorted(os.sched_getaffinity(0))
    if count > len(cores):
        raise InputError(f"--pin needs a core for each of the {count} jobs, and has {len(cores)}")
    return cores[-count:]
