"""One timed run of `peers.py`, in a forked process.

The fork already holds the network and the libraries, so a run that is killed costs no reloading.
"""

import multiprocessing
import signal
import time
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection
from typing import Self

from peers_contest import Timing

from mcfbench.experiments._peers import PEERS, PROGRAM_PREFIX, Stopwatch, require, solve_with
from mcfbench.experiments._sweep import (
    Code,
    RunStatus,
    cause_of_death,
    failure,
    release_free_memory,
    untimed_seconds,
    warm_up,
)
from mcfbench.solver import Network
from mcfbench.solver._engines import load_wide_kernels

_ALARMS = signal.SIGALRM, signal.SIGPROF  # those of ITIMER_REAL and ITIMER_PROF


@dataclass(kw_only=True)
class Alarm(Stopwatch):
    """Has the system end this process if the timed block lasts for `limit` seconds."""

    limit: float
    timer: int

    def __enter__(self) -> Self:
        signal.setitimer(self.timer, self.limit)
        self._thread_started = time.thread_time()
        return super().__enter__()

    def __exit__(self, *exception: object) -> None:
        super().__exit__(*exception)
        # While a processor timer runs, Linux moves the process's own clock only in whole ticks.
        self.cpu = time.thread_time() - self._thread_started
        signal.setitimer(self.timer, 0)


def prepare(code: str) -> None:
    """Refuses a code that cannot run, and loads all that it needs before any fork."""
    require(code)
    load_wide_kernels()
    warm_up(Code(code))


def time_apart(network: Network, code: str, limit: float, *, cpu: bool) -> Timing:
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)
    child = context.Process(target=_serve, args=(writer, network, code, limit, cpu))
    child.start()
    writer.close()
    try:
        timing: Timing = reader.recv()
        return timing
    except EOFError:
        child.join()
        status = child.exitcode or 0
        if -status in _ALARMS:
            return Timing(RunStatus.TIME_LIMIT, limit)
        return _failed(cause_of_death(status))
    finally:
        child.kill()
        child.join()
        reader.close()


def _serve(writer: Connection, network: Network, code: str, limit: float, cpu: bool) -> None:
    for fatal in (*_ALARMS, signal.SIGINT):
        signal.signal(fatal, signal.SIG_DFL)
    try:
        # The first write to a page of the parent copies it. These keep that out of the timing.
        warm_up(Code(code))
        release_free_memory()
        writer.send(_time(network, code, limit, cpu))
    except Exception as error:
        writer.send(_failed(failure(error)))


def _time(network: Network, code: str, limit: float, cpu: bool) -> Timing:
    if code in PEERS:
        alarm = partial(Alarm, limit=limit, timer=signal.ITIMER_PROF if cpu else signal.ITIMER_REAL)
        solution = solve_with(network, code, in_process=True, stopwatch=alarm)
    else:
        spare = untimed_seconds(network.m) if code.startswith(PROGRAM_PREFIX) else 0
        solution = solve_with(network, code, in_process=True, time_limit=limit + spare)
    status = RunStatus(solution.status)
    if status == RunStatus.TIME_LIMIT:
        return Timing(status, limit)
    optimum = solution.flow_value if network.terminals else solution.cost
    answer = str(status if optimum is None else optimum)
    return Timing(status, solution.seconds["cpu" if cpu else "solve"], answer)


def _failed(results: dict[str, object]) -> Timing:
    return Timing(RunStatus(str(results["status"])), note=str(results.get("note", "")))
