"""Keeps each job of `peers.py` on a core of its own, where the system allows that."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

from mcfbench.solver import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")

_CAN_PIN = hasattr(os, "sched_setaffinity")


def choose_cores(jobs: int) -> list[int]:
    """The last that this process may use."""
    cores = sorted(os.sched_getaffinity(0) if _CAN_PIN else range(os.cpu_count() or 1))
    if not 1 <= jobs <= len(cores):
        raise InputError(f"--jobs must be from 1 to {len(cores)}, the number of cores, not {jobs}")
    return cores[-jobs:]


def on_cores(
    cores: list[int], work: Callable[[Task], Result], tasks: Iterable[Task]
) -> Iterator[Result]:
    """The results, in the order of the tasks."""
    context = multiprocessing.get_context("fork")
    free = context.SimpleQueue()
    for core in cores:
        free.put(core)

    def settle() -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C is for the main process to report
        if _CAN_PIN:
            os.sched_setaffinity(0, {free.get()})

    with ProcessPoolExecutor(len(cores), context, settle) as pool:
        yield from pool.map(work, tasks)
