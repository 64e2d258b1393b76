"""Traffic between a few junctions of a street map, which competes for the quick roads."""

import numpy as np
from numpy.random import RandomState

from mcfbench.generators._synthetic.base import Synthetic
from mcfbench.generators._synthetic.pairs import both_ways, squarish
from mcfbench.generators._synthetic.streets import street_map
from mcfbench.solver import Network

_LANE = 120  # what one lane carries
_MOST_LANES = 4


class Roads(Synthetic):
    """About √n / 10 sources, and as many sinks. A street costs its travel time."""

    def _draw(self, random: RandomState) -> Network:
        rows, columns = shape = squarish(self.nodes)
        pairs = max(columns // 10, 1)
        # Each terminal has a row and a column of the widest streets to itself. Those give each
        # source two routes to its sink that no other pair needs, so the network is feasible.
        row, column = (random.permutation(length)[: 2 * pairs] for length in shape)
        amount = _LANE * random.randint(_MOST_LANES, 2 * _MOST_LANES + 1, pairs)
        supply = np.zeros(rows * columns, np.int64)
        supply[row * columns + column] = np.concatenate([amount, -amount])

        streets = street_map(random, shape, through=(row, column))
        lanes = random.randint(1, 4 * _MOST_LANES, len(streets.time)).clip(max=_MOST_LANES)
        capacity = _LANE * np.where(streets.is_through, _MOST_LANES, lanes)
        tail, head, capacity, cost = both_ways(streets.one, streets.other, capacity, streets.time)
        return Network(tail, head, capacity, cost, supply)
