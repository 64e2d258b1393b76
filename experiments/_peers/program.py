"""A peer that is the user's own program, such as CS2: it reads DIMACS and prints `s COST`."""

import re
import shlex
import shutil
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from subprocess import DEVNULL
from tempfile import TemporaryDirectory
from typing import IO

from mcfbench.experiments._peers.child import run_child
from mcfbench.experiments._peers.peer import Claim, PeerFailed
from mcfbench.solver import InputError, Network, write_dimacs
from mcfbench.solver._algorithms import Monitor

PROGRAM_PREFIX = "program:"

_FILE = "{}"
_ANSWER = re.compile(rb"\s*s\s+(infeasible|[-+]?\d+(?:\.\d*)?(?:e[-+]?\d{1,4})?)\s*", re.IGNORECASE)
_LONGEST_LINE = 4096


@dataclass(frozen=True)
class Program:
    """`name` is `program:COMMAND`. The file stands in for `{}`, or else is standard input."""

    name: str

    def require(self) -> None:
        executable = self._words()[0]
        if shutil.which(executable) is None:
            raise InputError(f"the program {executable!r} is not found, or is not executable")

    def claim(self, network: Network, monitor: Monitor, *, in_process: bool) -> Claim:
        words = self._words()
        with TemporaryDirectory(prefix="mcfbench-") as folder:
            path = Path(folder, "network.min")
            with path.open("w+b") as file:
                write_dimacs(network, file)
                file.seek(0)
                command = [word.replace(_FILE, str(path)) for word in words]
                with run_child(command, file if command == words else DEVNULL, monitor) as child:
                    answer = _last_answer(child.output)
                    if answer is None:
                        raise PeerFailed(f"{self.name} printed no `s COST` and {child.ending()}")
        return Claim(child.clock, cost=None if answer == "infeasible" else Decimal(answer))

    def _words(self) -> list[str]:
        try:
            words = shlex.split(self.name.removeprefix(PROGRAM_PREFIX))
        except ValueError as error:
            raise InputError(f"cannot split {self.name!r} into words: {error}") from None
        if not words:
            raise InputError(
                f"{PROGRAM_PREFIX} needs a command, as in '{PROGRAM_PREFIX}cs2 {_FILE}'"
            )
        return words


def _last_answer(output: IO[bytes]) -> str | None:
    answer = None
    while line := output.readline(_LONGEST_LINE):
        if match := _ANSWER.fullmatch(line):
            answer = match[1].decode().lower()
    return answer
