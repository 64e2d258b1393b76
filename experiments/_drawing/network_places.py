"""Where the nodes of a small network go: on a grid, by simulated annealing.

A point is a complex number, and the cells of the grid are 1 wide.
"""

from math import ceil, exp, sqrt
from random import Random

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver import Network

Points = NDArray[np.complex128]

ROW = 0.6  # the height of a cell
_MOVES_PER_NODE = 700
_HOT, _COLD = 5.0, 0.15


def places(network: Network) -> Points:
    """The same network always gets the same places."""
    n, rng, clutter = network.n, Random(0), _Clutter(network)
    columns = ceil(sqrt(n)) + 1
    rows = columns + 1
    cells = np.array([complex(x, ROW * y) for x in range(columns) for y in range(rows)])
    order = np.argsort(-np.sign(network.supply).astype(int), kind="stable")
    grid = np.concatenate([cells[:n][np.argsort(order)], cells[n:]])  # the nodes, then free cells
    best, least = grid[:n].copy(), (now := clutter(grid[:n]) if n else 0.0)
    moves = _MOVES_PER_NODE * n
    for move in range(moves):
        one, other = rng.randrange(n), rng.randrange(len(grid))
        grid[one], grid[other] = grid[other], grid[one]
        after = clutter(grid[:n])
        heat = _HOT * (_COLD / _HOT) ** (move / moves)
        if after > now and rng.random() > exp((now - after) / heat):
            grid[one], grid[other] = grid[other], grid[one]
        elif (now := after) < least:
            best, least = grid[:n].copy(), now
    return best


class _Clutter:
    """How hard the network is to read, with straight arcs between the given places."""

    def __init__(self, network: Network) -> None:
        proper = network.tail != network.head
        self.tail, self.head = network.tail[proper], network.head[proper]
        pairs = np.unique(np.sort(np.stack([self.tail, self.head], axis=1)), axis=0)
        self.start, self.end = pairs.T
        self.is_apart = (pairs[:, :, None] != np.arange(network.n)).all(axis=1)
        self.side = np.sign(network.supply).astype(float)

    def __call__(self, place: Points) -> float:
        line = place[self.end] - place[self.start]
        length = abs(line)
        # Each node as each line sees it: how far along, and how far to the left.
        seen = (place - place[self.start, None]) * (line.conj() / length)[:, None]
        is_beside = self.is_apart & (seen.real > 0) & (seen.real < length[:, None])
        grazing = np.maximum(0.36 - abs(seen.imag[is_beside]), 0).sum()
        straddles = seen.imag[:, self.start] * seen.imag[:, self.end] < -1e-9
        crossings = np.count_nonzero(straddles & straddles.T) / 2
        advance = place.real[self.head] - place.real[self.tail]
        backward = np.count_nonzero(advance < 0) + 0.5 * np.count_nonzero(advance == 0)
        cramped = np.count_nonzero(length < 0.9)  # too short to hold a label well
        centred = place - place.sum() / len(place)
        return float(
            40 * grazing
            + 2.5 * crossings
            + 1.5 * (backward + cramped)
            + length.sum()
            + 0.4 * abs(centred).sum()
            + 1.2 * (self.side @ centred.real)  # supplies on the left
        )
