"""The earth mover's distance between two images, where mass moves from pixel to adjoining pixel."""

import numpy as np
from numpy.random import RandomState

from mcfbench.generators._synthetic.base import Synthetic
from mcfbench.generators._synthetic.images import masses
from mcfbench.generators._synthetic.pairs import adjacent, both_ways, squarish
from mcfbench.solver import Network
from mcfbench.solver._core import total


class ImageGrid(Synthetic):
    """A four-neighbour grid with unit costs. A pixel's supply is the difference of its masses."""

    def _draw(self, random: RandomState) -> Network:
        shape = squarish(self.nodes)
        before, after = masses(random, shape), masses(random, shape)
        tail, head = both_ways(*adjacent(np.arange(len(before)).reshape(shape)))
        capacity = np.full(len(tail), total(before))
        return Network(tail, head, capacity, np.ones_like(tail), before - after)
