"""Runs plans side by side in threads, takes the first answer, and stops the others."""

import os
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue

from mcfbench.solver._core import Answer
from mcfbench.solver._engines import Monitor

Plan = Callable[[Monitor], Answer]

_SECONDS_BETWEEN_POLLS = 0.05
_NICENESS = 10  # a tenth of a shared core; with less, the favourite would wait long for the GIL


def has_two_cores() -> bool:
    """On one core, a race would only halve the winner's speed."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return (cores or 1) > 1


def race(plans: Sequence[Plan], monitor: Monitor) -> Answer:
    """The first plan is the favourite: on a busy machine, the others give way to it.

    The calling thread only waits, so it can answer Ctrl-C and watch the time limit.
    """
    finished: SimpleQueue[tuple[Monitor, Answer | Exception]] = SimpleQueue()
    lanes = [Monitor() for _ in plans]

    def run(plan: Plan, lane: Monitor) -> None:
        try:
            if lane is not lanes[0]:
                _give_way()
            finished.put((lane, plan(lane)))
        except Exception as error:  # Infeasible is an answer too
            finished.put((lane, error))

    threads = [threading.Thread(target=run, args=pair) for pair in zip(plans, lanes, strict=True)]
    try:
        for thread in threads:
            thread.start()
        winner, outcome = _first(finished, monitor)
    finally:
        for lane in lanes:
            lane.cancelled[0] = 1
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join()
    monitor.algorithm = winner.algorithm
    monitor.add(winner)
    monitor.log += winner.log
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _give_way() -> None:
    if sys.platform == "linux":  # elsewhere, a priority belongs to the whole process
        with suppress(OSError):
            os.nice(_NICENESS)


def _first(
    finished: SimpleQueue[tuple[Monitor, Answer | Exception]], monitor: Monitor
) -> tuple[Monitor, Answer | Exception]:
    while True:
        try:
            return finished.get(timeout=_SECONDS_BETWEEN_POLLS)
        except Empty:
            monitor.poll()
