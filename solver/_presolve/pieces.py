"""The linear pieces that stand for quadratic costs in one round, on each side of a flow."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mcfbench.solver._core import INT32_MAX, Integers, magnitude, total, with_room
from mcfbench.solver._presolve.margins import Margins

_BREAKPOINTS = 0, 1, 2, 4, 16  # in widths of the first piece
_ROUNDING = 0, 1, 2, 16  # in units
_STEEP = 64  # a piece is not needed if it costs so many times what the best one saves


class Pieces(NamedTuple):
    """Each adds to the flow of its arc, or takes from it, up to its width."""

    arcs: Integers
    ways: Integers  # 1 or −1
    widths: Integers
    slopes: Integers  # reduced costs

    def narrowed(self, *, keeps_all: bool) -> tuple["Pieces", int]:
        """Gives the pieces with slopes that the quicker kernels can hold, and the unit of those.

        Slopes are rounded up, so no saving is overstated. The steepest pieces may be left out.
        """
        needed = magnitude(self.slopes) if keeps_all else -_STEEP * int(self.slopes.min(initial=0))
        unit = needed // INT32_MAX + 1
        slopes = -(-with_room(self.slopes, max(magnitude(self.slopes), unit)) // unit)
        kept = np.flatnonzero(slopes <= INT32_MAX)
        return Pieces(self.arcs[kept], self.ways[kept], self.widths[kept], slopes[kept]), unit


def tangents(at: Margins) -> Pieces:
    """One piece each way, at the cost of the first unit, and wide enough for any feasible flow."""
    excess, arcs = at.excess(), np.arange(at.network.m)
    plenty = total(excess[excess > 0]) + 1
    sides = []
    for way in 1, -1:
        room = at.room(arcs, way, with_room(np.ones(len(arcs), np.int64), plenty) * plenty)
        sides.append((arcs, np.full(len(arcs), way), room, way * at.reduced + at.quadratic))
    return _joined(sides)


def chords(at: Margins, arcs: Integers, rise: Integers) -> Pieces:
    """Pieces each way, of which the first is so wide that the slope grows by `rise` along it."""
    width = np.maximum(rise // np.maximum(2 * at.quadratic[arcs], 1), 1)
    return _chords(at, arcs, width, _BREAKPOINTS)


def units(at: Margins, arcs: Integers) -> Pieces:
    """Pieces of one unit each way, and a wide one beyond: enough to round a real optimum."""
    return _chords(at, arcs, np.ones(len(arcs), np.int64), _ROUNDING)


def _chords(at: Margins, arcs: Integers, width: Integers, points: tuple[int, ...]) -> Pieces:
    quadratic, reduced = at.quadratic[arcs], at.reduced[arcs]
    sides = []
    for way in 1, -1:
        room = at.room(arcs, way, width * points[-1])
        ends = [np.minimum(width * point, room) for point in points]
        ends[1:] = [np.where(quadratic == 0, room, end) for end in ends[1:]]
        for near, far in pairwise(ends):
            slope = way * reduced + quadratic * (near + far)
            sides.append((arcs, np.full(len(arcs), way), far - near, slope))
    return _joined(sides)


def _joined(parts: list[tuple[Integers, Integers, Integers, Integers]]) -> Pieces:
    """Leaves out the pieces with no width."""
    columns = [np.concatenate(column) for column in zip(*parts, strict=True)]
    kept = np.flatnonzero(columns[2])
    return Pieces(*(column[kept] for column in columns))
