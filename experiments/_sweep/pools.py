"""Where runs are sent: processes on this machine here, or a Dask cluster in `cluster.py`."""

import os
import warnings
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import lru_cache
from typing import Protocol

from mcfbench.experiments._peers import require
from mcfbench.experiments._sweep.grid import Run
from mcfbench.experiments._sweep.rows import Row
from mcfbench.experiments._sweep.worker import Crew


class Pool(Protocol):
    def prepare(self, algorithms: list[str]) -> dict[str, object]:
        """Checks that the algorithms can run there. Gives what the manifest should say of it."""

    def slots(self) -> int:
        """How many runs can take place at once, just now."""

    def submit(self, run: Run) -> Future[Row]: ...

    def result(self, run: Run, future: Future[Row]) -> Row: ...

    def close(self) -> None:
        """Abandons the runs under way."""


class LocalPool:
    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._crew = Crew()
        self._threads = ThreadPoolExecutor(jobs)
        self._futures: list[Future[Row]] = []
        self._content = lru_cache(jobs)(lambda instance: instance.content())

    def prepare(self, algorithms: list[str]) -> dict[str, object]:
        for algorithm in algorithms:
            require(algorithm)
        if self._jobs > (os.cpu_count() or self._jobs):
            message = f"{self._jobs} jobs share {os.cpu_count()} cores, which inflates their times"
            warnings.warn(message, stacklevel=1)
        return {"jobs": self._jobs}

    def slots(self) -> int:
        return self._jobs

    def submit(self, run: Run) -> Future[Row]:
        future = self._threads.submit(self._crew.perform, run, self._content(run.instance))
        self._futures = [future, *(other for other in self._futures if not other.done())]
        return future

    def result(self, run: Run, future: Future[Row]) -> Row:
        return future.result()

    def close(self) -> None:
        while wait(self._futures, timeout=0.02).not_done:  # a worker may be starting just now
            self._crew.interrupt()
        self._threads.shutdown()
        self._crew.dismiss_idle()
