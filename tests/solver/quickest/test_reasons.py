import math

import pytest

from support.evacuation import Building

ROOMS = Building([(0, 2, 4, 1), (1, 2, 4, 6), (2, 3, 2, 1)], [2, 3, 0, 0], [3])
SHARES = Building([(0, 1, 1, 1), (0, 2, 2, 4)], [12, -2, -10])


@pytest.mark.parametrize(
    ("building", "horizon", "words"),
    [
        (
            ROOMS,
            None,
            "node 1 must send 3, which cannot all reach node 3 before time 17/2, "
            "even if no other source sends; the flow is held up on arc 2 → 3",
        ),
        (
            SHARES,
            None,
            "node 0 must send 12; node 1 can take 2, and that leaves 10, "
            "which cannot all reach node 2 before time 9; the flow is held up on arc 0 → 2",
        ),
        (
            Building([(0, 3, 1, 1), (1, 2, 1, 1), (2, 3, 0, 1)], [1, 2, 3, 0, 0], [3, 4]),
            None,
            "nodes 1 and 2 must send 5, which no path takes to an exit",
        ),
        (
            Building([(0, 2, 1, 1), (1, 2, math.inf, 5)], [2, 3, 0], [2]),
            None,
            "node 1 must send 3, which needs an unlimited path to node 2, "
            "so every horizon beyond 5 is enough, and none is least",
        ),
        (
            ROOMS,
            8,
            "by then, at most 2 can get from node 1 to node 3; the flow is held up on arc 2 → 3; "
            "the other sources have 2",
        ),
        (
            SHARES,
            5,
            "by then, at most 2 can get from node 0 to node 2; the flow is held up on arc 0 → 2; "
            "the other sinks take 2",
        ),
        (
            Building([*((room, 3, 5, 0) for room in range(3)), (3, 4, 1, 1)], [1, 1, 1, 0, 0], [4]),
            None,
            "the 3 sources must send 3, which cannot all reach node 4 before time 4; "
            "the flow is held up on arc 3 → 4",
        ),
        (ROOMS, 9, "the sources have no more"),
        (SHARES, 9, "the sinks take no more"),
    ],
)
def test_the_bottleneck_in_words(building, horizon, words):
    assert building.solve(horizon=horizon).reason == words
