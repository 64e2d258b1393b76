"""Does the runs that a folder still lacks, and saves each as it ends."""

import math
import shlex
import sys
import warnings
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from mcfbench.experiments._sweep.builds import Builds, adopt, rebuilt
from mcfbench.experiments._sweep.cluster import ClusterPool
from mcfbench.experiments._sweep.disputes import find_disputes
from mcfbench.experiments._sweep.economy import Economy
from mcfbench.experiments._sweep.folder import Results, open_results
from mcfbench.experiments._sweep.grid import Code, Grid, Run, RunKey, plan
from mcfbench.experiments._sweep.manifest import amend_sweep, record_sweep, warn_of_other_processors
from mcfbench.experiments._sweep.pools import LocalPool, Pool
from mcfbench.experiments._sweep.rows import ANSWERED, OUT_OF_TIME, Row, RunStatus, key_of, make_row
from mcfbench.experiments._sweep.time_outs import TimeOuts, limit_of, may_spare

_LOOKAHEAD = 1000  # how far down the plan to look for a run that need not wait


@dataclass(frozen=True)
class Step:
    """`done` of the `total` runs are over, and `label` names one that is under way."""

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

    def has_failed(self) -> bool:
        """Whether no run gave an answer, and the time limit is not all that is to blame."""
        statuses = {row["status"] for row in self.rows}
        return statuses.isdisjoint(ANSWERED) and not statuses <= set(OUT_OF_TIME)


def run_sweep(
    grids: Iterable[Grid],
    folder: Path,
    *,
    jobs: int = 1,
    pin: bool = False,
    scheduler: str | None = None,
    retry: bool = False,
    rerun: Collection[Code] = (),
    spared: Collection[Code] = (),
    on_start: Callable[[Results], None] = lambda results: None,
    progress: Callable[[Step], None] = lambda step: None,
) -> Outcome:
    """Gives every run of the grids a row in the folder, but for those that the economy spares.

    Args:
        jobs: How many local processes run at once.
        pin: Keep each of them on a core of its own.
        scheduler: The address of a Dask scheduler, to use in their place.
        retry: Repeat the runs whose row holds no answer.
        rerun: Codes to treat as if they had been rebuilt.
        spared: Peers that are not stopped for being slower than the best.
        on_start: Is called under the folder's lock, once it is clear that the codes can run.
    """
    runs = plan(grids)
    with (
        open_results(folder) as results,
        closing(ClusterPool(scheduler) if scheduler else LocalPool(jobs, pin)) as pool,
    ):
        economy = Economy(runs, results.get, spared)
        needed = {*rerun, *(run.code for run in _due(runs, results, retry, economy))}
        builds = pool.prepare({run.code: run.code in needed for run in runs})
        _set_aside(results, builds, rerun)
        results.regroup(runs)
        on_start(results)

        pending = _due(runs, results, retry, economy)
        due = {run.key for run in pending}
        time_outs = TimeOuts(row for row in results if key_of(row) not in due)
        new: set[RunKey] = set()
        details = pool.details()
        if any(run.key not in due and results.get(run.key) for run in runs):
            warn_of_other_processors(folder, details)
        if pending:
            record_sweep(folder, shlex.join([Path(sys.argv[0]).name, *sys.argv[1:]]), details)

        def announce(run: Run) -> None:
            done = max(len(runs) - len(pending) - jobs, 0)
            progress(Step(done, len(runs), f"{run.instance.name}  {run.code.label}"))

        for row in _perform(pending, pool, builds, time_outs, economy, announce):
            old = results.get(key_of(row))
            if not (old and old["status"] == row["status"] == RunStatus.SKIPPED):
                results.save(row)
                new.add(key_of(row))
            if pool.details() != details:  # a worker has joined
                amend_sweep(folder, details := pool.details())

        rows = list(filter(None, (results.get(run.key) for run in runs)))
        return Outcome(rows, len(rows) - len(new), find_disputes(rows, earlier=results))


def _set_aside(results: Results, builds: Builds, rerun: Collection[Code]) -> None:
    changed = rebuilt(results, builds, results.folder)
    if earlier := results.set_aside({*changed, *rerun}):
        names = ", ".join(sorted({code.algorithm for code in changed or rerun}))
        why = f"there is a new build of {names}" if changed else f"running {names} again"
        warnings.warn(f"{why}; the earlier runs are now in {earlier}", stacklevel=1)
    adopt(list(results), builds, results.folder)


def _due(runs: list[Run], results: Results, retry: bool, economy: Economy) -> list[Run]:
    """All that an instance lacks, if any is worth doing, since one run can make another so."""
    lacking = [run for run in runs if _is_due(run, results.get(run.key), retry)]
    instances = {run.instance for run in lacking if economy.terms(run)}
    return [run for run in lacking if run.instance in instances]


def _is_due(run: Run, row: Row | None, retry: bool) -> bool:
    if row is None or row["status"] in (RunStatus.SKIPPED, RunStatus.STOPPED):
        return True  # its reason may no longer hold
    if row["status"] == RunStatus.TIME_LIMIT and limit_of(row) < run.time_limit:
        return True
    had_less_memory = float(row.get("memory_limit") or math.inf) < run.memory_limit
    if row["status"] == RunStatus.OUT_OF_MEMORY and had_less_memory:
        return True
    return retry and row["status"] not in ANSWERED


def _perform(
    pending: list[Run],
    pool: Pool,
    builds: Builds,
    time_outs: TimeOuts,
    economy: Economy,
    announce: Callable[[Run], None],
) -> Iterator[Row]:
    """Keeps the pool's slots full, and yields the rows, each to be saved before the next."""
    running: list[Run] = []
    left = Counter(run.instance for run in pending)

    def finish(run: Run) -> None:
        left[run.instance] -= 1
        if not left[run.instance]:
            pending[:0] = again = economy.unsettled(run.instance)
            left[run.instance] = len(again)

    while pending or running:
        slots = pool.slots()
        while len(running) < slots and (run := _take_next(pending, running)):
            if not (terms := economy.terms(run)):
                finish(run)
            elif reason := time_outs.reason_to_skip(make_row(run, {})):
                skipped = {"status": RunStatus.SKIPPED, "note": reason, "build": builds[run.code]}
                yield make_row(run, skipped)
                finish(run)
            else:
                pool.submit(terms)
                running.append(terms)
        if running:
            announce(running[0])
        for run, row in pool.collect() if pending or running else ():
            running.remove(run)
            if row is None:
                pending.insert(0, replace(run, stop_after=math.inf))
            else:
                time_outs.notice(row)
                yield row
                finish(run)


def _take_next(pending: list[Run], running: list[Run]) -> Run | None:
    for place, run in enumerate(islice(pending, _LOOKAHEAD)):
        if not any(may_spare(other, run) for other in running):
            return pending.pop(place)
    return None
