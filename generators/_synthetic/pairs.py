"""The pairs of nodes that arcs join."""

from math import isqrt

import numpy as np

from mcfbench.solver._core import Integers

Shape = tuple[int, int]
"""Rows and columns. The cells of a grid are numbered row by row."""


def squarish(cells: int) -> Shape:
    """A grid that is nearly square, and lacks less than a row of this many cells."""
    return cells // isqrt(cells), isqrt(cells)


def adjacent(grid: Integers) -> tuple[Integers, Integers]:
    """The values in each two cells that adjoin: first all pairs in a row, then all in a column."""
    return (
        np.concatenate([grid[:, :-1].ravel(), grid[:-1].ravel()]),
        np.concatenate([grid[:, 1:].ravel(), grid[1:].ravel()]),
    )


def both_ways(one: Integers, other: Integers, *values: Integers) -> list[Integers]:
    """The tails, heads and values of an arc each way between each pair, in order of tail."""
    tail, head = np.concatenate([one, other]), np.concatenate([other, one])
    order = np.argsort(tail, kind="stable")
    return [column[order] for column in (tail, head, *(np.tile(each, 2) for each in values))]


def spans(start: Integers, stop: Integers) -> tuple[Integers, Integers]:
    """Every (i, j) with start[i] ≤ j < stop[i]."""
    count = stop - start
    owner = np.repeat(np.arange(len(count)), count)
    return owner, np.arange(len(owner)) + (stop - np.cumsum(count))[owner]
