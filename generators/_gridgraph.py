"""GRIDGRAPH: its parameters, and its supply."""

from dataclasses import dataclass

from mcfbench.generators._generator import MAX_SEED, Generator, parameter
from mcfbench.generators._kernels import gridgraph
from mcfbench.solver import Network
from mcfbench.solver._analysis import shippable
from mcfbench.solver._core import INT32_MAX, MAX_NODES, total


@dataclass(frozen=True)
class Gridgraph(Generator):
    """A grid that must carry a maximum flow from its left side to its right (Resende).

    >>> Gridgraph(rows=4, columns=5, max_capacity=100, max_cost=10, seed=1).generate()
    <Network of 22 nodes and 39 arcs>
    """

    rows: int = parameter("Number of rows, each with an arc from the source and one to the sink.")
    columns: int = parameter("Number of columns.")
    max_capacity: int = parameter("Greatest capacity.")
    max_cost: int = parameter("Greatest cost.")
    seed: int = parameter("Seed of the random numbers.")

    def __post_init__(self) -> None:
        cells = MAX_NODES - 2
        self._require("rows", 2, cells // 3)
        self._require("columns", 3, cells // self.rows)
        self._require("max_capacity", 1, INT32_MAX)
        self._require("max_cost", 1, INT32_MAX)
        self._require("seed", 1, MAX_SEED)

    @property
    def rounds_every_step(self) -> bool:
        return True

    def generate(self) -> Network:
        tail, head, capacity, cost, supply = gridgraph.network(self)

        def carrying(amount: int) -> Network:
            supply[-2:] = amount, -amount
            return Network(tail, head, capacity, cost, supply)

        source = len(supply) - 2
        return carrying(shippable(carrying(total(capacity[tail == source]))))


class LemonGridgraph(Gridgraph):
    """GRIDGRAPH with the rounding that gives the published optima of the LEMON benchmark.

    Its files of two seeds have the original's rounding. In the others, a draw rounds the state to
    single precision and is exact from there, as if the original ran in wider registers. A few
    values in ten thousand then come out lower by 1.
    """

    @property
    def rounds_every_step(self) -> bool:
        return self.seed in (73460581, 37240194)
