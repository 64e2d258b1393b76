"""The cheapest fleet of buses for a timetable.

Each trip's end supplies a bus, and each trip's start demands one. A bus may go on to any trip that
it can reach in time, or back to the depot. Taking one out of the depot is what costs most.
"""

import numpy as np
from numpy.random import RandomState

from mcfbench.generators._synthetic.base import Synthetic
from mcfbench.generators._synthetic.pairs import spans
from mcfbench.solver import Network
from mcfbench.solver._core import Integers

_TOWN = 40  # minutes to drive along one side
_DAY = 600  # minutes in which trips start
_TRIPS_A_LINE = 12
_DRIVING_COST = 8  # of a minute without passengers, where a minute of waiting costs 1
_BUS_COST = 10_000


class Fleet(Synthetic):
    """The nodes are the ends of the trips, then their starts, and last the depot."""

    most_nodes = 2**15

    def _draw(self, random: RandomState) -> Network:
        trips = (self.nodes - 1) // 2
        departure, arrival, origin, destination = _timetable(random, trips)
        first, second = spans(np.searchsorted(departure, arrival), np.full(trips, trips))
        drive = _minutes(destination[first], origin[second])
        wait = departure[second] - arrival[first] - drive
        in_time = wait >= 0

        trip, depot, centre = np.arange(trips), np.full(trips, 2 * trips), np.full(2, _TOWN // 2)
        tail = np.concatenate([first[in_time], trip, depot])
        head = np.concatenate([trips + second[in_time], depot, trips + trip])
        cost = np.concatenate(
            [
                (_DRIVING_COST * drive + wait)[in_time],
                _DRIVING_COST * _minutes(destination, centre),
                _DRIVING_COST * _minutes(centre, origin) + _BUS_COST,
            ]
        )
        supply = np.repeat([1, -1, 0], [trips, trips, 1])
        return Network(tail, head, np.ones_like(tail), cost, supply)


def _timetable(random: RandomState, trips: int) -> tuple[Integers, Integers, Integers, Integers]:
    """When each trip departs and arrives, and where, in order of departure.

    A line runs both ways between the middle of town and a suburb. Trips crowd into two peaks.
    """
    lines = trips // _TRIPS_A_LINE + 1
    middle = random.randint(2 * _TOWN // 5, 3 * _TOWN // 5, (lines, 2))
    termini = np.stack([middle, random.randint(0, _TOWN, (lines, 2))])
    line, way = random.randint(0, lines, trips), random.randint(0, 2, trips)
    origin, destination = termini[way, line], termini[1 - way, line]

    within_peak = random.randint(0, _DAY // 3, (2, trips)).sum(axis=0)
    departure = np.sort(within_peak + _DAY // 3 * random.randint(0, 2, trips))
    duration = 2 * _minutes(origin, destination) + random.randint(20, 60, lines)[line]
    return departure, departure + duration, origin, destination


def _minutes(one: Integers, other: Integers) -> Integers:
    minutes: Integers = abs(one - other).sum(axis=-1)
    return minutes
