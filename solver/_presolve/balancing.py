"""A maximum flow or a surplus, as a minimum-cost flow whose supplies balance.

The balanced network keeps the nodes and arcs of the given one, in order, and adds its own after
them: a return arc from the sink to the source, or a slack node for what is not shipped.
"""

from typing import Self

import numpy as np

from mcfbench.solver._core import (
    INT64_MAX,
    Answer,
    Integers,
    Network,
    Problem,
    Start,
    compact,
    magnitude,
    total,
    variant,
    with_room,
)
from mcfbench.solver._engines import Monitor, circulation_within
from mcfbench.solver._presolve.reduction import Reduction


class Balancing(Reduction[Problem, Problem]):
    name = "balancing"

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._problem, self._monitor, (network, goal) = problem, monitor, problem
        if network.terminals:
            self.reduced = Problem(_with_return_arc(network, *network.terminals))
            self.why = "added an arc from the sink back to the source, which earns 1 a unit"
        else:
            self.reduced = Problem(_with_slack_node(network, goal == "surplus"))
            price = "for nothing" if goal == "surplus" else "at a price above that of any path"
            self.why = f"added a slack node, which takes unshipped supply {price}"

    @classmethod
    def apply(cls, problem: Problem, start: Start | None, monitor: Monitor) -> Self | None:
        return None if problem.goal == "balance" else cls(problem, monitor)

    def forward(self, start: Start) -> Start:
        (network, goal), flow, potential = self._problem, start.flow, start.potential
        flow = with_room(flow, magnitude(network.supply) + 2 * network.m * magnitude(flow))
        unshipped = network.supply.astype(flow.dtype)
        np.subtract.at(unshipped, network.tail, flow)
        np.add.at(unshipped, network.head, flow)
        if network.terminals:
            return Start(np.append(flow, unshipped[[network.terminals[1]]]), potential)
        sources, sinks = network.supply > 0, network.supply < 0
        # A terminal that uses the slack node in part has its potential. That is the least among
        # the sources of a surplus, and the greatest among the sinks of a maximum flow.
        if goal == "surplus":
            added, slack = [unshipped[sources]], np.sort(potential[sources])[:1]
        else:
            added, slack = [unshipped[sources], -unshipped[sinks]], np.sort(potential[sinks])[-1:]
        return Start(
            np.concatenate([flow, *added]), np.append(potential, slack if len(slack) else 0)
        )

    def back(self, answer: Answer) -> Answer:
        (network, goal), flow, cut, cycle = self._problem, answer.flow, answer.cut, answer.cycle
        if goal == "max_flow" and answer.potential is not None and not answer.is_acyclic:
            flow = self._without_free_cycles(answer.optimum[0])
        if cycle is not None and cycle.max() >= network.m:  # the return arc closes a path
            cycle = np.roll(cycle, -int(cycle.argmax()))[1:]
        return Answer(
            None if flow is None else flow[: network.m],
            None if answer.potential is None else answer.potential[: network.n],
            None if cut is None else cut[cut < network.n],
            cycle,
        )

    def _without_free_cycles(self, flow: Integers) -> Integers:
        """Takes off all that goes round on arcs that cost nothing. The flow stays optimal."""
        network = self.reduced.network
        is_free = (network.cost == 0) & (network.tail != network.head)
        if network.quadratic is not None:
            is_free &= network.quadratic == 0
        arcs = np.flatnonzero(is_free & (flow > network.lower))
        flow = with_room(flow, magnitude(flow) + magnitude(network.lower)).copy()
        used = network.tail[arcs], network.head[arcs], flow[arcs] - network.lower[arcs]
        flow[arcs] -= circulation_within(network.n, *used, self._monitor)
        return compact(flow)


def _with_return_arc(network: Network, source: int, sink: int) -> Network:
    """An arc from the sink back to the source earns 1 for each unit, and no flow can fill it."""
    leaving = network.tail == source
    room = total(network.capacity[leaving]) - total(network.lower[network.head == source]) + 1
    unlimited = not 0 < room < INT64_MAX or bool(network.unlimited[leaving].any())
    one_arc = [np.array([value]) for value in (sink, source, INT64_MAX if unlimited else room, -1)]
    return variant(_with_arcs(network, *one_arc, unlimited=unlimited), terminals=None)


def _with_slack_node(network: Network, surplus: bool) -> Network:
    """A new node takes unshipped supply, at a penalty above any path's cost, and meets demand.

    A surplus it takes for nothing, and then it meets no demand.
    """
    slack = network.n
    sources, sinks = np.flatnonzero(network.supply > 0), np.flatnonzero(network.supply < 0)
    supply = with_room(network.supply, magnitude(network.supply) * (network.n + 1))
    penalty = min(network.n, network.m) * _steepest(network) + 1
    if surplus:
        sinks, penalty = sinks[:0], 0
    balanced = _with_arcs(
        network,
        tail=np.concatenate([sources, np.full(len(sinks), slack)]),
        head=np.concatenate([np.full(len(sources), slack), sinks]),
        capacity=compact(np.concatenate([supply[sources], -supply[sinks]])),
        cost=compact(np.array([penalty, 0], object)).repeat([len(sources), len(sinks)]),
        unlimited=False,
    )
    supply = compact(np.concatenate([supply, -supply.sum(keepdims=True)]))
    return variant(balanced, supply=supply, node_ids=None, node_names=None)


def _steepest(network: Network) -> int:
    """Bounds what a unit more or less costs on any arc, at an optimum."""
    dearest, quadratic = magnitude(network.cost), network.quadratic
    if quadratic is None:
        return dearest
    if not (network.unlimited & (quadratic > 0)).any():
        most = max(magnitude(network.capacity[quadratic > 0]), magnitude(network.lower))
        return dearest + magnitude(quadratic) * (2 * most + 1)
    # Paths put at most so much on an arc. It carries more only while the rest of a cycle pays.
    most = network.n * magnitude(network.supply) + 2 * network.m * magnitude(network.lower)
    return network.n * (dearest + magnitude(quadratic) * (2 * most + 1))


def _with_arcs(
    network: Network,
    tail: Integers,
    head: Integers,
    capacity: Integers,
    cost: Integers,
    *,
    unlimited: bool,
) -> Network:
    if network.quadratic is not None:
        network = variant(network, quadratic=np.append(network.quadratic, np.zeros(len(tail), int)))
    return variant(
        network,
        tail=np.concatenate([network.tail, tail]).astype(np.int32),
        head=np.concatenate([network.head, head]).astype(np.int32),
        capacity=np.concatenate([network.capacity, capacity]),
        cost=np.concatenate([network.cost, cost]),
        lower=np.concatenate([network.lower, np.zeros(len(tail), np.int64)]),
        unlimited=np.concatenate([network.unlimited, np.full(len(tail), unlimited)]),
    )
