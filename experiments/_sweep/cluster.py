"""Runs on a Dask cluster. Rows come back to the client, so no disk is shared."""

import logging
import time
import warnings
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

from mcfbench.experiments._peers import require
from mcfbench.experiments._sweep.grid import Run
from mcfbench.experiments._sweep.instances import File, Instance
from mcfbench.experiments._sweep.manifest import machine
from mcfbench.experiments._sweep.rows import Row, RunStatus, make_row
from mcfbench.experiments._sweep.worker import Crew
from mcfbench.solver import InputError

CONNECT_SECONDS = 10

_crew = Crew()  # one in each Dask worker


class ClusterPool:
    """If a Dask worker dies, the scheduler gives its run to another."""

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                'a scheduler needs Dask: run `pip install ".[cluster]"` in the mcfbench checkout'
            ) from None
        self._address = address
        logging.getLogger("distributed").setLevel(logging.CRITICAL)  # we explain failures
        try:
            distributed.comm.resolve_address(address)  # a client cannot be closed on a bad one
            self._client = distributed.Client(
                address, timeout=CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError, OverflowError) as error:
            raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
        self._executor = self._client.get_executor(pure=False)
        self._killed_worker = distributed.KilledWorker
        self._content = lru_cache(4)(self._upload)
        self._slots, self._counted = -1, -float("inf")

    def prepare(self, algorithms: list[str]) -> dict[str, object]:
        with self._explained():
            answers = self._client.run(_inspect, algorithms, on_error="return")
        for worker, answer in answers.items():
            if isinstance(answer, ImportError | InputError):
                raise InputError(f"the worker at {worker} cannot run this sweep: {answer}")
        workers = {worker: facts for worker, facts in answers.items() if isinstance(facts, dict)}
        return {"scheduler": self._address, "workers": workers}

    def slots(self) -> int:
        if time.monotonic() > self._counted + 1:
            with self._explained():
                slots = sum(self._client.nthreads().values())
            if slots == 0 and self._slots != 0:
                warnings.warn(f"{self._address} has no workers; waiting for one", stacklevel=1)
            self._slots, self._counted = slots, time.monotonic()
        return max(self._slots, 1)

    def submit(self, run: Run) -> Future[Row]:
        content = self._content(run.instance)
        if isinstance(run.instance, File):
            run = replace(run, instance=replace(run.instance, piped=None))
        with self._explained():
            future: Future[Row] = self._executor.submit(_perform, run, content)
        return future

    def result(self, run: Run, future: Future[Row]) -> Row:
        with self._explained():
            try:
                return future.result()
            except self._killed_worker:
                note = "each Dask worker that took this run died"
                return make_row(run, {"status": RunStatus.CRASHED, "note": note})

    def close(self) -> None:
        with suppress(InputError), self._explained():
            self._executor.shutdown(wait=False)
            self._client.run(_dismiss_idle, on_error="ignore")
        self._client.close()

    def _upload(self, instance: Instance) -> Any:
        """A task, not scattered data: the scheduler can then replace it if its worker dies."""
        content = instance.content()
        with self._explained(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            return self._client.submit(bytes, content, pure=False) if content else content

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            cause = str(error) or "the connection was lost"
            raise InputError(
                f"the cluster at {self._address} failed: {cause}; "
                "finished runs are saved, and the same command resumes"
            ) from None


def _inspect(algorithms: list[str]) -> dict[str, object]:
    for algorithm in algorithms:
        require(algorithm)
    return machine()


def _perform(run: Run, content: bytes) -> Row:
    return _crew.perform(run, content)


def _dismiss_idle() -> None:
    _crew.dismiss_idle()
