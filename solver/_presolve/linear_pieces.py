"""Quadratic costs, solved in rounds. Each has a few linear pieces around the last round's flow.

An arc's pieces are chords of its parabola, so the true cost falls by at least a round's saving. The
slope grows by about ε along the first piece, and ε follows the reduced costs down. Most arcs are
idle, and sit out until a search finds them on a path that pays (column generation).

The rounds end when no arc gains by a unit more or less. They must: each that saves nothing cuts ε,
and at ε = 0 all arcs take part with pieces of one unit, whose potentials are then a proof.
"""

import math
from typing import Self

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    Answer,
    Integers,
    Network,
    Problem,
    Start,
    compact,
    dot,
    magnitude,
    total,
    variant,
    with_room,
)
from mcfbench.solver._engines import Monitor
from mcfbench.solver._presolve.margins import Margins, least_change
from mcfbench.solver._presolve.pieces import Pieces, chords, tangents
from mcfbench.solver._presolve.reduction import Reduction

_EPSILON_PERCENT = 35  # of the root mean square of the reduced costs that are wrong
_SHARE = (
    4  # an arc that is far off, or has just moved far, gets a first piece of 1 / _SHARE of that
)
_NEAR = 4  # a path joins the next round if it is within ε / _NEAR of paying
_AFTER_A_STALL = 16  # ε falls at least so many times after a round that saved nothing


class _Resumed(Start):
    """The end of a round, and what the next must know of it."""

    candidates: NDArray[np.bool_]  # arcs to include, besides those that are busy or would gain
    moves: Integers  # how far each flow went
    ceiling: int | None  # on ε, after a round that saved nothing


class LinearPieces(Reduction[Problem, Problem]):
    name = "linear-pieces"

    def __init__(self, at: Margins, pieces: Pieces, epsilon: int | None, monitor: Monitor) -> None:
        """With no ε, this is the first round: it has all arcs, and seeks a feasible flow."""
        self._unit = 1
        if epsilon != 0:
            pieces, self._unit = pieces.narrowed(keeps_all=epsilon is None)
        self._at, self._pieces, self._epsilon, self._monitor = at, pieces, epsilon, monitor
        network, arcs, is_up = at.network, pieces.arcs, pieces.ways > 0
        tail, head = network.tail[arcs], network.head[arcs]
        is_used = np.full(network.n, epsilon is None)
        is_used[tail] = is_used[head] = True
        self._nodes, number = np.flatnonzero(is_used), np.cumsum(is_used, dtype=np.int32) - 1
        linear = variant(
            network,
            tail=number[np.where(is_up, tail, head)],
            head=number[np.where(is_up, head, tail)],
            lower=np.zeros(len(arcs), np.int64),
            capacity=compact(pieces.widths),
            unlimited=is_up & network.unlimited[arcs] & (at.quadratic[arcs] == 0),
            cost=compact(pieces.slopes),
            supply=at.excess() if epsilon is None else np.zeros(len(self._nodes), np.int64),
            quadratic=None,
        )
        self.reduced = Problem(linear)
        self.why = f"put {len(arcs):,} linear pieces in place of the quadratic costs"

    @classmethod
    def apply(cls, problem: Problem, start: Start | None, monitor: Monitor) -> Self | Answer | None:
        network = problem.network
        if network.quadratic is None:
            return None
        monitor.poll()
        at = Margins(network, *_within_bounds(network, start))
        if not isinstance(start, _Resumed) and (start is None or at.excess().any()):
            return cls(at, tangents(at), None, monitor)
        gains = at.gains()
        if not gains.any():
            return Answer(compact(at.flow), compact(at.potential))
        epsilon, candidates = _epsilon(abs(at.reduced[gains])), at.busy() | gains
        rise = np.maximum(np.where(gains, abs(at.reduced) // _SHARE, 0), epsilon)
        if isinstance(start, _Resumed):
            candidates |= start.candidates
            if start.ceiling is None:
                rise = np.maximum(rise, 2 * at.quadratic * start.moves // _SHARE)
            else:
                rise[:] = epsilon = min(epsilon, start.ceiling)
        arcs = np.flatnonzero(candidates) if epsilon else np.arange(network.m)
        return cls(at, chords(at, arcs, rise[arcs]), epsilon, monitor)

    def forward(self, start: Start) -> Start | None:
        """A warm start is the centre of the first round. Later rounds gain nothing by one."""
        if self._epsilon is not None:
            return None
        return Start(
            np.zeros(len(self._pieces.arcs), np.int64), np.zeros(len(self._nodes), np.int64)
        )

    def back(self, answer: Answer) -> Answer | Start:
        at, pieces, epsilon = self._at, self._pieces, self._epsilon
        if answer.flow is None:
            return answer
        largest = magnitude(at.flow) + total(answer.flow)
        flow = with_room(at.flow, largest).copy()
        np.add.at(flow, pieces.arcs, pieces.ways * with_room(answer.flow, largest))
        if answer.cycle is not None:
            return Answer(compact(flow), cycle=pieces.arcs[answer.cycle])

        change = answer.optimum[1]
        if epsilon:
            change = least_change(self.reduced.network, answer.flow, self._monitor)
        change = with_room(change, (magnitude(change) + 1) * self._unit) * self._unit
        potential = with_room(at.potential, magnitude(at.potential) + magnitude(change)).copy()
        potential[self._nodes] += change.astype(potential.dtype)
        candidates = np.zeros(len(flow), bool)
        if epsilon:  # at 0, every arc took part with pieces of one unit
            now = Margins(at.network, flow, potential)
            potential, candidates = now.priced(epsilon // _NEAR, self._monitor)
        resumed = _Resumed(flow, potential)
        resumed.candidates, resumed.ceiling = candidates, None
        resumed.moves = abs(flow - at.flow) * (epsilon is not None)
        if epsilon is not None and not dot(answer.flow, pieces.slopes):
            candidates[pieces.arcs] = True
            resumed.ceiling = epsilon // _AFTER_A_STALL
        return resumed


def _within_bounds(network: Network, start: Start | None) -> tuple[Integers, Integers]:
    if isinstance(start, _Resumed):
        return start.flow, start.potential
    flow = np.zeros(network.m, np.int64) if start is None else start.flow
    flow = np.where(network.unlimited, flow, np.minimum(flow, network.capacity))
    potential = np.zeros(network.n, np.int64) if start is None else start.potential
    return np.maximum(flow, network.lower), potential


def _epsilon(misses: Integers) -> int:
    """A few large misses hold ε up, for they need wide pieces all along their cycles."""
    unit = magnitude(misses) // 2**20 + 1
    mean_square = float(np.square((misses // unit).astype(float)).mean())
    return max(int(_EPSILON_PERCENT * math.sqrt(mean_square)) * unit // 100, 1)
