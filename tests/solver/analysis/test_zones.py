"""No question opens a way through a zone, though that would be the cheapest."""

import numpy as np
import pytest

from mcfbench.solver import InputError, Network, cost_curve, quickest_flow, solve
from mcfbench.solver._core import with_zones

# From 0 to 3 by the zone 1, or by the junction 2.
ARCS = [0, 1, 0, 2, 0], [1, 3, 2, 3, 3], [9, 9, 4, 4, 0], [1, 1, 3, 3, 9]
TOWN = with_zones(Network(*ARCS, [0] * 4), np.array([1]))
DIRECT = with_zones(Network([0, 1], [1, 2], [9, 9], [1, 1], [3, 0, -3]), np.array([1]))


def test_an_arc_that_a_zone_forbids_is_worth_nothing():
    network = with_zones(
        Network([0, 1, 0], [1, 2, 2], [9] * 3, [1, 1, 5], [3, -1, -2]), np.array([1])
    )
    assert solve(network).sensitivity().one_more.tolist() == [0, 0, 0]


def test_a_repair_goes_round_a_zone_or_not_at_all():
    with pytest.raises(InputError, match="a route is missing"):
        solve(DIRECT).repair()
    assert solve(TOWN, source=0, sink=3, amount=5).repair().extra.tolist() == [0, 0, 0, 0, 1]


def test_a_marginal_cost_from_a_closed_zone_is_refused():
    solution = solve(TOWN, source=0, sink=3, amount=2)
    assert solution.marginal_cost(0, 3) == 6
    with pytest.raises(InputError, match="zones closed the arcs of node 1"):
        solution.marginal_cost(1, 3)


def test_a_curve_and_a_quickest_flow_go_round_a_zone():
    assert cost_curve(TOWN, 0, 3) == [(0, 0), (4, 24)]
    assert quickest_flow(TOWN, 4, source=0, sink=3).horizon == 7
