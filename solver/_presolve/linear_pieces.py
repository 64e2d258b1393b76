"""Quadratic costs, solved in rounds. Each has a few linear pieces around the last round's flow.

An arc's pieces are chords of its parabola, so the true cost falls by at least a round's saving. The
slope grows by about ε along the first piece, and ε follows the reduced costs down. Most arcs are
idle, and sit out until a search finds them on a path that pays (column generation).

Where an interior point method can estimate the real optimum, one round takes that to whole units,
and is most often the last.

The rounds end when no arc gains by a unit more or less. They must: each that saves nothing cuts ε,
and at ε = 0 all arcs take part with pieces of one unit, whose potentials are then a proof.
"""

import math
from typing import Self

import numpy as np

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
from mcfbench.solver._presolve.interior_point import InteriorPoint
from mcfbench.solver._presolve.margins import Margins, Mask, least_change
from mcfbench.solver._presolve.pieces import Pieces, chords, tangents, units
from mcfbench.solver._presolve.reduction import Reduction

_EPSILON_PERCENT = 35  # of the root mean square of the reduced costs that are wrong
_SHARE = 4  # an arc that is far off, or has just moved far, gets 1 / _SHARE of that as a piece
_NEAR = 4  # a path joins the next round if it is within ε / _NEAR of paying
_AFTER_A_STALL = 16  # ε falls at least so many times after a round that saved nothing
_ROUNDING_REACH = 32  # rounding moves a potential by less than so many typical quadratic costs


class _Again(Start):
    """The end of a round. It is no more than this if no flow near an estimate was feasible."""

    interior: InteriorPoint


class _Resumed(_Again):
    """The end of a round that has a feasible flow, and what the next must know of it."""

    candidates: Mask  # arcs to include, besides those that are busy or would gain
    moves: Integers  # how far each flow went
    ceiling: int | None  # on ε, after a round that saved nothing


class LinearPieces(Reduction[Problem, Problem]):
    name = "linear-pieces"

    def __init__(
        self,
        at: Margins,
        pieces: Pieces,
        epsilon: int | None,
        interior: InteriorPoint,
        monitor: Monitor,
        *,
        is_rounding: bool = False,
    ) -> None:
        """Seeks a feasible flow if it rounds an estimate, or has no ε: it then has all arcs."""
        self._unit, self._interior, self._is_rounding = 1, interior, is_rounding
        balances = is_rounding or epsilon is None
        if epsilon != 0:
            pieces, self._unit = pieces.narrowed(keeps_all=balances)
        self._at, self._pieces, self._epsilon, self._monitor = at, pieces, epsilon, monitor
        network, arcs, is_up = at.network, pieces.arcs, pieces.ways > 0
        tail, head = network.tail[arcs], network.head[arcs]
        excess = at.excess() if balances else np.zeros(network.n, np.int64)
        is_used = (excess != 0) | (epsilon is None)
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
            supply=excess[self._nodes],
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
        at = _margins_at(network, start)
        is_feasible = isinstance(start, _Resumed) or not (start is None or at.excess().any())
        if is_feasible and not at.gains().any():
            return Answer(compact(at.flow), compact(at.potential))
        interior = start.interior if isinstance(start, _Again) else InteriorPoint(network, monitor)
        if near := interior.estimate(int(np.count_nonzero(at.free()))):
            return cls._rounding(near, interior, monitor)
        if not is_feasible:
            return cls(at, tangents(at), None, interior, monitor)
        return cls(at, *_next_round(at, start), interior, monitor)

    @classmethod
    def _rounding(cls, at: Margins, interior: InteriorPoint, monitor: Monitor) -> Self:
        """Gives the round that balances an estimate, by a few units more or less on each arc.

        Free linear arcs start empty, since an interior point sends flow round cycles of no cost.
        """
        free = at.free()
        curved = at.quadratic[free & (at.quadratic > 0)]
        epsilon = _ROUNDING_REACH * (total(curved) // max(len(curved), 1) + 1)
        arcs = np.flatnonzero(free | (abs(at.reduced) // 2 - at.quadratic < epsilon // 2))
        if len(curved) < np.count_nonzero(free):
            flow = np.where(free & (at.quadratic == 0), at.network.lower, at.flow)
            at = Margins(at.network, flow, at.potential)
        return cls(at, units(at, arcs), epsilon, interior, monitor, is_rounding=True)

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
            again = _Again(at.flow, at.potential)
            again.interior = self._interior
            return again if self._is_rounding else answer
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
            if not now.gains().any():
                return Answer(compact(flow), compact(potential))
            potential, candidates = now.priced(epsilon // _NEAR, self._monitor)
        resumed = _Resumed(flow, potential)
        resumed.interior, resumed.candidates, resumed.ceiling = self._interior, candidates, None
        resumed.moves = abs(flow - at.flow) * (epsilon is not None)
        if epsilon is not None and not self._is_rounding and not dot(answer.flow, pieces.slopes):
            candidates[pieces.arcs] = True
            resumed.ceiling = epsilon // _AFTER_A_STALL
        return resumed


def _next_round(at: Margins, start: Start | None) -> tuple[Pieces, int]:
    """Gives the pieces and the ε of the round that follows a feasible flow."""
    gains = at.gains()
    epsilon, candidates = _epsilon(abs(at.reduced[gains])), at.busy() | gains
    rise = np.maximum(np.where(gains, abs(at.reduced) // _SHARE, 0), epsilon)
    if isinstance(start, _Resumed):
        candidates |= start.candidates
        if start.ceiling is None:
            rise = np.maximum(rise, 2 * at.quadratic * start.moves // _SHARE)
        else:
            rise[:] = epsilon = min(epsilon, start.ceiling)
    arcs = np.flatnonzero(candidates) if epsilon else np.arange(at.network.m)
    return chords(at, arcs, rise[arcs]), epsilon


def _margins_at(network: Network, start: Start | None) -> Margins:
    if isinstance(start, _Resumed):
        return Margins(network, start.flow, start.potential)
    flow = np.zeros(network.m, np.int64) if start is None else start.flow
    potential = np.zeros(network.n, np.int64) if start is None else start.potential
    return Margins.within_bounds(network, flow, potential)


def _epsilon(misses: Integers) -> int:
    """A few large misses hold ε up, for they need wide pieces all along their cycles."""
    unit = magnitude(misses) // 2**20 + 1
    mean_square = float(np.square((misses // unit).astype(float)).mean())
    return max(int(_EPSILON_PERCENT * math.sqrt(mean_square)) * unit // 100, 1)
