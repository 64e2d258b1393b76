"""What a peer is given, and what it gives back."""

import os
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Protocol, Self

from mcfbench.solver import InputError, Network
from mcfbench.solver._core import Integers, magnitude, total
from mcfbench.solver._engines import Monitor


class Unsupported(InputError):
    """The network is beyond what the peer can take."""


class PeerFailed(InputError):
    """The peer crashed, or gave no answer."""


class OutOfMemory(PeerFailed):
    """The code passed its memory limit, or the system had no more for it."""


@dataclass
class Stopwatch:
    """Times a `with` block, which holds the peer's own work and none of ours."""

    wall: float = 0
    cpu: float = 0

    def __enter__(self) -> Self:
        self._started = time.perf_counter(), time.process_time()
        return self

    def __exit__(self, *exception: object) -> None:
        self.wall += time.perf_counter() - self._started[0]
        self.cpu += time.process_time() - self._started[1]


@dataclass(frozen=True)
class Usage:
    """What a whole process took. `waiting` is the share of its time that it waited for a core."""

    clock: Stopwatch
    megabytes: float
    waiting: float


@dataclass(frozen=True, eq=False)
class Claim:
    """An optimal flow or an optimal cost, yet to be checked. With neither, it says "infeasible".

    The rest is for programs. `digits` is how many of the cost's digits count, if not all.
    `silence` is the error to raise if a program gave no answer although there is a flow.
    """

    clock: Stopwatch
    flow: Integers | None = None
    cost: Decimal | None = None
    digits: int | None = None
    counts: Mapping[str, float] = field(default_factory=dict)
    usage: Usage | None = None
    silence: Exception | None = None

    def is_rounded(self) -> bool:
        return bool(self.cost and self.digits and self.cost.adjusted() >= self.digits)

    def agrees_with(self, optimum: int) -> bool:
        if self.cost and self.digits and self.is_rounded():
            return bool(abs(self.cost - optimum) <= 10 ** (self.cost.adjusted() + 1 - self.digits))
        return self.cost == optimum


class Peer(Protocol):
    @property
    def name(self) -> str: ...

    def require(self) -> None:
        """Raises InputError, saying what to do, if the peer cannot run here."""

    def build(self) -> str:
        """A digest that changes when the peer is rebuilt or upgraded."""

    def claim(self, network: Network, monitor: Monitor, *, in_process: bool) -> Claim:
        """Solves a network in standard form. That of a library has at least one arc."""


@contextmanager
def scratch_file(content: bytes, suffix: str) -> Iterator[Path]:
    """A temporary file. If it cannot be written, the error names it."""
    descriptor, name = tempfile.mkstemp(suffix, "mcfbench-")
    try:
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.write(content)
        except OSError as error:
            cause = f"{error.strerror}; set TMPDIR to a folder with more room"
            raise OSError(error.errno, cause, name) from None
        del content
        yield Path(name)
    finally:
        Path(name).unlink(missing_ok=True)


def volume(network: Network) -> int:
    """A bound on every flow and excess, and on any sum of them."""
    return total(network.capacity) + total(network.supply[network.supply > 0])


def path_cost(network: Network) -> int:
    """A bound on the cost of any path."""
    return network.n * magnitude(network.cost)


def require_range(peer: str, network: Network, *, volume_bits: int, path_bits: int) -> None:
    for what, value, bits in [
        ("the total of capacities and supplies", volume(network), volume_bits),
        ("nodes × largest cost", path_cost(network), path_bits),
    ]:
        if value >= 2**bits:
            raise Unsupported(
                f"{peer} cannot take this network: {what} is {value}, and must be below "
                f"2^{bits}; the built-in algorithms have no such limit"
            )
