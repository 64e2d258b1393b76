"""The minimum-cost flow at the heart of a move from one time to another.

More is supplied than the arcs can carry, and the rest takes a *bypass* straight to the target. If
that costs `shift`, then just the paths that cost less are used. A bypass of several parallel arcs
can ask for a smaller shift, the more flow there turns out to be.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from mcfbench.solver._algorithms import (
    ALGORITHMS,
    Answer,
    HandOver,
    Monitor,
    NormalForm,
    make_settings,
)
from mcfbench.solver._model import Integers, magnitude, with_room
from mcfbench.solver._quickest.instance import Arcs

Stops = Sequence[tuple[int, int]]
"""Pairs (change, shift): from this change in the flow's value on, this shift is enough.

The changes rise, and the shifts fall.
"""

# Arcs a node, up to which the simplex works alone. At 2¹⁴ nodes and a maximum flow, that is up to
# 2.5 times quicker than scaling first on the grids (2 arcs a node), and 15 times slower on goto-8.
_SPARSE = 4
# Scans of the network for each √n, after which the simplex gives up: about one solve by scaling.
_SCANS = 6
# The ε of the one phase, as a share of the cost that three quarters of the arcs keep within. On
# goto-8, twice this leaves the simplex more to do than it saves, and a quarter of it is too fine.
_ROUGH = 1 / 16
# Unless the bypass costs more than so many such arcs for each √n. The flow is then close to a
# maximum flow, which leaves the simplex little choice, and twice the ε saves a quarter of the time.
_LONGEST_PATH = 2

_SIMPLEX, _SCALING = ALGORITHMS["network-simplex"].run, ALGORITHMS["cost-scaling"].run


def apart(monitor: Monitor) -> Monitor:
    """For a solve within this one: it has the same clock, but keeps its counts to itself."""
    return replace(monitor, counts={}, parts={}, phases=[])


def cheapest_change(
    arcs: Arcs, origin: int, target: int, stops: Stops, is_short: bool, monitor: Monitor
) -> tuple[Integers, Integers]:
    """The flow, and its potentials, which are 0 at the origin and the shift at the target."""
    used = np.zeros(arcs.n, bool)
    used[arcs.tail] = used[arcs.head] = True
    number = np.cumsum(used, dtype=np.int32) - 1
    arcs = replace(arcs, n=int(used.sum()), tail=number[arcs.tail], head=number[arcs.head])
    origin, target = int(number[origin]), int(number[target])

    # The bypass is never empty and never full, so the shift lies between those of its arcs.
    offered = arcs.most_flow(origin, target) + 1
    changes, shifts = zip(*(stop for stop in stops if stop[0] < offered), strict=True)
    widths = [high - low for low, high in pairwise([-1, *changes[1:], offered])]
    supply = with_room(np.zeros(arcs.n, np.int64), offered)
    supply[origin], supply[target] = offered, -offered
    form = arcs.plus(origin, target, capacities=widths, times=shifts).form(supply)
    answer = _solve(form, is_short, monitor)
    potential = with_room(answer.potential, 2 * magnitude(answer.potential))
    return answer.flow[: -len(widths)], (potential - potential[origin])[number]


def _solve(form: NormalForm, is_short: bool, monitor: Monitor) -> Answer:
    """Cost scaling is quick to get close, and the simplex is quick from close by."""
    if form.m <= _SPARSE * form.n:
        return _SIMPLEX(form, make_settings(), apart(monitor))
    if is_short and (answer := _by_pivots(form, monitor)):
        return answer
    close = _roughly_scaled(form, monitor)
    if isinstance(close, Answer):
        return close
    return _by_pivots(close, monitor) or _SCALING(close, make_settings(), apart(monitor))


def _by_pivots(form: NormalForm, monitor: Monitor) -> Answer | None:
    """None if that takes too long."""
    budget = _SCANS * math.sqrt(form.n)
    trial = replace(apart(monitor), go_on=lambda review: review.scans <= budget)
    try:
        return _SIMPLEX(form, make_settings(), trial)
    except HandOver:
        return None


def _roughly_scaled(form: NormalForm, monitor: Monitor) -> NormalForm | Answer:
    """The form with a start, after one phase that goes straight down to the size of its costs.

    The bypass costs far more than any arc. The usual phases in between would each find a large
    flow anew, and learn nothing of the costs.
    """
    cost = form.width.unpack(form.cost)
    usual = int(np.partition(cost, 3 * form.m // 4)[3 * form.m // 4])
    is_nearly_full = int(cost[-1]) > _LONGEST_PATH * math.sqrt(form.n) * usual
    epsilon = max(usual * _ROUGH * (2 if is_nearly_full else 1), 1)
    settings = make_settings(alpha=min(max(3 * magnitude(cost) / epsilon, 2), 2**30))
    try:
        return _SCALING(form, settings, replace(apart(monitor), go_on=lambda _review: False))
    except HandOver as stop:
        return form.starting_from(stop.flow, stop.potential)
