"""Puts the proof of an infeasible or unbounded problem into words, in the file's ids and units."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._algorithms import Monitor, Normalisation, blocked_nodes
from mcfbench.solver._model import (
    Integers,
    Network,
    Solution,
    amount_text,
    cost_text,
    magnitude,
    total,
    variant,
    with_room,
)

_MOST_SHOWN = 12


def explain(network: Network, solution: Solution, *, max_flow: bool = False) -> str | None:
    """Why there is no optimal flow, if the solution proves that there is none."""
    if solution.cycle is not None:
        return _unbounded(network, solution.cycle)
    if solution.cut is None:
        return None
    if total(network.supply) != 0 and not max_flow:
        return _unbalanced(network)
    inside = _marked(network, solution.cut)
    if not max_flow and _smaller_side(inside) > 1:
        inside = min(inside, ~_starved(network), key=_smaller_side)
    return _bottleneck(network, inside, max_flow)


def walk_text(network: Network, arcs: Integers, forward: NDArray[np.bool_]) -> str:
    """`1 → 2 ← 3`: the nodes of a walk, with each arc drawn the way it points."""
    start = np.where(forward, network.tail[arcs], network.head[arcs])
    end = np.where(forward, network.head[arcs], network.tail[arcs])

    def step(index: int) -> str:
        return f"{'→' if forward[index] else '←'} {network.node_id(end[index])}"

    steps = [step(index) for index in range(min(len(arcs), 2 * _MOST_SHOWN))]
    if len(arcs) > len(steps):
        steps[-2:] = [f"... {len(arcs) - len(steps) + 1} more arcs ...", step(len(arcs) - 1)]
    return " ".join([str(network.node_id(start[0])), *steps])


def _unbounded(network: Network, cycle: Integers) -> str:
    if network.terminals is None:
        cycle = np.roll(cycle, -network.tail[cycle].argmin())
    walk = walk_text(network, cycle, np.ones(len(cycle), bool))
    if network.terminals:
        return f"the path {walk} from the source to the sink has no limit"
    cost = cost_text(network, total(network.cost[cycle]))
    return f"the cycle {walk} has no limit, and each unit sent around it costs {cost}"


def _unbalanced(network: Network) -> str:
    amount, supply = partial(amount_text, network), network.supply
    return (
        f"the supplies sum to {amount(total(supply))}, not to 0: "
        f"{amount(total(supply[supply > 0]))} supplied and "
        f"{amount(-total(supply[supply < 0]))} demanded; --max-flow ships as much as it can"
    )


def _starved(network: Network) -> NDArray[np.bool_]:
    """The smallest set that cannot get its demand: the cut of the network run backwards."""
    supply = -with_room(network.supply, magnitude(network.supply))
    backwards = variant(network, tail=network.head, head=network.tail, supply=supply)
    return _marked(network, blocked_nodes(Normalisation(backwards).form, Monitor()))


def _marked(network: Network, nodes: Integers) -> NDArray[np.bool_]:
    marks = np.zeros(network.n, bool)
    marks[nodes] = True
    return marks


def _smaller_side(inside: NDArray[np.bool_]) -> int:
    return int(min(inside.sum(), (~inside).sum()))


def _bottleneck(network: Network, inside: NDArray[np.bool_], max_flow: bool) -> str:
    """What cannot leave the cut cannot enter the rest, so either side tells the story."""
    leaving = np.flatnonzero(inside[network.tail] & ~inside[network.head])
    entering = ~inside[network.tail] & inside[network.head]
    room, forced = total(network.capacity[leaving]), total(network.lower[entering])

    supply, demand = network.supply[inside], network.supply[~inside]
    if max_flow:  # any supply may stay unshipped, and any demand unmet
        supply, demand = np.minimum(supply, 0), np.maximum(demand, 0)
    sides = [
        (inside, total(supply), "send out", "leave", "supply", "in"),
        (~inside, -total(demand), "take in", "enter", "demand", "out"),
    ]
    stuck = [side for side in sides if side[1] + forced > room]
    members, own, verb, passage, noun, way = min(stuck, key=lambda side: int(side[0].sum()))

    amount, nodes = partial(amount_text, network), np.flatnonzero(members)
    text = f"{_listed('node', nodes, lambda node: str(network.node_id(node)))} must {verb} "
    text += amount(own + forced)
    if forced:
        text += f" (a {noun} of {amount(own)}, and {amount(forced)} forced {way} by lower bounds)"
    if not leaving.size:
        return f"{text}, but no arc {passage}s {'it' if len(nodes) == 1 else 'them'}"

    def ends(arc: int) -> str:
        return f"{network.node_id(network.tail[arc])} → {network.node_id(network.head[arc])}"

    return f"{text}, but only {amount(room)} can {passage}, by {_listed('arc', leaving, ends)}"


def _listed(noun: str, items: Integers, name: Callable[[int], str]) -> str:
    names = [name(item) for item in items[:_MOST_SHOWN]]
    if len(items) == 1:
        return f"{noun} {names[0]}"
    last = f"{len(items) - len(names)} more" if len(items) > len(names) else names.pop()
    return f"{noun}s {', '.join(names)} and {last}"
