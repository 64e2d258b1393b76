"""Runs on a Dask cluster. Rows come back to the client, so no disk is shared."""

import logging
import threading
import time
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

from mcfbench.experiments._sweep import remote
from mcfbench.experiments._sweep.admission import Admission
from mcfbench.experiments._sweep.builds import Builds
from mcfbench.experiments._sweep.grid import Code, Run
from mcfbench.experiments._sweep.instances import File, Instance
from mcfbench.experiments._sweep.pools import WAIT_SECONDS
from mcfbench.experiments._sweep.rows import Row, RunStatus, make_row
from mcfbench.experiments._sweep.worker import ABANDONED, Halted
from mcfbench.solver import InputError

CONNECT_SECONDS = 10
_MOST_LOSSES = 3  # of a run's worker, before the run is taken for the cause


class ClusterPool:
    """We choose each run's worker, since Dask would also choose one that has not been checked."""

    def __init__(self, address: str) -> None:
        self._address = address
        self._client = _connect(address)
        self._admission = Admission({})
        self._threads: dict[str, int] = {}  # of the workers that may be given runs
        self._running: dict[Any, tuple[Run, str]] = {}
        self._news = threading.Event()  # is set when one of them ends
        self._losses: Counter[Run] = Counter()
        self._content = lru_cache(4)(self._upload)
        self._counted, self._waiting = -float("inf"), False

    def prepare(self, codes: Mapping[Code, bool]) -> Builds:
        self._admission = Admission(codes)
        while not self.slots():
            time.sleep(WAIT_SECONDS)
        return self._admission.builds

    def details(self) -> dict[str, object]:
        return {"scheduler": self._address, "workers": dict(self._admission.machines)}

    def slots(self) -> int:
        if time.monotonic() > self._counted + 1:
            self._count_workers()
        return sum(self._threads.values())

    def submit(self, run: Run) -> None:
        busy = Counter(worker for _, worker in self._running.values())
        worker = max(self._threads, key=lambda worker: self._threads[worker] - busy[worker])
        sent = run
        if isinstance(run.instance, File):
            sent = replace(run, instance=replace(run.instance, piped=None))
        task = sent, self._admission.builds[run.code], self._content(run.instance)
        with self._explained():
            future = self._client.submit(remote.perform, *task, workers=[worker], pure=False)
            future.add_done_callback(lambda _: self._news.set())
        self._running[future] = run, worker

    def collect(self) -> Iterator[tuple[Run, Row | None]]:
        self._news.wait(WAIT_SECONDS)
        self._news.clear()
        for future in sorted(self._running, key=lambda future: future.status != "finished"):
            run, worker = self._running[future]
            has_failed = future.status == "error"
            row = self._row(future, worker)
            if row or has_failed or worker not in self._threads:
                del self._running[future]
                yield run, row or self._lose(run, future)

    def close(self) -> None:
        with suppress(InputError), self._explained():
            self._client.cancel(list(self._running))
            self._client.run(remote.dismiss_idle, workers=list(self._threads), on_error="ignore")
        self._client.close()

    def _count_workers(self) -> None:
        with self._explained():
            threads: dict[str, int] = self._client.nthreads()
            new = [worker for worker in threads if not self._admission.knows(worker)]
            options = {"workers": new, "on_error": "return"}
            answers = (
                self._client.run(remote.inspect, self._admission.codes, **options) if new else {}
            )
        self._admission.admit(answers)
        self._threads = {one: threads[one] for one in threads if one in self._admission.machines}
        if not self._threads and not self._waiting:
            warnings.warn(f"{self._address} has no workers to use; waiting for one", stacklevel=1)
        self._counted, self._waiting = time.monotonic(), not self._threads

    def _row(self, future: Any, worker: str) -> Row | None:
        """Never waits for long: a result that was lost with its worker would not come."""
        import distributed

        if future.done():
            with self._explained(), suppress(TimeoutError, distributed.KilledWorker):
                try:
                    return dict(future.result(WAIT_SECONDS))
                except Halted as error:
                    if ABANDONED not in str(error):
                        raise Halted(f"on the worker at {worker}: {error}") from None
        return None

    def _lose(self, run: Run, future: Any) -> Row | None:
        with self._explained():
            future.cancel()
        self._losses[run] += 1
        if self._losses[run] < _MOST_LOSSES:
            return None
        note = "each Dask worker that took this run died"
        build = self._admission.builds[run.code]
        return make_row(run, {"status": RunStatus.CRASHED, "note": note, "build": build})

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
        except Halted:
            raise
        except Exception as error:
            cause = str(error) or "the connection was lost"
            raise Halted.because(f"the cluster at {self._address} failed: {cause}") from None


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            'a scheduler needs Dask: run `pip install ".[cluster]"` in the mcfbench checkout'
        ) from None
    for logger in "distributed", "distributed.client", "asyncio":
        logging.getLogger(logger).setLevel(logging.CRITICAL)  # we explain failures
    if address.startswith(("tls://", "wss://")):
        _require_tls(address, distributed.Security())
    try:
        distributed.comm.resolve_address(address)  # a client cannot be closed on a bad one
        return distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None


def _require_tls(address: str, security: Any) -> None:
    try:
        context = security.get_connection_args("client")["ssl_context"]
    except OSError as error:
        raise InputError(f"the TLS files in Dask's settings cannot be used: {error}") from None
    if context is None:
        raise InputError(
            f"{address} needs TLS settings: set distributed.comm.tls.ca-file, .client.cert and "
            ".client.key in Dask's configuration"
        )
