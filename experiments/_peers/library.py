"""A peer that is a Python library."""

import os
import pickle
import sys
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec

from mcfbench.experiments._peers.builds import library_build
from mcfbench.experiments._peers.child import run_child
from mcfbench.experiments._peers.peer import Claim, PeerFailed, Stopwatch, Unsupported, scratch_file
from mcfbench.solver import InputError, Network
from mcfbench.solver._engines import Monitor


@dataclass(frozen=True)
class Library:
    """`function` is in this package. From (network, clock) it gives a flow, or None if none exists.

    Its module is imported only when it runs, so it may import the library at the top.
    """

    name: str
    summary: str
    package: str
    function: str
    stopwatch: Callable[[], Stopwatch] = Stopwatch

    def require(self) -> None:
        if find_spec(self.package) is None:
            raise InputError(
                f"{self.name} needs the package {self.package}; "
                f"run `pip install {self.package}`, or install mcfbench[peers] for all the peers"
            )

    def build(self) -> str:
        return library_build(self.package)

    def claim(self, network: Network, monitor: Monitor, *, in_process: bool) -> Claim:
        if in_process:
            return self._call(network)
        # A library neither polls nor heeds Ctrl-C, so only a process of its own can be stopped.
        command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]
        output = bytearray()
        with (
            scratch_file(pickle.dumps((self, network)), ".pickle") as path,
            path.open("rb") as file,
        ):
            child = run_child(command, file, monitor, output.extend, scratch=str(path))
        if child.status != 0:
            raise child.failure(self.name)
        reply: Claim | Exception = pickle.loads(output)
        if isinstance(reply, Exception):
            raise reply
        return reply

    def _call(self, network: Network) -> Claim:
        module, function = self.function.split(".")
        clock = self.stopwatch()
        try:
            flow = getattr(import_module(f"{__package__}.{module}"), function)(network, clock)
        except (Unsupported, MemoryError):
            raise
        except Exception as error:
            raise PeerFailed(f"{self.name} failed: {error}") from error
        return Claim(clock, flow)


def serve() -> None:
    """The child's side: a request on standard input, and the reply on standard output."""
    library, network = pickle.load(sys.stdin.buffer)
    with os.fdopen(os.dup(1), "wb") as output:
        os.dup2(2, 1)  # whatever the library prints must stay out of the reply
        try:
            reply = library._call(network)
        except (InputError, MemoryError) as error:
            reply = error
        pickle.dump(reply, output, pickle.HIGHEST_PROTOCOL)
