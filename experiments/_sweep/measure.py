"""The program that a worker process runs: build an instance, time a solve, report, and again.

Each request is answered twice: with the instance's size just before the clock starts, and then
with the results.
"""

import fcntl
import gc
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from multiprocessing.connection import Connection

from mcfbench.experiments._peers import solve_with
from mcfbench.experiments._sweep.attempt import Results, failure, is_program, warm_up
from mcfbench.experiments._sweep.grid import Code, Run
from mcfbench.experiments._sweep.memory import PeakMemory
from mcfbench.experiments._sweep.rows import PART_PREFIX, RunStatus
from mcfbench.solver import Network
from mcfbench.solver._algorithms import load_wide_kernels
from mcfbench.solver._model import plain

_warm_up_once = cache(warm_up)


class Bench:
    """Holds the instance between its runs."""

    def __init__(self) -> None:
        self._network: Network | None = None

    def answers(self, run: Run, content: bytes | None) -> Iterator[Results]:
        """`content` is None if the instance is that of the last run."""
        try:
            if content is not None or self._network is None:
                self._network = None  # free the old one first
                self._network = run.instance.load(content or b"")
            _warm_up_once(run.code)
            yield {"n": self._network.n, "m": self._network.m}
            yield measure(self._network, run.code, run.time_limit)
        except Exception as error:
            yield failure(error)


def measure(network: Network, code: Code, time_limit: float) -> Results:
    gc.collect()
    memory = PeakMemory()
    solution = solve_with(
        network, code.algorithm, in_process=True, time_limit=time_limit, **code.options
    )
    seconds = solution.seconds["solve"]
    results: Results = {
        **solution.counts,
        **{PART_PREFIX + part: round(spent, 7) for part, spent in solution.parts.items()},
        "seconds": round(seconds, 7),
        "cpu_seconds": round(solution.seconds["cpu"], 7),
        "peak_mb": None if is_program(code) else memory.megabytes(),
    }
    if seconds > time_limit:
        return {**results, "status": RunStatus.TIME_LIMIT}
    exact = {"cost": solution.cost, "flow_value": solution.flow_value}
    results |= {column: plain(value) for column, value in exact.items() if value is not None}
    return {**results, "status": RunStatus(solution.status)}


def _end_with_parent(lifeline: int) -> None:
    """Has Linux end this process group once the parent's end of the pipe closes, mid-solve too."""
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpgrp())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def serve(sweep: Connection) -> None:
    warnings.simplefilter("ignore")  # those about a file were shown when the sweep began
    load_wide_kernels()
    bench = Bench()
    with suppress(EOFError, ConnectionError):
        while True:
            for answer in bench.answers(*sweep.recv()):
                sweep.send(answer)


if __name__ == "__main__":
    _end_with_parent(sys.stdin.fileno())
    serve(Connection(int(sys.argv[1])))
