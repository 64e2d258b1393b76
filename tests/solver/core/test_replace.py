"""A changed copy of a network is the network that one would have built afresh."""

import dataclasses
import math
from decimal import Decimal

import numpy as np
import pytest

from mcfbench.solver import InputError, Network, solve
from support.text import read

INF = math.inf
BOTH_WAYS = pytest.mark.parametrize("replace", [Network.replace, dataclasses.replace])


@BOTH_WAYS
def test_new_capacities_overrule_the_old_lack_of_a_limit(replace):
    network = Network([0, 0], [1, 1], [INF, 9], [1, 5], [4, -4])
    assert solve(replace(network, capacity=[1, 9])).cost == 16
    assert solve(replace(network, cost=[2, 5])).cost == 8
    assert replace(network, capacity=[1, INF]).unlimited.tolist() == [False, True]


@BOTH_WAYS
def test_an_edited_copy_of_the_capacities_keeps_its_unlimited_arcs(replace):
    network = Network([0, 1, 0], [1, 0, 1], [INF, INF, INF], [-1, 0, 1], [0, 0])
    capacity = network.capacity.copy()
    capacity[2] = 5
    changed = replace(network, capacity=capacity)
    assert (changed.unlimited.tolist(), solve(changed).status) == ([True, True, False], "unbounded")


def test_a_network_rebuilt_from_its_arrays_is_still_unbounded():
    old = Network([0, 1], [1, 0], [INF, INF], [-1, 0], [0, 0])
    new = Network(old.tail, old.head, old.capacity, old.cost, old.supply)
    assert solve(new).status == "unbounded"


def test_replace_takes_the_users_units():
    network = Network([0, 0], [1, 1], [1.5, INF], [0.25, 2], [2, -2], node_names="ab")
    assert solve(network.replace(cost=[1, 3])).cost == 3
    assert solve(network.replace(supply=[0.125, -0.125])).cost == Decimal("0.03125")
    assert solve(network.replace(lower=[0, 1])).cost == Decimal("2.25")
    assert network.replace(capacity=[1, 1]).node_names == ("a", "b")
    assert solve(network).cost == Decimal("1.375")


def test_a_files_ids_and_terminals_stay():
    network = read("p max 2 1 / n 1 s / n 2 t / a 1 2 0.5").replace(capacity=[7])
    assert (solve(network).flow_value, solve(network).min_cut) == (7, [1])


def test_the_account_of_rounding_follows_the_values():
    network = Network([0, 0], [1, 1], [1, 1], [1 / 3, 12345.5], [2, -2])
    assert network.replace(supply=[1, -1]).rounding == network.rounding
    assert network.rounding is not None
    assert network.replace(cost=[1, 2]).rounding is None


def test_scaled_integers_are_not_taken_for_the_users_units():
    network = Network([0], [1], [5], [0.25], [2, -2])
    with pytest.raises(InputError, match="scaled"):
        network.replace(cost=network.cost)
    with pytest.raises(InputError, match=r"network\.replace"):
        dataclasses.replace(network, cost=[3])


@pytest.mark.parametrize("name", ["cost", "capacity", "lower", "supply"])
def test_a_wrong_length_is_refused(name):
    with pytest.raises(InputError, match=f"{name} has 3 entries"):
        Network([0], [1], [5], [1], [2, -2]).replace(**{name: np.zeros(3)})


@pytest.mark.parametrize(
    ("change", "cost"),
    [
        ({"cost": [1, 2, 5]}, 12),
        ({"cost": [1, 2, 0.5]}, Decimal("9.5")),
        ({"supply": [2, 0, -2]}, 4),
        ({"supply": [2.5, 0, -2.5]}, Decimal("5.5")),
        ({"capacity": [2, 9, 1]}, None),
    ],
)
def test_a_changed_network_starts_from_the_old_solution(change, cost):
    network = Network([0, 1, 0], [1, 2, 2], [9, 9, 1], [1, 2, 1], [4, 0, -4])
    assert solve(network.replace(**change), start=solve(network)).cost == cost
