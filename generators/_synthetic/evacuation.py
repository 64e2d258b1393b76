"""An evacuation, expanded over time: the network has a copy of a street map for each time step.

A street leads from one copy to the same or a later one, and its capacity is what may enter it in a
step. People may wait at home, and pay for the step in which they reach an exit on the map's edge.
They may also stay at home to the end, at a higher cost, which makes every network feasible.
"""

from bisect import bisect_right

import numpy as np
from numpy.random import RandomState

from mcfbench.generators._synthetic.base import Synthetic
from mcfbench.generators._synthetic.pairs import both_ways, squarish
from mcfbench.generators._synthetic.streets import Streets, street_map
from mcfbench.solver import Network
from mcfbench.solver._core import Integers, total

_STEP = 300  # tenths of a second
_STEP_COST = 2000  # where a second on the road costs 1
_JUNCTIONS_A_HOME = 12


class Evacuation(Synthetic):
    """∛n steps. Junction j at step t is the node t · junctions + j, and the last node is safety."""

    least_nodes = 32

    def _draw(self, random: RandomState) -> Network:
        steps = bisect_right(range(1, self.nodes), self.nodes, key=lambda root: root**3)
        rows, columns = shape = squarish((self.nodes - 1) // steps)
        junctions = rows * columns
        safety = steps * junctions
        driving = _drives(random, street_map(random, shape), junctions, steps)

        is_inner = np.pad(np.ones((rows - 2, columns - 2), bool), 1)
        exits = random.permutation(np.flatnonzero(~is_inner))[: rows // 8 + 1]
        homes = random.permutation(junctions)[: junctions // _JUNCTIONS_A_HOME + 1]
        people = random.randint(5, 40, len(homes))
        supply = np.zeros(safety + 1, np.int64)
        supply[homes], supply[safety] = people, -total(people)

        def unlimited(tail: Integers, head: Integers | int, cost: Integers | int) -> Integers:
            return np.stack(np.broadcast_arrays(tail, head, total(people), cost)).reshape(4, -1)

        step = np.arange(steps)[:, None]
        at_home = step * junctions + homes
        waiting = unlimited(at_home[:-1], at_home[1:], 0)
        leaving = unlimited(step * junctions + exits, safety, _STEP_COST * step)
        staying = unlimited(at_home[-1], safety, 2 * _STEP_COST * steps)
        tail, head, capacity, cost = np.hstack([driving, waiting, leaving, staying])
        return Network(tail, head, capacity, cost, supply)


def _drives(random: RandomState, streets: Streets, junctions: int, steps: int) -> Integers:
    """Tail, head, capacity and cost of each street in each step from which it ends in time."""
    width = np.where(streets.is_main, 20, 4 * random.randint(1, 3, len(streets.time)))
    tail, head, capacity, time = both_ways(streets.one, streets.other, width, streets.time)
    delay = time // _STEP
    step, street = np.divmod(np.arange(steps * len(tail)), len(tail))
    arrival = step + delay[street]
    ends = [step * junctions + tail[street], arrival * junctions + head[street]]
    return np.stack([*ends, capacity[street], 1 + time[street] // 10])[:, arrival < steps]
