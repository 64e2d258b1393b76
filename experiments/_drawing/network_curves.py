"""The curves of a network's arcs, and spots for their labels, which keep clear of each other.

A point is a complex number, in inches. So is the size of a box: its width and its height.
"""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from mcfbench.experiments._drawing.network_places import Points
from mcfbench.solver import Network

_ALONG = np.linspace(0, 1, 161)
_GAP = 0.06 + 0.06j


def curves_of(network: Network, place: Points, box: complex, label: complex) -> list[Points]:
    """For each arc, points from the edge of its tail's box to that of its head's."""
    bundles = defaultdict(list)
    for arc, ends in enumerate(zip(network.tail.tolist(), network.head.tolist(), strict=True)):
        bundles[min(ends), max(ends)].append(arc)
    found: dict[int, Points] = {}
    for (one, other), arcs in sorted(bundles.items(), key=lambda item: item[0][0] == item[0][1]):
        if one == other:
            for arc in arcs:
                found[arc] = _loop(place, one, box, list(found.values()))
            continue
        for arc, curve in zip(arcs, _fan(place, one, other, len(arcs), box, label), strict=True):
            found[arc] = curve if network.tail[arc] == one else curve[::-1]
    return [found[arc] for arc in range(network.m)]


def label_spots(curves: list[Points], sizes: Points, place: Points, box: complex) -> Points:
    """Each label in turn moves to the clearest spot on its own curve, until all have settled."""
    shares = np.linspace(0.12, 0.88, 39)
    choices = [curve[(shares * len(curve)).astype(int)] for curve in curves]
    fixed = []
    for arc, (choice, size) in enumerate(zip(choices, sizes, strict=True)):
        penalty = abs(shares - 0.5) + 50 * _touch(choice, place, size + box + _GAP).sum(axis=1)
        for other, curve in enumerate(curves):
            penalty += 20 * _touch(choice, curve[-1:], size + 4 * _GAP)[:, 0]  # the arrowhead
            if other != arc:
                penalty += 4 * _touch(choice, curve, size + _GAP).any(axis=1)
                penalty += 0.3 * _touch(choice, curve, size + 5 * _GAP).any(axis=1)
        fixed.append(penalty)
    spots = np.array([choice[len(shares) // 2] for choice in choices], complex)
    for _ in range(4):
        for arc, choice in enumerate(choices):
            covers = _touch(choice, spots, sizes[arc] + sizes + _GAP)
            covers[:, arc] = False
            spots[arc] = choice[(fixed[arc] + 50 * covers.sum(axis=1)).argmin()]
    return spots


def _fan(
    place: Points, one: int, other: int, count: int, box: complex, label: complex
) -> list[Points]:
    """Arcs side by side, which bend together as little as will take them round other nodes."""
    start, line = place[one], place[other] - place[one]
    across = 1j * line / abs(line)
    spacing = 0.14 + abs(across.imag) * label.imag + 0.6 * abs(across.real) * label.real
    offsets = spacing * (np.arange(count) - (count - 1) / 2)
    others = np.delete(place, [one, other])

    def bent(bend: float) -> Points:
        bulge = 4 * _ALONG * (1 - _ALONG) * (bend + offsets[:, None])
        return np.asarray(start + line * _ALONG + across * bulge)

    bends = sorted(np.linspace(-1.2, 1.2, 25).tolist(), key=abs)
    bend = min(bends, key=lambda bend: _touch(bent(bend).ravel(), others, box + 3 * _GAP).sum())
    return [_outside(curve, place[[one, other]], box) for curve in bent(bend)]


def _loop(place: Points, node: int, box: complex, drawn: list[Points]) -> Points:
    """A petal, in the direction and of the size that meet the least."""
    taken = np.concatenate([np.zeros(0, complex), *(curve[::4] for curve in drawn)])
    others = np.delete(place, node)
    petals = []
    for reach in 0.7, 1.1, 1.5, 1.9, 2.3:
        for way in 1j * np.exp(2j * np.pi * np.arange(12) / 12):
            length = reach + (abs(way.real) * box.real + abs(way.imag) * box.imag) / 2
            shape = length * np.sin(np.pi * _ALONG) + 0.25j * np.sin(2 * np.pi * _ALONG)
            petals.append(_outside(place[node] + way * shape, place[[node]], box))

    def clutter(petal: Points) -> int:
        tip = petal[[len(petal) // 2]]
        hidden = _touch(petal, others, box + 3 * _GAP).sum() + _touch(tip, taken, 0.9 + 0.4j).sum()
        return int(5 * hidden + _touch(petal[::4], taken, 3 * _GAP).sum())

    return min(petals, key=clutter)


def _outside(curve: Points, centres: Points, box: complex) -> Points:
    return np.asarray(curve[~_touch(curve, centres, box + _GAP / 2).any(axis=1)])


def _touch(points: Points, centres: Points, size: complex | Points) -> NDArray[np.bool_]:
    """For each point and each centre, whether the point is in a box of this size around it."""
    apart = 2 * (points[:, None] - centres)
    return np.asarray((abs(apart.real) < size.real) & (abs(apart.imag) < size.imag))
