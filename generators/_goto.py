"""GOTO: its parameters, and the shape of its torus."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass

from mcfbench.generators._generator import MAX_SEED, Generator, parameter
from mcfbench.generators._kernels import goto
from mcfbench.solver import Network
from mcfbench.solver._core import INT32_MAX, MAX_ARCS, MAX_NODES


@dataclass(frozen=True)
class Goto(Generator):
    """A grid on a torus, made to be hard (Goldberg).

    >>> Goto(nodes=100, arcs=800, max_capacity=1000, max_cost=100, seed=1).generate()
    <Network of 100 nodes and 800 arcs>
    """

    nodes: int = parameter("Number of nodes.")
    arcs: int = parameter("Number of arcs.")
    max_capacity: int = parameter("Greatest capacity.")
    max_cost: int = parameter("Greatest cost.")
    seed: int = parameter("Seed of the random numbers.")

    def __post_init__(self) -> None:
        self._require("nodes", 15, MAX_NODES)
        densest = _largest(lambda arcs: arcs**3 <= self.nodes**5)
        self._require("arcs", 6 * self.nodes, densest, "GOTO needs 6·nodes ≤ arcs ≤ nodes^(5/3)")
        self._require("max_capacity", 8, INT32_MAX)
        self._require("max_cost", 8, INT32_MAX)
        self._require("seed", 0, MAX_SEED)

    def generate(self) -> Network:
        return Network(*goto.network(self, _fit_torus(self.nodes, self.arcs)))


@dataclass(frozen=True)
class Torus:
    """Each node has arcs to the next `row_reach` nodes of its row, and likewise in its column."""

    columns: int
    rows: int
    row_reach: int
    column_reach: int
    spare_arcs: int  # those left over, to be placed at random


def _fit_torus(nodes: int, arcs: int) -> Torus:
    """About n^(2/3) columns and n^(1/3) rows, with the longest reaches that `arcs` pays for."""
    rows = nodes // _largest(lambda root: root**3 <= nodes) ** 2
    columns = nodes // rows
    grid = columns * rows
    path_arcs = grid - 1 + (nodes - grid + 1 if nodes > grid else 0)

    def spare(row_reach: int, column_reach: int) -> int:
        split_by_cut = rows * row_reach * (row_reach + 1) // 2 - 2 * row_reach
        return arcs - grid * (row_reach + column_reach) - split_by_cut - path_arcs

    balanced = _largest(lambda reach: spare(reach**2, reach) >= 0)
    column_reach = min(_largest(lambda reach: spare(balanced**2, reach) >= 0), rows - 1)
    row_reach = min(_largest(lambda reach: spare(reach, column_reach) >= 0), columns - 1)
    return Torus(columns, rows, row_reach, column_reach, spare(row_reach, column_reach))


def _largest(holds: Callable[[int], bool]) -> int:
    """The last of 1 to MAX_ARCS for which a condition holds that, once broken, stays broken."""
    return bisect_right(range(1, MAX_ARCS + 1), False, key=lambda number: not holds(number))
