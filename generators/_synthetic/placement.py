"""A stand-in for the unpublished chip-placement networks of Bünnagel, Korte and Vygen.

A die is cut into rows of regions. Cells must leave the overfull regions for those with room, moving
from neighbour to neighbour, and a move costs its length.
"""

from math import isqrt

import numpy as np
from numpy.random import RandomState

from mcfbench.generators._synthetic.base import Synthetic
from mcfbench.solver import Network
from mcfbench.solver._core import Integers, total

_SIDES = (50, 150)  # the range of a region's width and height
_CLUSTER = 4  # crowding is shared by squares of this many regions a side


class Placement(Synthetic):
    """Cells to move between the regions of a chip: a stand-in for real placement networks.

    >>> Placement(nodes=100, seed=1).generate().n
    100
    """

    least_nodes = 10

    def _draw(self, random: RandomState) -> Network:
        columns = isqrt(self.nodes - 1) + 1
        row, column = np.divmod(np.arange(self.nodes), columns)
        x, width = _cut(random, column)
        y, height = _cut(random, row)
        supply = _overflow(random, row, column, width * height)

        one, other = _neighbours(random, row, column)
        tail, head = np.column_stack([one, other]).ravel(), np.column_stack([other, one]).ravel()
        distance = abs(x[tail] - x[head]) + abs(y[tail] - y[head])
        # Every region can reach every other, and any arc can carry everything: always feasible.
        capacity = np.full(len(tail), total(supply[supply > 0]))
        return Network(tail, head, capacity, distance, supply)


def _cut(random: RandomState, strip: Integers) -> tuple[Integers, Integers]:
    """Cuts one axis into strips. Gives where each region's cells are centred, and its extent."""
    extent = random.randint(*_SIDES, strip.max() + 1)
    start = np.cumsum(extent) - extent
    percent = random.randint(25, 76, len(strip))
    return start[strip] + extent[strip] * percent // 100, extent[strip]


def _overflow(random: RandomState, row: Integers, column: Integers, area: Integers) -> Integers:
    """How many cells each region has beyond its even share. They sum to 0."""
    row, column = row // _CLUSTER, column // _CLUSTER
    crowding = random.randint(0, 50, (row.max() + 1, column.max() + 1))[row, column]
    density = crowding + random.randint(0, 100, len(area))
    surplus = area * (density - total(area * density) // total(area)) // 1000
    each, rest = divmod(total(surplus), len(area))
    overflow: Integers = surplus - each - (np.arange(len(area)) < rest)
    return overflow


def _neighbours(random: RandomState, row: Integers, column: Integers) -> tuple[Integers, Integers]:
    """Five pairs for every four regions: all that adjoin in a row, and some across rows."""
    nodes, columns = len(row), int(column.max()) + 1
    beside = np.flatnonzero(row[:-1] == row[1:])
    shuffled = random.permutation(nodes - columns)
    # The first crossing out of each row is always open, which keeps the die connected.
    is_open = np.zeros(len(shuffled), bool)
    is_open[np.unique(row[shuffled], return_index=True)[1]] = True
    is_open[np.flatnonzero(~is_open)[: 5 * nodes // 4 - (nodes - 1)]] = True
    above = np.sort(shuffled[is_open])
    return np.concatenate([beside, above]), np.concatenate([beside + 1, above + columns])
