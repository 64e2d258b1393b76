"""Spares the runs that cannot change a sweep's answer: slow peers, and repeats of long runs.

Only the best peer counts, so a peer is stopped once it has taken longer than that one. Its row
holds the bound. If the best peer's median later passes the bound, the stopped peer runs again.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from statistics import median

from mcfbench.experiments._sweep.grid import Code, Run, RunKey
from mcfbench.experiments._sweep.instances import Instance
from mcfbench.experiments._sweep.rows import ANSWERED, Row, RunStatus
from mcfbench.experiments._sweep.time_outs import limit_of

LEAST_SECONDS = 0.5  # a sooner stop would save less than the new worker costs
MARGIN = 1.15  # on the best time, whose median may yet come out higher
GROWTH = 10  # of the limit while no peer has finished, which starts from our own time


class Economy:
    """`row_of` gives the row that a run has so far. Codes in `spared` are never stopped."""

    def __init__(
        self,
        runs: Iterable[Run],
        row_of: Callable[[RunKey], Row | None],
        spared: Collection[Code] = (),
    ) -> None:
        self._row_of, self._spared = row_of, spared
        self._runs: defaultdict[Instance, dict[Code, list[Run]]] = defaultdict(dict)
        for run in runs:
            self._runs[run.instance].setdefault(run.code, []).append(run)

    def terms(self, run: Run) -> Run | None:
        """Gives the run with the time after which to stop it, or None if it is not worth doing."""
        may_stop = run.stop_slower and run.code.is_peer and run.code not in self._spared
        if not may_stop and run.repeat_for == math.inf:
            return run
        rows = self._rows(run.instance, run.code)
        if run.repeat > 1 and sum(_answered(rows)) >= run.repeat_for:
            return None
        if not may_stop or _answered(rows):
            return run
        stopped = [limit_of(row) for row in rows if row["status"] == RunStatus.STOPPED]
        bound, best = max(stopped, default=0), self._best(run.instance, of_peers=True)
        if bound >= best or (run.repeat > 1 and (stopped or not rows)):
            return None
        limit = MARGIN * best
        if best == math.inf:
            ours = self._best(run.instance, of_peers=False)
            limit = GROWTH * (bound or (ours if ours < math.inf else 0))
        limit = max(limit, LEAST_SECONDS)
        return replace(run, stop_after=limit) if limit < run.time_limit else run

    def unsettled(self, instance: Instance) -> list[Run]:
        """Gives the runs that were stopped or spared, and have become worth doing after all."""
        return [
            run
            for runs in self._runs[instance].values()
            for run in runs
            if run.stop_slower
            and ((row := self._row_of(run.key)) is None or row["status"] == RunStatus.STOPPED)
            and self.terms(run)
        ]

    def _rows(self, instance: Instance, code: Code) -> list[Row]:
        return list(filter(None, (self._row_of(run.key) for run in self._runs[instance][code])))

    def _best(self, instance: Instance, *, of_peers: bool) -> float:
        """The least median. A code that has failed, or has not finished, has none."""
        codes = (code for code in self._runs[instance] if code.is_peer == of_peers)
        every = (self._rows(instance, code) for code in codes)
        times = (_answered(rows) for rows in every if rows and len(_answered(rows)) == len(rows))
        return min(map(median, times), default=math.inf)


def _answered(rows: Iterable[Row]) -> list[float]:
    return [float(row["seconds"]) for row in rows if row["status"] in ANSWERED]
