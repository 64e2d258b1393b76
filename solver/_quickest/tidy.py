"""Of the many flows that are equally quick, one that people could be asked to follow.

A maximum flow alone sends many round in circles, and lets the sources take turns at random. So we
put a price on walking and on waiting, and find a cheap flow of the same amounts.
"""

from dataclasses import replace

import numpy as np

from mcfbench.solver._algorithms import ALGORITHMS, HandOver, Monitor, NormalForm, make_settings
from mcfbench.solver._model import Integers, magnitude, with_room
from mcfbench.solver._quickest.expansion import Expansion

# On the street grid of the benchmark, pricing the waits doubles the time of the solve, and so does
# scaling to the end. So a large expansion gets neither.
MOST_ARCS_PRICED_FULLY = 1_000_000
_ROUGH_ENOUGH = 1 / 16  # ε, in ticks. It leaves that grid no route with a loop; 1/2 leaves 640.


def tidied(expansion: Expansion, left: Integers, monitor: Monitor) -> Integers:
    """A flow that leaves as much of each supply as the maximum flow did."""
    form = expansion.form
    if not form.m:
        return np.zeros(0, np.int64)
    capacity, supply = map(form.width.unpack, (form.capacity, form.supply))
    cost, algorithm = expansion.plan.arcs.time[expansion.copy_of], "cost-scaling"
    if form.m <= MOST_ARCS_PRICED_FULLY:
        cost, algorithm = _with_waiting(expansion, cost), "auto"
    else:
        monitor = replace(monitor, go_on=lambda review: review.epsilon > _ROUGH_ENOUGH)
    priced = NormalForm.of(form.tail, form.head, capacity, cost, supply - left)
    del capacity, cost
    try:
        return ALGORITHMS[algorithm].run(priced, make_settings(), monitor).flow
    except HandOver as stop:  # after a phase, when the flow is feasible
        return stop.flow


def _with_waiting(expansion: Expansion, walking: Integers) -> Integers:
    """A tick of waiting costs about half a tick of walking, and a little more at each later source.

    So people leave early, and sources that share a door take long turns at it.
    """
    sources, layer = len(expansion.plan.question.sources), expansion.layer
    room = 20 * sources * (magnitude(walking) + magnitude(layer) + 1)
    cost = 20 * sources * with_room(walking, room)
    links = np.flatnonzero(expansion.copy_of < sources)  # the plan has them first, in order
    cost[links] = (4 * sources + expansion.copy_of[links]) * with_room(layer[links], room)
    return cost
