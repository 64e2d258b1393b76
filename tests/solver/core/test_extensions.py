"""How a network holds undirected edges, two-way arcs, terms at nodes and quadratic costs."""

import dataclasses
import math
import pickle

import pytest

from mcfbench.solver import InputError, Network
from mcfbench.solver._core import EXTENSIONS, backward_terms, is_plain, node_terms

INF, NO_LIMIT = math.inf, 2**63 - 1
PATH = [0, 1], [1, 2], [4, INF], [1, 2], [3, 0, -3]
ALL = {
    "reverse_cost": [0.5, 3],
    "reverse_capacity": [None, 0.25],
    "node_capacity": [INF, 2.5, None],
    "node_cost": [0, 0.125, 0],
    "quadratic": [0, 2],
}


@pytest.mark.parametrize(
    "copy",
    [
        lambda network: network,
        lambda network: Network(**vars(network)),
        lambda network: pickle.loads(pickle.dumps(network)),
        lambda network: network.replace(cost=[1, 2], supply=[3, 0, -3]),
        dataclasses.replace,
    ],
)
def test_each_column_takes_the_digits_of_its_kind(copy):
    network = copy(Network(*PATH, **ALL))
    assert (network.cost_digits, network.flow_digits) == (3, 2)
    assert {name: getattr(network, name).tolist() for name in ALL} == {
        "reverse_cost": [500, 3000],
        "reverse_capacity": [NO_LIMIT, 25],
        "node_capacity": [NO_LIMIT, 250, NO_LIMIT],
        "node_cost": [0, 125, 0],
        "quadratic": [0, 2000],
    }
    assert node_terms(network).unlimited.tolist() == [True, False, True]


def test_what_changes_nothing_is_not_held():
    idle = {"undirected": False, "node_capacity": [INF] * 3, "node_cost": [0] * 3}
    for network in Network(*PATH, **idle), Network(*PATH, undirected=True).replace(**idle):
        assert is_plain(network)
        assert vars(network).keys().isdisjoint(EXTENSIONS)


def test_an_edge_keeps_one_capacity_and_one_cost():
    backward = backward_terms(Network(*PATH, undirected=True).replace(capacity=[7, 8], cost=[5, 6]))
    assert (backward.capacity.tolist(), backward.cost.tolist()) == ([7, 8], [5, 6])
    assert backward_terms(Network(*PATH, undirected=[True, False])).capacity.tolist() == [4, 0]


@pytest.mark.parametrize(
    ("given", "complaint"),
    [
        ({"node_capacity": [1, 2]}, "node_capacity has 2 entries where 3"),
        ({"node_capacity": [1, -0.5, 1]}, r"node_capacity\[1\] is -0.5"),
        ({"quadratic": [1, -1]}, r"quadratic\[1\] is -1: .* concave"),
        ({"undirected": True, "lower": [0, 1]}, r"lower\[1\] is not 0"),
        ({"undirected": True, "reverse_capacity": [1, 1]}, "one capacity"),
        ({"reverse_cost": [0, -3]}, r"cost\[1\] lets a unit earn 1"),
        ({"undirected": True, "node_cost": [-3, 0, 0]}, r"cost\[0\] lets a unit earn 1"),
    ],
)
def test_a_refusal_names_its_cause(given, complaint):
    with pytest.raises(InputError, match=complaint):
        Network(*PATH, **given)
