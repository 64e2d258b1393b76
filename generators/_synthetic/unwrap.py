"""Phase unwrapping of a radar image, in which each pixel's phase is known only within one turn.

Add up the phase differences round a square of four pixels, each taken the shorter way round. The
sum is the square's *residue*: 0, or a whole turn where noise has misled. A flow between residues
says which differences to correct by a turn, and it costs most where the signal is clearest.
"""

import numpy as np
from numpy.random import RandomState

from mcfbench.generators._synthetic.base import Synthetic
from mcfbench.generators._synthetic.images import WHITE, clouds
from mcfbench.generators._synthetic.pairs import adjacent, both_ways, squarish
from mcfbench.solver import Network
from mcfbench.solver._core import Integers, total

_TURN = 256
_WIDEST_HILL = 128  # in pixels, as is the next
_WIDEST_PATCH = 48  # of clear or of noisy signal
_CLEAR = 100


class Unwrap(Synthetic):
    """A node for each square, and one for all that lies outside the image."""

    def _draw(self, random: RandomState) -> Network:
        rows, columns = squarish(self.nodes - 1)
        pixels = rows + 1, columns + 1
        patches = clouds(random, pixels, _WIDEST_PATCH) - WHITE // 2
        clarity = (30 + patches + random.randint(-15, 16, pixels)).clip(5, _CLEAR)
        noise = random.randint(-_TURN, _TURN, pixels) * (_CLEAR - clarity) // (2 * _CLEAR)
        residue = _residues(8 * clouds(random, pixels, _WIDEST_HILL) + noise)
        supply = np.append(residue, -total(residue))

        outside = len(residue)
        squares = np.arange(outside).reshape(rows, columns)
        one, other = adjacent(np.pad(squares, 1, constant_values=outside))
        inner = one != other
        # An arc crosses the side between two pixels, and the less clear of them sets its cost.
        side_clarity = np.concatenate(
            [
                np.minimum(clarity[:-1], clarity[1:]).ravel(),
                np.minimum(clarity[:, :-1], clarity[:, 1:]).ravel(),
            ]
        )
        tail, head, cost = both_ways(one[inner], other[inner], 1 + side_clarity**2 // _CLEAR)
        return Network(tail, head, np.full(len(tail), total(abs(supply))), cost, supply)


def _residues(phase: Integers) -> Integers:
    down, right = ((np.diff(phase, axis=axis) + _TURN // 2) % _TURN - _TURN // 2 for axis in (0, 1))
    turns: Integers = (np.diff(down, axis=1) - np.diff(right, axis=0)) // _TURN
    return turns.ravel()
