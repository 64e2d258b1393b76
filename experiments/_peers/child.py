"""Runs a command so that neither it nor its children outlive the solve."""

import os
import signal
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from subprocess import PIPE, Popen
from tempfile import TemporaryFile
from typing import IO

from mcfbench.experiments._peers.peer import Stopwatch
from mcfbench.solver._algorithms import Monitor

_POLL_SECONDS = 0.05
_LAST_WORDS = 200  # bytes


@dataclass(frozen=True)
class Child:
    """A command that has ended. A negative status is the signal that killed it."""

    status: int
    clock: Stopwatch
    output: IO[bytes]
    errors: IO[bytes]

    def ending(self) -> str:
        """How it ended, and the last line of its standard error."""
        how = f"exited with status {self.status}"
        if self.status < 0:
            how = f"was killed by a signal ({signal.strsignal(-self.status)})"
        self.errors.seek(max(self.errors.seek(0, os.SEEK_END) - _LAST_WORDS, 0))
        lines = self.errors.read().decode(errors="replace").strip().splitlines()
        return ": ".join([how, *lines[-1:]])


@contextmanager
def run_child(command: list[str], stdin: IO[bytes] | int, monitor: Monitor) -> Iterator[Child]:
    """Waits for the command. If the monitor or Ctrl-C raises first, the command is killed."""
    with TemporaryFile() as output, TemporaryFile() as errors:
        with ThreadPoolExecutor(1) as waiter, _process_group() as group:
            started = time.perf_counter()
            process = Popen(command, stdin=stdin, stdout=output, stderr=errors, process_group=group)
            ended = waiter.submit(_reap, process, started)
            try:
                while wait([ended], _POLL_SECONDS).not_done:
                    monitor.poll()
            except BaseException:
                with suppress(ProcessLookupError):
                    os.kill(process.pid, signal.SIGKILL)  # in case it has left the group
                raise
        output.seek(0)
        yield Child(process.returncode, ended.result(), output, errors)


def _reap(process: Popen[bytes], started: float) -> Stopwatch:
    """Blocks in a thread, so that the end is timed exactly and not at the next poll."""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return Stopwatch(time.perf_counter() - started, usage.ru_utime + usage.ru_stime)


@contextmanager
def _process_group() -> Iterator[int]:
    """A new group, whose leader kills it when our pipe closes: even after `kill -9` of us."""
    with Popen(["/bin/sh", "-c", "read _; kill -9 0"], stdin=PIPE, process_group=0) as leader:
        try:
            yield leader.pid
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(leader.pid, signal.SIGKILL)
