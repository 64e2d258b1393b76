"""A peer that is the user's own program: it reads DIMACS and prints `s COST`."""

import io
import math
import re
import shlex
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from subprocess import DEVNULL
from typing import Self

import numpy as np

from mcfbench.experiments._peers.builds import program_build
from mcfbench.experiments._peers.child import Child, Limits, Sink, run_child
from mcfbench.experiments._peers.peer import Claim, Stopwatch, scratch_file
from mcfbench.experiments._peers.transcript import Transcript
from mcfbench.solver import InputError, Network, write_dimacs
from mcfbench.solver._engines import Monitor

PROGRAM_PREFIX = "program:"

_FILE = "{}"
_SPELLING = re.compile(rf"(?:(?!{PROGRAM_PREFIX})([^=,]*?)\s*=\s*)?{PROGRAM_PREFIX}(.*)", re.DOTALL)
_SHELL_STATUSES = 126  # from here up, a shell is telling of a command that it lost


@dataclass(frozen=True)
class Program:
    """The file stands in for `{}` in the command, or else is standard input."""

    name: str
    command: str
    megabytes: float = field(default=math.inf, compare=False)

    @classmethod
    def spelled(cls, text: str) -> Self | None:
        """From `NAME=program:COMMAND`, or `program:COMMAND`, which is then the name too."""
        match = _SPELLING.fullmatch(text)
        return cls(text if match[1] is None else match[1].strip(), match[2]) if match else None

    @property
    def spelling(self) -> str:
        bare = PROGRAM_PREFIX + self.command
        return bare if self.name == bare else f"{self.name}={bare}"

    def require(self) -> None:
        executable = self._words()[0]
        if shutil.which(executable) is None:
            hint = f"; try ./{executable}" if shutil.which(f"./{executable}") else ""
            raise InputError(f"the program {executable!r} is not found, or is not executable{hint}")

    def build(self) -> str:
        return program_build(self._words())

    def claim(self, network: Network, monitor: Monitor, *, in_process: bool) -> Claim:
        seconds = math.inf
        if in_process and monitor.time_limit is not None:  # it starts with the program
            seconds, monitor.time_limit = monitor.time_limit, None
        with _written(network) as path:
            return self._run(path, monitor, seconds, len)

    def claim_on(self, content: bytes, seconds: float, output: Sink) -> Claim:
        """Gives the program a file as it is. Raises Stopped if it has not ended in that time."""
        with scratch_file(content, ".min") as path:
            return self._run(path, Monitor(), seconds, output)

    def _run(self, path: Path, monitor: Monitor, seconds: float, output: Sink) -> Claim:
        words, said, limits = self._words(), Transcript(), Limits(seconds, self.megabytes)

        def hear(chunk: bytes) -> None:
            said.hear_output(chunk)
            output(chunk)

        with path.open("rb") as file:
            command = [word.replace(_FILE, str(path)) for word in words]
            stdin = file if command == words else DEVNULL
            sinks = hear, said.hear_errors
            child = run_child(command, stdin, monitor, *sinks, limits=limits, scratch=str(path))
        said.finish(child.status)
        return self._claim(said, child)

    def _claim(self, said: Transcript, child: Child) -> Claim:
        """Only "infeasible" may come with a status other than 0."""
        if child.status != 0 and not (said.infeasible and 0 < child.status < _SHELL_STATUSES):
            raise child.failure(self.name)
        whole = child.usage.clock
        own = said.own_seconds(whole.wall)
        is_silent = said.cost is None and not said.infeasible
        return Claim(
            whole if own is None else Stopwatch(own, whole.cpu),
            cost=said.cost,
            digits=said.digits,
            counts=said.counts,
            usage=child.usage,
            silence=child.failure(self.name, "printed no `s COST` and ") if is_silent else None,
        )

    def _words(self) -> list[str]:
        try:
            words = shlex.split(self.command)
        except ValueError as error:
            raise InputError(f"cannot split {self.command!r} into words: {error}") from None
        if not words:
            raise InputError(
                f"{PROGRAM_PREFIX} needs a command, as in '{PROGRAM_PREFIX}cs2', which reads "
                f"standard input, or 'mine={PROGRAM_PREFIX}./mine {_FILE}', which reads a file"
            )
        return words


@contextmanager
def _written(network: Network) -> Iterator[Path]:
    """A file that strict readers take too: it has an `n` line, and arcs at its end nodes."""
    text = io.BytesIO()
    write_dimacs(_with_arcs_at_ends(network), text)
    content = text.getvalue()
    if not network.supply.any():
        content = content.replace(b"\na ", b"\nn 1 0\na ", 1)
    with scratch_file(content, ".min") as path:
        del text, content
        yield path


def _with_arcs_at_ends(network: Network) -> Network:
    """Adds an arc with no capacity from the first node to the last, if either has none."""
    ends = network.tail, network.head
    if all(any(node in column for column in ends) for node in (0, network.n - 1)):
        return network
    supply = np.pad(network.supply, (0, max(2 - network.n, 0)))
    columns = zip((*ends, network.capacity, network.cost), (0, len(supply) - 1, 0, 0), strict=True)
    tail, head, capacity, cost = (np.append(column, last) for column, last in columns)
    return Network(tail, head, capacity, cost, supply)
