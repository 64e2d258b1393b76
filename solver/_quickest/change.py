"""The minimum-cost flow at the heart of a move from one time to another.

More is supplied than the arcs can carry, and the rest takes a *bypass* straight to the target. If
that costs `shift`, then just the paths that cost less are used. A bypass of several parallel arcs
can ask for a smaller shift, the more flow there turns out to be.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from mcfbench.solver._core import Integers, magnitude, with_room
from mcfbench.solver._engines import Monitor, make_settings
from mcfbench.solver._quickest.instance import Arcs
from mcfbench.solver._strategy import Hint, auto

Stops = Sequence[tuple[int, int]]
"""Pairs (change, shift): from this change in the flow's value on, this shift is enough.

The changes rise, and the shifts fall.
"""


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
    hint = Hint(bypass="short" if is_short else "long")
    flow, potential = auto(form, make_settings(), monitor.for_part(), hint).optimum
    potential = with_room(potential, 2 * magnitude(potential))
    return flow[: -len(widths)], (potential - potential[origin])[number]
