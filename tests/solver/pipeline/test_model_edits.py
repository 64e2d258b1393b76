"""What the edits of a Model take, and what they refuse."""

import copy
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from mcfbench.solver import InputError, Model, Network, solve


def roads(**more):
    arcs = {"tail": [0, 0, 1], "head": [1, 2, 2], "capacity": [4, 1, None], "cost": [1, 1, 2]}
    names = {"node_names": ["mill", "hub", "shop"]}
    return Network(**arcs, supply=[3, 0, -3], **{"lower": [1, 0, 0]} | names | more)


def state(network):
    return {name: repr(value) for name, value in vars(network).items()}


@pytest.mark.parametrize(
    ("edit", "arguments", "words"),
    [
        ("set_cost", ([0, 3], [5, 5]), r"arcs\[1\] is 3, but the 3 arcs are counted from 0"),
        ("set_cost", (np.array([-1]), 5), r"arcs\[0\] is -1"),
        ("set_cost", ([0.5], 5), "not an exact integer"),
        ("set_cost", ([True, False, True], 5), "mask"),
        ("set_cost", (np.zeros((1, 1), int), 5), "one dimension"),
        ("set_cost", (None, 5), "None, not an exact integer"),
        ("set_cost", ([0, 1], [5]), "1 entries where 2 are needed"),
        ("set_cost", ([0, 1], [5, math.nan]), r"values\[1\] is NaN"),
        ("set_cost", (0, math.inf), "not a finite number"),
        ("set_cost", (0, "5"), "the text '5'"),
        ("set_cost", (0, None), "None, not a number"),
        ("set_cost", (0, 2**70), "does not fit in 64 bits"),
        ("set_capacity", ([1, 0], [9, 0]), r"capacity\[0\] is 0, below its lower bound 1"),
        ("set_capacity", ([1, 0], [9, 0.5]), r"capacity\[0\] is 0.5, below its lower bound 1"),
        ("set_capacity", (1, -math.inf), "not a finite number"),
        ("set_lower", ([2, 1], [7, 2]), r"capacity\[1\] is 1, below its lower bound 2"),
        ("set_supply", (["mill", "moon"], 1), "no node moon"),
        ("set_supply", (3, 1), "the 3 nodes are counted from 0"),
        ("set_supply", ([["mill"]], 1), "no node"),
        ("set_supply", (0, 1e200), "too large"),
        ("add_arcs", ([0], [1, 2], 1, 1), "head has 2 entries where 1"),
        ("add_arcs", ("mill", "shop", -1, 1), r"capacity\[3\] is -1"),
        ("add_arcs", ("mill", "shop", -0.5, 0.25), r"capacity\[3\] is -0.5"),
        ("add_arcs", ("mill", "shop", 1, math.nan), r"cost\[0\] is NaN"),
    ],
)
def test_a_bad_edit_is_refused_and_changes_nothing(edit, arguments, words):
    model, twin = Model(roads()), Model(roads())
    for each in model, twin:
        each.set_cost(2, 3)
    with pytest.raises(InputError, match=words):
        getattr(model, edit)(*arguments)
    assert state(model.network) == state(twin.network)
    assert model.add_arcs(0, 2, 1, 0).tolist() == [3]
    assert model.solve().cost == 5


@pytest.mark.parametrize(
    "arcs",
    [
        [0, 2],
        (0, 2),
        range(0, 3, 2),
        iter([0, 2]),
        np.arange(3)[::2],
        np.uint8([0, 2]),
        pd.Series([0, 2], [5, 6]),
    ],
    ids=lambda arcs: type(arcs).__name__,
)
def test_positions_of_any_type(arcs):
    model = Model(roads())
    model.set_cost(arcs, pd.Series([7, 8], [1, 0]))
    assert model.network.cost.tolist() == [7, 1, 8]


@pytest.mark.parametrize(
    "value", [0.25, np.float32(0.25), Decimal("0.25"), Fraction(1, 4), np.array(0.25)]
)
def test_values_are_in_the_users_units(value):
    model = Model(roads())
    model.set_cost(np.int32(0), value)
    model.set_cost([1, 1], [9, 2])
    model.set_cost([], [])
    assert (model.network.cost.tolist(), model.network.cost_digits) == ([25, 200, 200], 2)


def test_an_arc_gains_and_loses_its_limit():
    model = Model(roads())
    model.set_capacity([0, 2], [math.inf, 2**63 - 1])
    model.set_lower(0, 6.5)
    network = model.network
    assert network.unlimited.tolist() == [True, False, False]
    assert network.lower.tolist() == [65, 0, 0]


def test_floats_are_rounded_as_a_network_rounds_them():
    rng = np.random.default_rng(0)
    cost, ends = rng.random(40) * 1000, rng.integers(6, size=(2, 40))
    cost[0] = 1 / 3
    model = Model(Network(*ends, np.full(40, 2), cost, [3, 0, 0, 0, 0, -3]))
    for arc in range(1, 40):
        cost[arc] = rng.random() * 10
        model.set_cost(arc, cost[arc])
        assert float(model.solve().cost) == pytest.approx(model.solve().flow @ cost, rel=1e-14)
        errors = model.network.cost.astype(object) * Fraction(1, 10**model.network.cost_digits)
        errors -= [Fraction(repr(each)) for each in cost.tolist()]
        assert 0 < abs(errors).max() <= model.network.rounding.cost * (1 + 1e-9)


def test_float_supplies_balance_though_they_are_set_one_by_one():
    model = Model(Network([0, 1, 2], [3, 3, 3], [1, 1, 1], [3, 3, 3], [0, 0, 0, 0]))
    for parts in [1 / 3] * 3, [1 / 7, 2 / 7, 4 / 7]:
        for node, supply in enumerate([*parts, -1]):
            model.set_supply(node, supply)
            model.solve()
        assert float(model.solve().cost) == pytest.approx(3)
    model.set_supply(3, -0.999999)
    assert model.solve().status == "infeasible"


def test_nodes_by_name_and_by_position():
    model = Model(roads(node_names=[(0, 0), 0, 70]))
    model.set_supply((0, 0), 2)
    model.set_supply(70, -4)
    with pytest.warns(UserWarning, match="0 is taken as a position"):
        model.add_arcs([0], [2], 1, 1)
    assert model.network.supply.tolist() == [2, 0, -4] and model.network.tail[3] == 0


def test_a_maximum_flow():
    model = Model(Network([0, 1], [1, 2], [9, 4], [0, 0], [0, 0, 0], terminals=(0, 2)))
    model.set_capacity(1, 6)
    model.add_arcs(0, 2, 1, 0)
    assert model.solve().flow_value == 7
    with pytest.raises(InputError, match="takes no costs"):
        model.set_cost(0, 1)


def test_a_network_with_undirected_edges_keeps_to_their_rules():
    model = Model(roads(lower=None, undirected=True))
    model.set_cost(0, 0.5)
    assert state(model.network) == state(
        roads(lower=None, undirected=True).replace(cost=[0.5, 1, 2])
    )
    with pytest.raises(InputError, match="straight back"):
        model.set_cost(0, -1)
    with pytest.raises(InputError, match="add_arcs cannot take undirected edges"):
        model.add_arcs(0, 1, 1, 1)


@pytest.mark.parametrize(
    "copied", [copy.copy, copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))]
)
def test_a_copy_goes_its_own_way(copied):
    model = Model(roads())
    model.set_cost(0, 2)
    other = copied(model)
    other.set_cost(0, 3)
    assert (model.solve().cost, other.solve().cost) == (9, 11)
    assert b"_pipeline" not in pickle.dumps(model)


def test_it_takes_only_a_network_and_leaves_that_alone():
    with pytest.raises(InputError, match="takes a Network, not str"):
        Model("roads.min")
    network = roads()
    Model(network).set_cost(0, 9)
    assert solve(network).cost == 7


def test_the_users_tables_show_the_edits():
    columns = {"from": ["a", "a"], "to": ["b", "b"], "cost": [1, 4], "capacity": [2, 9]}
    arcs = pd.DataFrame(columns | {"owner": ["north", "south"]}, index=["p", "q"])
    model = Model(Network.from_frame(arcs, pd.DataFrame({"node": ["a", "b"], "supply": [3, -3]})))
    before = model.solve()
    model.set_cost(1, 3)
    model.set_supply(["a", "b"], [4, -4])
    model.add_arcs("a", "b", 1, 0.5)
    after = model.solve()
    assert after.arcs.index.tolist() == ["p", "q", 2]
    assert after.arcs[["cost", "flow"]].to_numpy().tolist() == [[1, 2], [3, 1], [0.5, 1]]
    assert after.arcs["owner"].tolist()[:2] == ["north", "south"]
    assert after.arcs["to"].tolist() == ["b"] * 3 and after.nodes["supply"].tolist() == [4, -4]
    assert before.arcs["cost"].tolist() == [1, 4]
