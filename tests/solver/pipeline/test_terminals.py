"""`source`, `sink` and `amount`, which are what the command's options are."""

import io
from decimal import Decimal
from fractions import Fraction

import pytest

from mcfbench import InputError, Network, solve, verify, write_solution
from support.text import read

ARCS = [0, 0, 1], [1, 2, 2], [4, 1, 4], [1, 1, 2], [0, 0, 0]
NAMED = Network(*ARCS, node_names=["mill", "hub", ("shop", 1)])
FILE = "p min 3 3 / a 1 2 0 4 1 / a 1 3 0 1 1 / a 2 3 0 4 2"


@pytest.mark.parametrize(
    ("network", "source", "sink"),
    [(NAMED, "mill", ("shop", 1)), (Network(*ARCS), 0, 2), (read(FILE), 1, 3)],
)
def test_nodes_go_by_what_answers_call_them(network, source, sink):
    assert solve(network, source=source, sink=sink, amount=3).cost == 7
    most = solve(network, source=source, sink=sink)
    assert (most.flow_value, most.cost, most.min_cut) == (5, 13, [source])
    assert verify(network, most.flow, source=source, sink=sink)
    assert verify(network, [2, 1, 2], source=source, sink=sink).status == "suboptimal"


@pytest.mark.parametrize("amount", [1.5, Decimal("1.5"), Fraction(3, 2)])
def test_an_amount_is_exact(amount):
    assert solve(Network(*ARCS), source=0, sink=2, amount=amount).cost == Decimal("2.5")


def test_the_solution_file_of_a_maximum_flow_states_its_value():
    free, file = read(FILE).replace(cost=[0, 0, 0]), io.BytesIO()
    write_solution(free, solve(free, source=1, sink=3), file)
    assert b"\ns 5\n" in file.getvalue()
    assert verify(free, io.BytesIO(file.getvalue()), source=1, sink=3)


def test_supplies_give_way_with_a_warning():
    with pytest.warns(UserWarning, match="source and sink take the place of the supplies"):
        assert (
            solve(NAMED.replace(supply=[3, 0, -3]), source="mill", sink="hub", amount=1).cost == 1
        )


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (
            {"source": "Mill", "sink": "hub"},
            "source: the network has no node Mill, but it has mill",
        ),
        ({"source": "mill"}, "give sink"),
        ({"source": "hub", "sink": "hub"}, "the same node"),
        ({"source": "mill", "sink": "hub", "amount": -1}, "amount must be from 0"),
        ({"source": "mill", "sink": "hub", "amount": "lots"}, "amount"),
        ({"source": "mill", "sink": "hub", "amount": float("nan")}, "amount"),
        ({"source": "mill", "sink": "hub", "surplus": True}, "surplus does not apply"),
    ],
)
def test_a_bad_argument_is_refused_by_name(arguments, complaint):
    with pytest.raises(InputError, match=complaint):
        solve(NAMED, **arguments)
