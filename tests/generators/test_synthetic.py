"""The seven kinds of applied problem: feasible at every size, and of the structure they claim."""

import hashlib

import numpy as np
import pytest

from mcfbench.generators import FAMILIES, generate
from mcfbench.solver import solve
from support.text import written

DIGESTS = {
    "transport": "e1dd17de82286304",
    "image-grid": "541e3985a34fe807",
    "unwrap": "c5d207b6d4d94b57",
    "tracking": "40f95a14fbd97659",
    "fleet": "1d447f774c3a688a",
    "roads": "721ce771a255974e",
    "evacuation": "92cfbbedb9f60a2c",
}


def costs_by_ends(network):
    ends = zip(network.tail.tolist(), network.head.tolist(), strict=True)
    return dict(zip(ends, network.cost.tolist(), strict=True))


def is_two_way(network):
    costs = costs_by_ends(network)
    return all(cost == costs.get((head, tail)) for (tail, head), cost in costs.items())


@pytest.mark.parametrize("family", DIGESTS)
def test_feasible_and_of_about_the_size_asked_for(family):
    for n in [*range(FAMILIES[family].sizes[0], 130), 500, 1000]:
        network = generate(family, n, seed=n)
        assert 0.75 * n <= network.n <= n, n
        assert solve(network).status == "optimal", n


@pytest.mark.parametrize("family", DIGESTS)
def test_the_networks_never_change(family):
    assert hashlib.sha256(written(generate(family, 600))).hexdigest()[:16] == DIGESTS[family]


def test_transport_joins_all_pixels_at_the_squared_distance():
    network = generate("transport", 2 * 64)
    assert (network.supply[:64] > 0).all() and (network.supply[64:] < 0).all()
    costs = costs_by_ends(network)
    assert len(costs) == 64 * 64
    assert [costs[0, 64 + pixel] for pixel in (0, 7, 8, 63)] == [0, 49, 1, 98]


def test_an_image_grid_has_unit_costs_and_smooth_supplies():
    network = generate("image-grid", 64 * 64)
    assert network.m == 4 * 64 * 63 and set(network.cost.tolist()) == {1}
    assert set(abs(network.tail - network.head).tolist()) == {1, 64}
    assert np.corrcoef(network.supply[network.tail], network.supply[network.head])[0, 1] > 0.7


def test_residues_are_units_and_lie_where_corrections_are_cheap():
    network = generate("unwrap", 100 * 100 + 1)
    assert set(network.supply[:-1].tolist()) == {-1, 0, 1}
    assert np.bincount(network.tail).tolist() == [4] * 100 * 100 + [4 * 100]
    at_residue = network.supply[network.tail] != 0
    assert 2 * network.cost[at_residue].mean() < network.cost[~at_residue].mean()


def test_tracks_are_long_and_take_most_detections():
    network = generate("tracking", 2001)
    assert not network.supply.any() and set(network.capacity.tolist()) == {1}
    flow, is_detection = solve(network).flow, network.cost < 0
    assert is_detection.sum() == 1000
    assert flow[is_detection].sum() > max(700, 10 * flow[network.tail == 0].sum())


def test_a_bus_makes_several_trips():
    network = generate("fleet", 801)
    assert network.supply.tolist() == [1] * 400 + [-1] * 400 + [0]
    buses = solve(network).flow[network.tail == 800].sum()
    assert 400 / 8 < buses < 400 / 2


@pytest.mark.parametrize("seed", range(10))
def test_roads_are_sparse_and_carry_every_source(seed):
    network = generate("roads", 60 * 60, seed=seed)
    assert is_two_way(network) and 2.4 * network.n < network.m < 3.2 * network.n
    assert (network.supply > 0).sum() == (network.supply < 0).sum() == 6
    assert solve(network).status == "optimal"


def test_an_evacuation_moves_forward_in_time_and_most_people_get_out():
    network = generate("evacuation", 30**3 + 1)
    junctions = 30**2
    assert (network.head // junctions >= network.tail // junctions).all()
    assert not network.supply[junctions:-1].any()
    staying = solve(network).flow[network.cost == network.cost.max()].sum()
    assert staying < 0.25 * -network.supply[-1]
