"""A generator whose only parameters are a size and a seed."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from numpy.random import RandomState

from mcfbench.generators._generator import MAX_SEED, Generator, parameter
from mcfbench.solver import Network
from mcfbench.solver._core import MAX_NODES


@dataclass(frozen=True)
class Synthetic(Generator):
    nodes: int = parameter("About how many nodes.")
    seed: int = parameter("Seed of the random numbers.")

    least_nodes: ClassVar[int] = 16
    most_nodes: ClassVar[int] = MAX_NODES  # fewer where the arcs would pass their limit

    def __post_init__(self) -> None:
        self._require("nodes", self.least_nodes, self.most_nodes)
        self._require("seed", 0, MAX_SEED)

    def generate(self) -> Network:
        return self._draw(RandomState(self.seed))

    @abstractmethod
    def _draw(self, random: RandomState) -> Network: ...
