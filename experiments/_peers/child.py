"""Runs a command so that neither it nor its children outlive the solve.

Its output comes through pipes, so a full disk cannot cut it short.
"""

import errno
import math
import os
import re
import selectors
import shutil
import signal
import socket
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from subprocess import PIPE, Popen
from typing import IO

from mcfbench.experiments._peers.peer import OutOfMemory, PeerFailed, Stopwatch, Usage
from mcfbench.experiments._peers.processes import MemoryKills, Watch, descendants
from mcfbench.experiments._peers.transcript import plain_text
from mcfbench.solver._engines import Monitor, Stopped

Sink = Callable[[bytes], object]

_LAUNCHER = [sys.executable, "-I", "-S", str(Path(__file__).with_name("launcher.py"))]
_POLL_SECONDS = 0.02
_CHUNK = 1 << 20
_KEPT_BYTES, _QUOTED_LINES, _QUOTED_LETTERS = 4096, 3, 300  # of the end of standard error
_NO_MEMORY = re.compile(
    r"bad_alloc|MemoryError|out of memory|cannot allocate memory|memory allocation of"
    r"|no memory available",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Limits:
    """For the command's own process, from its start."""

    seconds: float = math.inf
    megabytes: float = math.inf


@dataclass(frozen=True)
class Child:
    """A command that has ended. A negative status is the signal that killed it."""

    status: int
    usage: Usage
    last_words: str
    killed_for_memory: bool

    def failure(self, name: str, what: str = "") -> Exception:
        """The error that says how it ended, after `what` it did."""
        how = f"exited with status {self.status}"
        if self.status < 0:
            how = f"was killed by {signal_name(-self.status)}"
        message = ": ".join(filter(None, [f"{name} {what}{how}", self.last_words]))
        if os.strerror(errno.ENOSPC) in self.last_words:
            return OSError(errno.ENOSPC, f"a disk is full: {message}")
        if self.killed_for_memory or _NO_MEMORY.search(self.last_words):
            return OutOfMemory(f"{name} ran out of memory, and {message.removeprefix(f'{name} ')}")
        return PeerFailed(message)


def signal_name(number: int) -> str:
    """Such as `SIGSEGV (Segmentation fault)`."""
    names = {int(known): known.name for known in signal.Signals}
    return f"{names.get(number, f'signal {number}')} ({signal.strsignal(number)})"


def run_child(
    command: list[str],
    stdin: IO[bytes] | int,
    monitor: Monitor,
    output: Sink,
    errors: Sink = len,
    *,
    limits: Limits | None = None,
    scratch: str = "",
) -> Child:
    """Waits for the command. If a limit, the monitor or Ctrl-C raises first, it is killed.

    `scratch` is a file to delete even if this process is killed meanwhile.
    """
    limits, kills = limits or Limits(), MemoryKills()
    report, tail = bytearray(), bytearray()

    def keep_tail(chunk: bytes) -> None:
        errors(chunk)
        tail[:] = (tail + chunk)[-_KEPT_BYTES:]

    with _launched(command, stdin, scratch) as (launcher, line), _Pump() as pump:
        pump.connect({line: report.extend, launcher.stdout: output, launcher.stderr: keep_tail})
        watch, deadline = Watch(launcher.pid), math.inf
        for _ in pump.turns(lambda: report.count(b"\n") == 2 or launcher.poll() is not None):
            monitor.poll()
            if report:  # the command has started
                deadline = min(deadline, time.perf_counter() + limits.seconds)
                watch.look()
            require_within(watch.megabytes, limits.megabytes)
            if time.perf_counter() > deadline:
                raise Stopped
        _kill(launcher)
        pump.drain()

    ending = report.decode().split()[1:] or f"{launcher.returncode} 0 0 0 nan".split()
    status, wall, cpu, peak_bytes, queued = map(float, ending)
    megabytes, waiting = max(peak_bytes / 1e6, watch.megabytes), max(queued, watch.queued)
    usage = Usage(Stopwatch(wall, cpu), megabytes, waiting / (wall or 1))
    require_within(usage.megabytes, limits.megabytes)
    for_memory = status == -signal.SIGKILL and kills.happened()
    return Child(int(status), usage, _last_words(tail), for_memory)


def require_within(megabytes: float, limit: float) -> None:
    if megabytes > limit:
        raise OutOfMemory(f"passed the memory limit of {limit:g} MB")


@contextmanager
def _launched(
    command: list[str], stdin: IO[bytes] | int, scratch: str
) -> Iterator[tuple[Popen[bytes], socket.socket]]:
    line, theirs = socket.socketpair()
    with line, theirs:
        arguments = [str(theirs.fileno()), scratch, shutil.which(command[0]) or command[0]]
        with Popen(
            [*_LAUNCHER, *arguments, *command],
            stdin=stdin,
            stdout=PIPE,
            stderr=PIPE,
            pass_fds=[theirs.fileno()],
            process_group=0,
        ) as launcher:
            try:
                yield launcher, line
            finally:
                _kill(launcher)


def _kill(launcher: Popen[bytes]) -> None:
    """Its group, and those of its descendants that have left the group."""
    for pid in [*(descendants(launcher.pid) if launcher.returncode is None else []), -launcher.pid]:
        with suppress(ProcessLookupError, PermissionError):
            os.kill(pid, signal.SIGKILL)


class _Pump(selectors.DefaultSelector):
    """Moves what arrives on some pipes to their sinks."""

    def connect(self, sinks: dict[IO[bytes] | socket.socket | None, Sink]) -> None:
        for pipe, sink in sinks.items():
            if pipe is not None:
                self.register(pipe, selectors.EVENT_READ, sink)

    def turns(self, has_ended: Callable[[], bool]) -> Iterator[None]:
        """Goes on until the end, and gives the caller a turn every so often."""
        turn = time.perf_counter()
        while not has_ended():
            if time.perf_counter() >= turn:
                yield
                turn = time.perf_counter() + _POLL_SECONDS
            self._move(_POLL_SECONDS)

    def _move(self, timeout: float) -> bool:
        ready = self.select(timeout)
        for key, _ in ready:
            if chunk := os.read(key.fd, _CHUNK):
                key.data(chunk)
            else:
                self.unregister(key.fileobj)
        return bool(ready)

    def drain(self) -> None:
        """Takes what the pipes hold. A process that got away could write for ever."""
        for _ in range(100):
            if not self._move(0):
                break


def _last_words(tail: bytearray) -> str:
    lines = [line.strip() for line in plain_text(bytes(tail)).splitlines() if line.strip()]
    return " / ".join(lines[-_QUOTED_LINES:])[-_QUOTED_LETTERS:]
