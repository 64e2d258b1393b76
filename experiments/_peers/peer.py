"""What a peer is given, and what it gives back."""

import time
from dataclasses import dataclass
from decimal import Decimal
from typing import Protocol, Self

from mcfbench.solver import InputError, Network
from mcfbench.solver._algorithms import Monitor
from mcfbench.solver._model import Integers, magnitude, total


class Unsupported(InputError):
    """The network is beyond what the peer can take."""


class PeerFailed(InputError):
    """The peer crashed, or gave no answer."""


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


@dataclass(frozen=True, eq=False)
class Claim:
    """An optimal flow or an optimal cost, yet to be checked. With neither, it says "infeasible"."""

    clock: Stopwatch
    flow: Integers | None = None
    cost: Decimal | None = None


class Peer(Protocol):
    @property
    def name(self) -> str: ...

    def require(self) -> None:
        """Raises InputError, saying what to do, if the peer cannot run here."""

    def claim(self, network: Network, monitor: Monitor, *, in_process: bool) -> Claim:
        """Solves a network in normal form, which has at least one arc."""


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
