"""The checker of evacuations refuses each kind of wrong answer."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from mcfbench.solver import CertificateError, Status
from mcfbench.solver._quickest import Route
from mcfbench.solver._quickest.question import pose
from mcfbench.solver._quickest.schedule import Burst
from mcfbench.solver._quickest.simulation import check_evacuation
from support.evacuation import Building

# Two rooms share a door. The far one needs until 17/2, and the near one is out of its way by then.
ROOMS = Building([(0, 2, 4, 1), (1, 2, 4, 6), (2, 3, 2, 1)], [2, 3, 0, 0], [3])
CHUTE = Building([(0, 2, 1, 1), (1, 2, math.inf, 5), (1, 2, math.inf, 6)], [2, 3, 0], [2])
TRAPPED = Building([(0, 2, 1, 1), (2, 1, 1, 1)], [2, 3, 0], [2])
DEMANDS = Building([(0, 1, 1, 1), (0, 2, 1, 1)], [4, -1, -3])


def route(nodes, arcs, rate, transit_time, first, last):
    numbers = map(Fraction, (rate, transit_time, first, last))
    names = "rate", "transit_time", "first_departure", "last_departure"
    return Route(nodes=nodes, arcs=arcs, **dict(zip(names, numbers, strict=True)))


def near(rate=2, first=0, last=1, **changes):
    return replace(route((0, 2, 3), (0, 2), rate, 2, first, last), **changes)


def far(rate=2, first=0, last=1.5):
    return route((1, 2, 3), (1, 2), rate, 7, first, last)


def check(building, asked=None, /, **changes):
    question = pose(building.network(), None, None, building.exits, asked)
    check_evacuation(question, replace(building.solve(horizon=asked), **changes))


def test_a_door_can_change_hands_in_an_instant():
    assert check(ROOMS, schedule=[near(first=4, last=5), far()]) is None


@pytest.mark.parametrize(
    ("schedule", "message"),
    [
        ([near(first=4.25, last=5.25), far()], r"arc 3 .* is overfilled"),
        ([near(4, last=0.5), far()], r"arc 3 .* is overfilled"),
        ([near(), far(1, last=3)], "between time 0 and the horizon"),
        ([near(first=-1, last=0), far()], "between time 0 and the horizon"),
        ([near(-2, first=1, last=0), far()], "between time 0 and the horizon"),
        ([near(last=2), far(last=0.5)], "node 0 sends or takes too much"),
        ([near(), far(last=1)], "does not deliver"),
        ([near(transit_time=Fraction(1)), far()], "transit time"),
        ([near(nodes=(0, 1, 3)), far()], "do not join its nodes"),
        ([near(arcs=(0, 1, 2), nodes=(0, 2, 2, 3)), far()], "do not join its nodes"),
        ([near(arcs=(0,), nodes=(0, 2)), far()], "from a source to a sink"),
        ([near(arcs=(0, -1)), far()], "one that the network lacks"),
    ],
)
def test_a_spoiled_schedule_is_refused(schedule, message):
    with pytest.raises(CertificateError, match=message):
        check(ROOMS, schedule=schedule)


LATE = {"horizon": Fraction(9), "bound": Fraction(9)}


@pytest.mark.parametrize(
    ("building", "changes", "message"),
    [
        (ROOMS, {"horizon": Fraction(9)}, "the bound is not the answer"),
        (ROOMS, {"horizon": Fraction(9), "gap": Fraction(1, 2)}, "the bound is not the answer"),
        (ROOMS, LATE, "does not span"),
        (ROOMS, {**LATE, "potentials": (np.array([0, 0, 6, 9]),) * 2}, "does not prove"),
        (ROOMS, {"bottleneck": (0, 1), "potentials": (np.array([0, 0, 1, 9]),) * 2}, "not prove"),
        (ROOMS, {"bottleneck": ()}, "does not prove"),
        (ROOMS, {"bottleneck": (1, 3)}, "not a set of terminals"),
        (ROOMS, {"potentials": None}, "no proof"),
        (ROOMS, {"amount": Fraction(4)}, "another question"),
        (ROOMS, {"step": Fraction(2)}, "transit time"),
        (ROOMS, {"status": Status.UNBOUNDED}, "bursts if and only if"),
        (ROOMS, {"status": Status.INFEASIBLE, "cut": np.array([1])}, "leaves the cut"),
        (TRAPPED, {"cut": np.array([1, 2])}, "does not part"),
        (TRAPPED, {"bottleneck": ()}, "nothing has to leave"),
        (CHUTE, {"status": Status.OPTIMAL}, "bursts if and only if"),
        (CHUTE, {"bursts": (Burst(arcs=(2,), amount=Fraction(3)),)}, "within the horizon"),
        (CHUTE, {"potentials": (np.array([0, 0, 6]),) * 2}, "crosses an uncapacitated arc"),
        (
            DEMANDS,
            {"schedule": [route((0, 1 + arc), (arc,), 1, 1, 0, 2) for arc in (0, 1)]},
            "much",
        ),
    ],
)
def test_a_spoiled_proof_is_refused(building, changes, message):
    with pytest.raises(CertificateError, match=message):
        check(building, **changes)


def test_too_little_by_a_horizon_is_refused():
    little = {"schedule": [near()], "amount": Fraction(2), "bound": Fraction(2)}
    with pytest.raises(CertificateError, match="does not prove"):
        check(ROOMS, 8, **little)
