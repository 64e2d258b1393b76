"""Of the many flows that are equally quick, one that people could be asked to follow.

A maximum flow alone sends many round in circles, and lets the sources take turns at random. So we
put a price on walking and on waiting, and find a cheap flow of the same amounts.
"""

import numpy as np

from mcfbench.solver._core import Integers, magnitude, with_room
from mcfbench.solver._engines import Engine, Form, Monitor, cost_scaling, make_settings
from mcfbench.solver._quickest.time_expanded import TimeExpanded
from mcfbench.solver._strategy import UntilEpsilon, auto

# On the street grid of the benchmark, pricing the waits doubles the time of the solve, and so does
# scaling to the end. So a large network gets neither.
MOST_ARCS_PRICED_FULLY = 1_000_000
_ROUGH_ENOUGH = 1 / 16  # ε, in ticks. It leaves that grid no route with a loop; 1/2 leaves 640.


def tidied(expanded: TimeExpanded, left: Integers, monitor: Monitor) -> Integers:
    """A flow that leaves as much of each supply as the maximum flow did."""
    form = expanded.form
    if not form.m:
        return np.zeros(0, np.int64)
    capacity, supply = map(form.width.unpack, (form.capacity, form.supply))
    cost, is_small = expanded.base.arcs.time[expanded.copy_of], form.m <= MOST_ARCS_PRICED_FULLY
    cost = _with_waiting(expanded, cost) if is_small else cost
    priced = Form.of(form.tail, form.head, capacity, cost, supply - left)
    del capacity, cost
    if is_small:
        return auto(priced, make_settings(), monitor).optimum[0]
    engine = Engine(cost_scaling, priced, make_settings(), monitor)
    answer = engine.run(UntilEpsilon(_ROUGH_ENOUGH))  # after a phase, the flow is feasible
    return answer.optimum[0] if answer else engine.start().flow


def _with_waiting(expanded: TimeExpanded, walking: Integers) -> Integers:
    """A tick of waiting costs about half a tick of walking, and a little more at each later source.

    So people leave early, and sources that share a door take long turns at it.
    """
    sources, layer = len(expanded.base.question.sources), expanded.layer
    room = 20 * sources * (magnitude(walking) + magnitude(layer) + 1)
    cost = 20 * sources * with_room(walking, room)
    links = np.flatnonzero(expanded.copy_of < sources)  # the base network has them first, in order
    cost[links] = (4 * sources + expanded.copy_of[links]) * with_room(layer[links], room)
    return cost
