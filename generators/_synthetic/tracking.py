"""Tracking people through a video: a cheapest circulation links their detections into tracks.

A detection is an arc, whose cost is negative, and the more so the surer the detector is. A track
pays to start and to end, and for each link by the distance and the frames that it bridges.
"""

import numpy as np
from numpy.random import RandomState

from mcfbench.generators._synthetic.base import Synthetic
from mcfbench.generators._synthetic.pairs import spans
from mcfbench.solver import Network
from mcfbench.solver._core import Integers

_SCREEN = 640  # pixels a side
_DETECTIONS_A_FRAME = 6
_LONGEST_GAP = 50  # frames
_END_COST = 100_000  # of starting a track, and of ending one
_PIXEL_COST, _FRAME_COST = 300, 2500


class Tracking(Synthetic):
    """Node 0 starts and ends every track. Detection i leads from node 2i + 1 to node 2i + 2."""

    most_nodes = 2**19

    def _draw(self, random: RandomState) -> Network:
        frame, place, reward = _detections(random, (self.nodes - 1) // 2)
        earlier, later = spans(
            np.searchsorted(frame, frame, "right"),
            np.searchsorted(frame, frame + _LONGEST_GAP, "right"),
        )
        link_cost = _PIXEL_COST * abs(place[later] - place[earlier]).sum(axis=1)
        link_cost += _FRAME_COST * (frame[later] - frame[earlier] - 1)
        useful = link_cost < 2 * _END_COST  # else it is cheaper to end one track and start another

        entry = 2 * np.arange(len(frame)) + 1
        hub, end_cost = np.zeros_like(entry), np.full_like(entry, _END_COST)
        tail = np.concatenate([hub, entry, entry + 1, entry[earlier[useful]] + 1])
        head = np.concatenate([entry, entry + 1, hub, entry[later[useful]]])
        cost = np.concatenate([end_cost, -reward, end_cost, link_cost[useful]])
        return Network(tail, head, np.ones_like(tail), cost, np.zeros(2 * len(frame) + 1, np.int64))


def _detections(random: RandomState, count: int) -> tuple[Integers, Integers, Integers]:
    """The frame, position and reward of each, in order of frame.

    People walk in straight lines, and go unseen in some frames. One detection in ten is false.
    """
    frames = count // _DETECTIONS_A_FRAME + 1
    sightings = random.randint(5, 90, count)
    person = np.repeat(np.arange(count), sightings)[:count]
    people = int(person[-1]) + 1
    clock = np.cumsum(1 + (random.randint(0, 6, count) == 0))
    age = clock - clock[np.searchsorted(person, person)]
    frame = random.randint(0, frames, people)[person] + age

    place = random.randint(0, _SCREEN, (people, 2))[person]
    place += random.randint(-30, 31, (people, 2))[person] * age[:, None] // 10
    place += random.randint(-8, 9, (count, 2))
    reward = random.randint(10_000, 70_000, count)

    false = random.randint(0, 10, count) == 0
    place[false] = random.randint(0, _SCREEN, (int(false.sum()), 2))
    reward[false] //= 8
    order = np.argsort(frame, kind="stable")
    return frame[order], place[order], reward[order]
