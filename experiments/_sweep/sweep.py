"""Does the runs that a folder still lacks, and saves each as it ends."""

import shlex
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from mcfbench.experiments._sweep.cluster import ClusterPool
from mcfbench.experiments._sweep.disputes import find_disputes
from mcfbench.experiments._sweep.folder import open_results
from mcfbench.experiments._sweep.grid import Grid, Run, plan
from mcfbench.experiments._sweep.manifest import record_sweep, warn_if_stale
from mcfbench.experiments._sweep.pools import LocalPool, Pool
from mcfbench.experiments._sweep.rows import ANSWERED, Row, RunStatus, key_of, make_row
from mcfbench.experiments._sweep.time_outs import TimeOuts, limit_of, may_spare

_LOOKAHEAD = 1000  # how far down the plan to look for a run that need not wait


@dataclass(frozen=True)
class Step:
    """`done` of the `total` runs have their row, and `label` names one that is under way."""

    done: int
    total: int
    label: str

    def __str__(self) -> str:
        """Always as wide, so that a progress bar after it stands still."""
        return f"{self.done}/{self.total}  {self.label}"[:52].ljust(52)


@dataclass(frozen=True)
class Outcome:
    """The rows of the grids, of which the folder already held `reused`."""

    rows: list[Row]
    reused: int
    disputes: list[str]

    def broken(self) -> Counter[str]:
        """How many runs crashed, and how many ran out of memory."""
        statuses = RunStatus.CRASHED, RunStatus.OUT_OF_MEMORY
        return Counter(row["status"] for row in self.rows if row["status"] in statuses)


def run_sweep(
    grids: Iterable[Grid],
    folder: Path,
    *,
    jobs: int = 1,
    scheduler: str | None = None,
    retry: bool = False,
    progress: Callable[[Step], None] = lambda step: None,
) -> Outcome:
    """Gives every run of the grids a row in the folder.

    Args:
        jobs: How many local processes run at once.
        scheduler: The address of a Dask scheduler, to use in their place.
        retry: Repeat the runs whose row holds no answer.
    """
    runs = plan(grids)
    with open_results(folder) as results:
        pending = [run for run in runs if _is_due(run, results.get(run.key), retry)]
        due = {run.key for run in pending}
        time_outs = TimeOuts(row for row in results if key_of(row) not in due)
        done = reused = len(runs) - len(pending)

        def announce(run: Run) -> None:
            progress(Step(done, len(runs), f"{run.instance.name}  {run.code.label}"))

        with closing(ClusterPool(scheduler) if scheduler else LocalPool(jobs)) as pool:
            if reused:
                warn_if_stale(folder)
            if pending:
                command = shlex.join([Path(sys.argv[0]).name, *sys.argv[1:]])
                algorithms = sorted({run.code.algorithm for run in pending})
                record_sweep(folder, command, pool.prepare(algorithms))
            for row in _perform(pending, pool, time_outs, announce):
                old = results.get(key_of(row))
                if old and old["status"] == row["status"] == RunStatus.SKIPPED:
                    reused += 1
                else:
                    results.save(row)
                done += 1

        rows = list(filter(None, (results.get(run.key) for run in runs)))
        return Outcome(rows, reused, find_disputes(rows, earlier=results))


def _is_due(run: Run, row: Row | None, retry: bool) -> bool:
    if row is None or row["status"] == RunStatus.SKIPPED:  # its reason may no longer hold
        return True
    if row["status"] == RunStatus.TIME_LIMIT and limit_of(row) < run.time_limit:
        return True
    return retry and row["status"] not in ANSWERED


def _perform(
    pending: list[Run], pool: Pool, time_outs: TimeOuts, announce: Callable[[Run], None]
) -> Iterator[Row]:
    """Keeps the pool's slots full, and yields the rows as they come."""
    running: dict[Future[Row], Run] = {}
    while pending or running:
        slots = pool.slots()
        while len(running) < slots and (run := _take_next(pending, list(running.values()))):
            if reason := time_outs.reason_to_skip(make_row(run, {})):
                yield make_row(run, {"status": RunStatus.SKIPPED, "note": reason})
            else:
                running[pool.submit(run)] = run
        if running:
            announce(next(iter(running.values())))
        for future in wait(running, timeout=0.5, return_when=FIRST_COMPLETED).done:
            row = pool.result(running.pop(future), future)
            time_outs.notice(row)
            yield row


def _take_next(pending: list[Run], running: list[Run]) -> Run | None:
    for place, run in enumerate(islice(pending, _LOOKAHEAD)):
        if not any(may_spare(other, run) for other in running):
            return pending.pop(place)
    return None
