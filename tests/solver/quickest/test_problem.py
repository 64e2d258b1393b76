"""Defaults, and what is refused."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from mcfbench.solver import InputError, Network, quickest_flow
from support.quickest import network_of

PATH = [(0, 2, 2, 1), (2, 1, 2, 3)]
ROOMS = network_of(PATH, 4, supply=[2, -4, 3, 0])


def test_the_source_sink_and_amount_default_to_the_supplies():
    answer = quickest_flow(network_of(PATH, supply=[70, -70, 0], flow_digits=1))
    assert (answer.source, answer.sink, answer.amount, answer.horizon) == (0, 1, 7, 39)


def test_a_source_named_twice_is_one_source():
    answer = quickest_flow(ROOMS, source=np.array([0, 0]), sink=[1, 1])
    assert (answer.source, answer.sink, answer.amount, answer.horizon) == (0, 1, 2, 5)


def corridor(names):
    return Network([0, 1], [1, 2], [2, 2], [1, 5], [4, 0, -4], node_names=names)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("names", "source", "sink"),
    [
        (["hall", "door", "yard"], "hall", "yard"),
        (["hall", "door", "yard"], ["hall"], 2),
        ([1, 2, 3], "1", "3"),
        ([10, 20, 30], 10, [30]),
        ([0, 1, 2], 0, 2),
        ([("a", 0), ("a", 1), (0, 1)], ("a", 0), [(0, 1)]),
    ],
)
def test_terminals_by_name(names, source, sink):
    answer = quickest_flow(corridor(names), source=source, sink=sink)
    assert (answer.horizon, answer.source, answer.sink) == (8, 0, 2)


def test_an_integer_stays_a_position_with_a_warning_if_it_names_another_node():
    with pytest.warns(UserWarning, match="is taken as a position") as caught:
        assert quickest_flow(corridor([1, 2, 3]), 4, source=1, sink=2).horizon == 7
    assert str(caught[0].message).endswith("which is node 2; for the node named 1, give '1'")
    assert [warning.filename for warning in caught] == [__file__] * 2
    with pytest.warns(UserWarning, match=r"\[\(1, 2\)\] is that node"):
        assert quickest_flow(corridor(["a", "b", (1, 2)]), sink=(1, 2)).sinks == (1, 2)


def test_a_maximum_flow_problem_gives_its_terminals():
    network = Network([1], [0], [4], [0], [0, 0], terminals=(1, 0))
    assert quickest_flow(network, 6).horizon == Fraction(3, 2)


@pytest.mark.parametrize("amount", [6, 6.0, np.int8(6), Fraction(6), Decimal("0.6e1")])
def test_any_exact_number_is_an_amount(amount):
    assert quickest_flow(network_of(PATH), amount, source=0, sink=1).horizon == 7


@pytest.mark.parametrize("zero", [0, Decimal("0e999999999")])
@pytest.mark.parametrize(("source", "sink"), [(0, 1), (1, 0)])
def test_nothing_takes_no_time_even_without_a_path(zero, source, sink):
    answer = quickest_flow(network_of(PATH), zero, source=source, sink=sink)
    assert (answer.status, answer.horizon, list(answer.schedule)) == ("optimal", 0, [])


def test_an_unreachable_sink_is_infeasible():
    answer = quickest_flow(network_of([(0, 2, 5, 1), (2, 1, 0, 1)]), 1, source=0, sink=1)
    assert (answer.status, answer.horizon, answer.cut.tolist()) == ("infeasible", None, [0, 2])


def test_the_schedule_is_a_sequence():
    arcs = [(0, 1, 1, time) for time in (3, 1, 2)]
    schedule = quickest_flow(network_of(arcs), 100, source=0, sink=1).schedule
    assert [route.arcs for route in schedule] == [(1,), (2,), (0,)]
    assert schedule[1:] == [schedule[1], schedule[-1]]


@pytest.mark.parametrize(
    ("network", "arguments", "message"),
    [
        (network_of([(0, 1, 1, -25)], cost_digits=1), {}, r"arc 1 .* negative transit time -2\.5"),
        (network_of(PATH, lower=[0, 1]), {}, "arc 2 .* lower bound 1"),
        (network_of(PATH), {"amount": -1}, "cannot be negative"),
        (network_of(PATH), {"amount": "1"}, "an int, a Fraction or a Decimal"),
        (network_of(PATH), {"amount": Decimal("nan")}, "an int, a Fraction or a Decimal"),
        (network_of(PATH), {"amount": Decimal("1e999999999")}, "400 digits"),
        (network_of(PATH), {"amount": Fraction(1, 10**401)}, "400 digits"),
        (network_of(PATH, supply=[2, -1, 0]), {"amount": None}, "give the amount"),
        (network_of(PATH), {"sink": 0}, "are both node 1"),
        (network_of(PATH), {"sink": 3}, "the sink must be a whole number from 0 to 2"),
        (network_of(PATH), {"source": None}, "no supply nodes.*--source"),
        (network_of(PATH, supply=[2, -1, -1]), {"sink": None}, "2 demand nodes.*--sink"),
        (ROOMS, {"source": [0, 2]}, "own supply, so the amount is 5, not 1"),
        (ROOMS, {"source": [0, 3], "amount": None}, "own supply, and node 4 has none"),
        (ROOMS, {"source": 3, "amount": None}, "node 4 has no supply, so give the amount"),
        (ROOMS, {"source": None, "sink": None, "amount": None}, "5 is sent, .* takes 4; .*--sink"),
        (ROOMS, {"source": [0, 2], "sink": [1, 2]}, "are both node 3"),
        (ROOMS, {"source": []}, "list of sources is empty"),
        (ROOMS, {"sink": [1, "2"]}, "the sink must be a whole number"),
        (network_of(PATH), {"horizon": 5}, "the amount or the horizon, not both"),
        (network_of(PATH), {"amount": None, "horizon": -1}, "horizon is -1, and it cannot be"),
        (network_of(PATH), {"step": 0}, "step must be a whole or decimal number above 0"),
        (network_of(PATH), {"step": Fraction(1, 3)}, "step must be a whole or decimal number"),
        (ROOMS, {"source": None, "amount": None, "step": 1e30}, "more than 64 bits"),
        (network_of(PATH), {"method": "fast"}, "unknown method 'fast'"),
        (network_of(PATH), {"time_limit": 0}, "positive number of seconds"),
        (corridor([*"abc"]), {"sink": "d"}, "has no node d"),
        (corridor([*"abc"]), {"sink": [["c"]]}, "has no node"),
        (ROOMS, {"surplus": True}, "name no sink"),
        (network_of(PATH), {"surplus": True, "sink": None}, "give demands"),
        (ROOMS.replace(undirected=True), {}, "a quickest flow cannot take"),
        (ROOMS.replace(reverse_capacity=[1, 1]), {}, "a quickest flow cannot take"),
        (ROOMS.replace(node_capacity=[1] * 4), {}, "cannot take limits at nodes"),
        (ROOMS.replace(node_cost=[1] * 4), {}, "a quickest flow cannot take"),
        (ROOMS.replace(quadratic=[1, 1]), {}, "cannot take quadratic"),
        (PATH, {}, "takes a Network, not list"),
    ],
)
def test_bad_input(network, arguments, message):
    with pytest.raises(InputError, match=message):
        quickest_flow(network, **{"amount": 1, "source": 0, "sink": 1, **arguments})
