"""Why a file has no optimal flow, in its own ids and units."""

import re

import pytest

from mcfbench.solver import solve
from mcfbench.solver._core import variant
from support.networks import random_network
from support.oracle import arcs_of
from support.text import read

pytestmark = pytest.mark.filterwarnings("ignore:.*outside the declared range")


def why(network, max_flow=False):
    return solve(network, max_flow=max_flow).reason


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (
            "p min 2 0 / n 1 5.5 / n 2 -4",
            "the supplies sum to 1.5, not to 0: 5.5 supplied and 4 demanded; "
            "--max-flow ships as much as it can, and --surplus meets the demands",
        ),
        (
            "p min 3 2 / n 70 5 / n 9 -5 / a 70 8 0 2.5 1 / a 8 9 0 9 1",
            "node 70 must send out 5, but only 2.5 can leave, by arc 70 → 8",
        ),
        (
            "p min 6 2 / n 1 5 / n 3 -5 / a 1 2 0 9 1 / a 2 3 0 4 1",
            "node 3 must take in 5, but only 4 can enter, by arc 2 → 3",
        ),
        (
            "p min 2 1 / a 1 2 3 9 1",
            "node 2 must send out 3 (a supply of 0, and 3 forced in by lower bounds), "
            "but no arc leaves it",
        ),
        (
            "p min 3 3 / a 30 10 0 inf 1 / a 20 30 0 -1 -2.5 / a 10 20 0 inf 1",
            "the cycle 10 → 20 → 30 → 10 has no limit, and each unit sent around it costs -0.5",
        ),
        (
            "p max 3 2 / n 3 s / n 2 t / a 1 2 inf / a 3 1 inf",
            "the path 3 → 1 → 2 from the source to the sink has no limit",
        ),
        (
            "p asn 6 4 / n 1 / n 2 / n 3 / a 1 5 4 / a 2 5 6 / a 3 4 3 / a 3 6 9",
            "nodes 1 and 2 can only be matched to 5",
        ),
        ("p asn 4 2 / n 1 / n 2 / a 1 3 4 / a 1 4 6", "node 2 cannot be matched to any node"),
        ("p min 1 0", None),
    ],
)
def test_the_reason(text, reason):
    assert why(read(text)) == reason


def test_a_long_cycle_is_shortened():
    arcs = " / ".join(f"a {node} {node % 100 + 1} 0 inf -1" for node in range(1, 101))
    assert "22 → 23 ... 77 more arcs ... → 1 has" in why(read(f"p min 100 100 / {arcs}"))


@pytest.mark.parametrize("max_flow", [False, True])
def test_the_amounts_named_are_those_of_the_nodes_named(max_flow):
    checked = 0
    for seed in range(400):
        network = random_network(seed, nodes=8)
        if max_flow:  # with little supply, only lower bounds can be the trouble
            network = variant(network, supply=network.supply // 4)
        found = re.match(r"nodes? (.*) must (send|take) \w+ (-?\d+)", why(network, max_flow) or "")
        if not found:
            continue
        nodes = {int(name) for name in re.findall(r"\d+", found[1])}
        sign = 1 if found[2] == "send" else -1
        own = [sign * int(network.supply[node]) for node in nodes]
        must, room = sum(min(amount, 0) if max_flow else amount for amount in own), 0
        for tail, head, lower, capacity, _ in arcs_of(network):
            way = sign * ((tail in nodes) - (head in nodes))
            must += lower if way < 0 else 0
            room += capacity if way > 0 else 0
        assert int(found[3]) == must > room, seed
        checked += 1
    assert checked > 10
