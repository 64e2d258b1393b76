"""Puts a proof of infeasibility or unboundedness into words, in the user's names and units."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    Integers,
    Network,
    Problem,
    amount_text,
    cost_text,
    is_plain,
    magnitude,
    node_text,
    total,
    variant,
    with_room,
)
from mcfbench.solver._proof.passages import Passages

_MOST_SHOWN = 12

Blocked = Callable[[Network], Integers]
"""Finds the smallest of the sets whose supply exceeds what can leave them by the most."""


def explain(problem: Problem, cut: Integers, blocked: Blocked, node_of: Integers) -> str:
    """Says why there is no feasible flow. `blocked` may find a cut that is easier to read.

    The problem is an expansion, whose nodes are the user's `node_of`. An arc between two that are
    the same is that node's limit.
    """
    network, goal = problem
    excess, inside = total(network.supply), _marked(network, cut)
    if goal == "max_flow" and not network.terminals:
        return _bottleneck(network, node_of, inside, may_keep=True, may_lack=True)
    if excess < 0 or (excess > 0 and goal != "surplus"):
        return _unbalanced(network)
    if excess:
        return _bottleneck(network, node_of, inside, may_keep=True)
    inside = _marked(network, blocked(network)) if goal == "surplus" else inside
    if node_of[-1] == network.n - 1 and _is_assignment(network):
        return _unmatched(network, blocked)
    if _smaller_side(inside) > 1:
        inside = min(inside, ~_starved(network, blocked), key=_smaller_side)
    return _bottleneck(network, node_of, inside)


def explain_cycle(network: Network, cycle: Integers) -> str:
    """Says why there is no best flow."""
    forward, cost = unbounded_way(network, cycle)
    if network.terminals is None:
        first = np.where(forward, network.tail[cycle], network.head[cycle]).argmin()
        cycle, forward = np.roll(cycle, -first), np.roll(forward, -first)
    walk = walk_text(network, cycle, forward, np.zeros(len(cycle), bool))
    if network.terminals:
        return f"the path {walk} from the source to the sink has no limit"
    each = cost_text(network, cost)
    return f"the cycle {walk} has no limit, and each unit sent around it costs {each}"


def unbounded_way(network: Network, cycle: Integers) -> tuple[NDArray[np.bool_], int]:
    """Gives which arcs of a checked cycle are passed forward, and what a unit costs on it."""
    if is_plain(network):
        return np.ones(len(cycle), bool), total(network.cost[cycle])
    return Passages(network).along(cycle)


def walk_text(
    network: Network, arcs: Integers, forward: NDArray[np.bool_], against: NDArray[np.bool_]
) -> str:
    """`1 → 2 ← 3`: the nodes of a walk, with ← where it goes `against` an arc or its flow."""
    start = np.where(forward, network.tail[arcs], network.head[arcs])
    end = np.where(forward, network.head[arcs], network.tail[arcs])

    def step(index: int) -> str:
        return f"{'←' if against[index] else '→'} {node_text(network, end[index])}"

    steps = [step(index) for index in range(min(len(arcs), 2 * _MOST_SHOWN))]
    if len(arcs) > len(steps):
        steps[-2:] = [f"... {len(arcs) - len(steps) + 1} more arcs ...", step(len(arcs) - 1)]
    return " ".join([node_text(network, start[0]), *steps])


def _unbalanced(network: Network) -> str:
    amount, supply = partial(amount_text, network), network.supply
    advice = ", and --surplus meets the demands" if total(supply) > 0 else ""
    return (
        f"the supplies sum to {amount(total(supply))}, not to 0: "
        f"{amount(total(supply[supply > 0]))} supplied and "
        f"{amount(-total(supply[supply < 0]))} demanded; --max-flow ships as much as it can{advice}"
    )


def _starved(network: Network, blocked: Blocked) -> NDArray[np.bool_]:
    """The smallest set that cannot get its demand: the cut of the network run backwards."""
    supply = -with_room(network.supply, magnitude(network.supply))
    backward = variant(network, tail=network.head, head=network.tail, supply=supply)
    return _marked(network, blocked(backward))


def _is_assignment(network: Network) -> bool:
    """Whether each node is to be matched to one of the other side, by an arc that has room."""
    supply, unit = network.supply, 10**network.flow_digits
    return bool(
        network.m
        and (abs(supply) == unit).all()
        and (supply[network.tail] > supply[network.head]).all()
        and ((network.capacity >= unit) | network.unlimited).all()
        and not network.lower.any()
    )


def _unmatched(network: Network, blocked: Blocked) -> str:
    """Hall's condition fails: some nodes of one side have too few partners between them."""
    network = variant(network, unlimited=np.ones(network.m, bool))
    sides = [
        (_marked(network, blocked(network)), network.supply > 0),
        (_starved(network, blocked), network.supply < 0),
    ]
    members, side = min(sides, key=lambda each: int(each[0].sum()))
    nodes, partners = np.flatnonzero(members & side), np.flatnonzero(members & ~side)
    name = partial(node_text, network)
    if not partners.size:
        return f"{listed('node', nodes, name)} cannot be matched to any node"
    return f"{listed('node', nodes, name)} can only be matched to {listed('', partners, name)}"


def _marked(network: Network, nodes: Integers) -> NDArray[np.bool_]:
    marks = np.zeros(network.n, bool)
    marks[nodes] = True
    return marks


def _smaller_side(inside: NDArray[np.bool_]) -> int:
    return int(min(inside.sum(), (~inside).sum()))


def _bottleneck(
    network: Network,
    node_of: Integers,
    inside: NDArray[np.bool_],
    may_keep: bool = False,
    may_lack: bool = False,
) -> str:
    """What cannot leave the cut cannot enter the rest, so either side tells the story.

    The flags say whether supply may stay unshipped, and whether demand may stay unmet.
    """
    leaving = np.flatnonzero(inside[network.tail] & ~inside[network.head])
    entering = ~inside[network.tail] & inside[network.head]
    room, forced = total(network.capacity[leaving]), total(network.lower[entering])

    supply, demand = network.supply[inside], network.supply[~inside]
    supply = np.minimum(supply, 0) if may_keep else supply
    demand = np.maximum(demand, 0) if may_lack else demand
    sides = [
        (inside, total(supply), "send out", "leave", "supply", "in"),
        (~inside, -total(demand), "take in", "enter", "demand", "out"),
    ]
    stuck = [side for side in sides if side[1] + forced > room]
    members, own, verb, passage, noun, way = min(stuck, key=lambda side: int(side[0].sum()))

    amount, nodes = partial(amount_text, network), np.unique(node_of[members])
    text = f"{listed('node', nodes, partial(node_text, network))} must {verb} "
    text += amount(own + forced)
    if forced:
        text += f" (a {noun} of {amount(own)}, and {amount(forced)} forced {way} by lower bounds)"
    if not leaving.size:
        return f"{text}, but no arc {passage}s {'it' if len(nodes) == 1 else 'them'}"

    name, tail, head = partial(node_text, network), node_of[network.tail], node_of[network.head]
    is_node = tail[leaving] == head[leaving]
    ways = []
    if not is_node.all():
        arcs = listed(
            "arc", leaving[~is_node], lambda arc: f"{name(tail[arc])} → {name(head[arc])}"
        )
        ways.append(f"by {arcs}")
    if is_node.any():
        ways.append(f"through {listed('node', tail[leaving[is_node]], name)}")
    return f"{text}, but only {amount(room)} can {passage}, {', and '.join(ways)}"


def listed(noun: str, items: Integers, name: Callable[[int], str]) -> str:
    """`nodes 1, 2 and 5`, cut short if they are many. The noun may be empty."""
    names = [name(item) for item in items[:_MOST_SHOWN]]
    if len(items) == 1:
        return f"{noun} {names[0]}".lstrip()
    last = f"{len(items) - len(names)} more" if len(items) > len(names) else names.pop()
    return f"{noun and noun + 's '}{', '.join(names)} and {last}"
