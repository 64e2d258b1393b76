"""Optimal transport between two images: any pixel's mass may move to any pixel of the other."""

from math import isqrt

import numpy as np
from numpy.random import RandomState

from mcfbench.generators._synthetic.base import Synthetic
from mcfbench.generators._synthetic.images import masses
from mcfbench.generators._synthetic.pairs import squarish
from mcfbench.solver import Network
from mcfbench.solver._core import MAX_ARCS, total


class Transport(Synthetic):
    """A complete bipartite network, whose costs are squared distances."""

    most_nodes = 2 * isqrt(MAX_ARCS)

    def _draw(self, random: RandomState) -> Network:
        shape = squarish(self.nodes // 2)
        before, after = masses(random, shape), masses(random, shape)
        pixels = len(before)
        row, column = np.divmod(np.arange(pixels), shape[1])
        cost = np.subtract.outer(row, row) ** 2 + np.subtract.outer(column, column) ** 2
        tail, head = np.divmod(np.arange(pixels**2), pixels)
        capacity = np.full(len(tail), total(before))
        supply = np.concatenate([before, -after])
        return Network(tail, pixels + head, capacity, cost.ravel(), supply)
