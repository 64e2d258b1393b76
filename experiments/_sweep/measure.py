"""The program that a worker process runs: build an instance, time a solve, report, and again.

A request is answered in stages, so that the sweep can watch the limits of just the timed part.
"""

import errno
import gc
import math
import os
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from multiprocessing.connection import Connection

from mcfbench.experiments._peers import (
    NEVER_CALLED,
    Claim,
    Stopwatch,
    build_of,
    queued_seconds,
    require_within,
    solve_with,
)
from mcfbench.experiments._sweep.alarm import Alarm
from mcfbench.experiments._sweep.attempt import (
    Results,
    Stage,
    failure,
    is_program,
    stopped,
    untimed_seconds,
    warm_up,
)
from mcfbench.experiments._sweep.grid import Code, Run
from mcfbench.experiments._sweep.memory import PeakMemory
from mcfbench.experiments._sweep.repetition import steadied
from mcfbench.experiments._sweep.rows import PART_PREFIX, Clock, Proof, RunStatus, count_column
from mcfbench.solver import Network, Solution, Status
from mcfbench.solver._core import plain
from mcfbench.solver._engines import load_wide_kernels
from mcfbench.solver._strategy import ALGORITHMS

Tell = Callable[[Stage, Results], None]

_warm_up_once = cache(warm_up)
_loaded_build = cache(build_of)


class Bench:
    """Holds the instance between its runs."""

    def __init__(self) -> None:
        self._network: Network | None = None

    def perform(self, run: Run, build: str, content: bytes | None, tell: Tell) -> None:
        """`content` is None if the instance is that of the last run."""
        try:
            results = self._attempt(run, content, tell)
        except OSError as error:  # such as a full disk, for which no code is to blame
            where = f"{error.filename}: " if error.filename else ""
            return tell(Stage.HALTED, {"note": f"{where}{error.strerror or error}"})
        if _build(run.code) != build:
            return tell(Stage.HALTED, {"note": f"{run.code.algorithm} changed during the sweep"})
        return tell(Stage.ENDED, results)

    def _attempt(self, run: Run, content: bytes | None, tell: Tell) -> Results:
        try:
            if content is not None or self._network is None:
                self._network = None  # free the old one first
                self._network = run.instance.load(content or b"")
            _warm_up_once(run.code)
            return measure(self._network, run, tell)
        except OSError as error:
            if error.errno != errno.ENOMEM:
                raise
            return failure(MemoryError())
        except Exception as error:
            return failure(error)


def _build(code: Code) -> str:
    """A program is started anew for each run. Other code stays as this process loaded it."""
    if is_program(code):
        return build_of(code.spelling)
    return _loaded_build("auto" if code.algorithm in ALGORITHMS else code.algorithm)


def measure(network: Network, run: Run, tell: Tell) -> Results:
    claims: list[Claim] = []

    def on_claim(claim: Claim) -> None:
        claims.append(claim)
        tell(Stage.CHECKING, {})

    gc.collect()
    memory = PeakMemory()
    tell(Stage.STARTING, {"n": network.n, "m": network.m, "resident": memory.start / 1e6})
    started, queued = time.perf_counter(), queued_seconds(os.getpid())

    limit, alarm = run.time_limit, partial(Alarm, limit=run.stop_after)
    if is_program(run.code):  # its limit also covers reading the file
        limit = min(limit, run.stop_after + untimed_seconds(network.m))

    def solve(network: Network) -> Solution:
        return solve_with(
            network,
            run.code.spelling,
            in_process=True,
            stopwatch=alarm if run.stop_after < math.inf else Stopwatch,
            time_limit=limit,
            memory_limit=run.memory_limit,
            on_claim=on_claim,
            **run.code.options,
        )

    solution, repetition = solve(network), Results()
    if run.least_seconds and run.code.algorithm in ALGORITHMS:
        solution, repetition = steadied(solve, network, solution, run.least_seconds)
    waiting = (queued_seconds(os.getpid()) - queued) / (time.perf_counter() - started)
    if solution.status == Status.TIME_LIMIT and run.code.algorithm not in ALGORITHMS:
        late: Results = {"status": RunStatus.TIME_LIMIT, "seconds": run.time_limit}
        return stopped(run) if limit < run.time_limit else late
    if not claims and run.code.algorithm not in ALGORITHMS:
        return {"status": RunStatus.UNSUPPORTED, "note": f"it {NEVER_CALLED}"}

    if claims and claims[0].usage:
        return _of_solution(solution, run.time_limit) | _of_program(claims[0], solution)
    require_within(peak := memory.megabytes(), run.memory_limit)
    usage = {
        "clock": Clock.CALL if claims else Clock.SOLVE,
        "peak_mb": peak,
        "waiting": round(waiting, 3),
    }
    return {**solution.counts, **_of_solution(solution, run.time_limit), **usage, **repetition}


def _of_solution(solution: Solution, time_limit: float) -> Results:
    seconds = solution.seconds["solve"]
    results: Results = {
        **{PART_PREFIX + part: round(spent, 7) for part, spent in solution.parts.items()},
        "seconds": round(seconds, 7),
        "cpu_seconds": round(solution.seconds["cpu"], 7),
    }
    if seconds > time_limit or solution.status == Status.TIME_LIMIT:
        return {**results, "status": RunStatus.TIME_LIMIT}
    exact = {"cost": solution.cost, "flow_value": solution.flow_value}
    results |= {column: plain(value) for column, value in exact.items() if value is not None}
    proof = Proof.FLOW if solution.status == Status.OPTIMAL else Proof.STATUS
    return {**results, "status": RunStatus(solution.status), "proof": proof}


def _of_program(claim: Claim, solution: Solution) -> Results:
    assert claim.usage
    results: Results = {
        **{count_column(name): count for name, count in claim.counts.items()},
        "clock": Clock.PROCESS if claim.clock is claim.usage.clock else Clock.REPORTED,
        "process_seconds": round(claim.usage.clock.wall, 7),
        "peak_mb": round(claim.usage.megabytes, 2),
        "waiting": round(claim.usage.waiting, 3),
    }
    if solution.status == Status.OPTIMAL:
        results["proof"] = Proof.ROUNDED_COST if claim.is_rounded() else Proof.COST
    return results


def _end_with_parent(scratch: str) -> subprocess.Popen[bytes]:
    """A shell that clears up, and kills this process group, once our standard input is closed.

    A thread would not do, since a library may hold the GIL for as long as it solves.
    """
    return subprocess.Popen(["/bin/sh", "-c", 'read line; rm -rf "$0"; kill -s KILL 0', scratch])


def serve(sweep: Connection) -> None:
    warnings.simplefilter("ignore")  # those about a file were shown when the sweep began
    load_wide_kernels()
    _loaded_build("auto")  # while the files are still those that were loaded
    bench = Bench()
    with suppress(EOFError, ConnectionError):
        while True:
            run, build, content = sweep.recv()
            bench.perform(run, build, content, lambda *answer: sweep.send(answer))


if __name__ == "__main__":
    tempfile.tempdir = sys.argv[2]
    _watchdog = _end_with_parent(sys.argv[2])
    serve(Connection(int(sys.argv[1])))
