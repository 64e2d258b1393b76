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

from mcfbench.experiments._peers import PROGRAM_PREFIX, PeerFailed, solve_with
from mcfbench.experiments._sweep.grid import Code, Run
from mcfbench.experiments._sweep.memory import PeakMemory
from mcfbench.experiments._sweep.rows import PART_PREFIX, RunStatus
from mcfbench.solver import CertificateError, InputError, Network, Solution
from mcfbench.solver._algorithms import load_wide_kernels
from mcfbench.solver._model import plain

Results = dict[str, object]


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
            _warm_up(run.code)
            yield {"n": self._network.n, "m": self._network.m}
            yield measure(self._network, run.code, run.time_limit)
        except MemoryError:
            yield {"status": RunStatus.OUT_OF_MEMORY}
        except CertificateError as error:
            yield {"status": RunStatus.WRONG, "note": str(error)}
        except PeerFailed as error:
            yield {"status": RunStatus.CRASHED, "note": str(error)}
        except InputError as error:
            yield {"status": RunStatus.UNSUPPORTED, "note": str(error)}
        except Exception as error:
            yield {"status": RunStatus.CRASHED, "note": f"{type(error).__name__}: {error}"}


def measure(network: Network, code: Code, time_limit: float) -> Results:
    gc.collect()
    memory = PeakMemory()
    solution = _solve(network, code, time_limit)
    seconds = solution.seconds["solve"]
    results: Results = {
        **solution.counts,
        **{PART_PREFIX + part: round(spent, 7) for part, spent in solution.parts.items()},
        "seconds": round(seconds, 7),
        "cpu_seconds": round(solution.seconds["cpu"], 7),
        "peak_mb": None if _is_program(code) else memory.megabytes(),
    }
    if seconds > time_limit:
        return {**results, "status": RunStatus.TIME_LIMIT}
    exact = {"cost": solution.cost, "flow_value": solution.flow_value}
    results |= {column: plain(value) for column, value in exact.items() if value is not None}
    return {**results, "status": RunStatus(solution.status)}


def _solve(network: Network, code: Code, time_limit: float) -> Solution:
    return solve_with(
        network, code.algorithm, in_process=True, time_limit=time_limit, **code.options
    )


def _is_program(code: Code) -> bool:
    """A user's program has a new process for each run, and so memory and imports of its own."""
    return code.algorithm.startswith(PROGRAM_PREFIX)


@cache
def _warm_up(code: Code) -> None:
    """Keeps imports and first calls out of the timing, and their objects out of collections."""
    if not _is_program(code):
        _solve(Network([0, 0, 1], [1, 2, 2], [4, 1, 4], [1, 1, 2], [3, 0, -3]), code, 60)
    gc.freeze()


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
