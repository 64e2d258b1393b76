"""Splits a flow into paths and cycles. Each empties an arc or a node, so at most n + m result."""

from collections.abc import Iterator

import numpy as np

from mcfbench.solver._core import FlowPath, Integers, Network, node_labels, unscale
from mcfbench.solver._proof import net_outflow


def paths(network: Network, flow: Integers) -> list[FlowPath]:
    """An arc with a negative flow is walked backward."""
    used = np.flatnonzero(flow)
    forward = flow[used] > 0
    tail = np.where(forward, network.tail[used], network.head[used])
    head = np.where(forward, network.head[used], network.tail[used])
    left = [abs(amount) for amount in flow[used].tolist()]
    walker = _Walker(tail.tolist(), head.tolist(), left, net_outflow(network, flow).tolist())
    walks = sorted(walker.walks(), key=lambda walk: walk[0][0] == walk[0][-1])
    labels, arc_of = node_labels(network, np.arange(network.n)), used.tolist()
    return [
        FlowPath(
            [labels[node] for node in nodes],
            [arc_of[arc] for arc in arcs],
            unscale(amount, network.flow_digits),
        )
        for nodes, arcs, amount in walks
    ]


_Walk = tuple[list[int], list[int], int]  # nodes, arcs and amount


class _Walker:
    """Follows arcs with flow left. Flow is conserved, so a walk meets a demand or itself."""

    def __init__(
        self, tail: list[int], head: list[int], left: list[int], excess: list[int]
    ) -> None:
        self._head, self._left, self._excess = head, left, excess
        self._leaving: dict[int, list[int]] = {}
        for arc in reversed(range(len(tail))):
            self._leaving.setdefault(tail[arc], []).append(arc)

    def walks(self) -> Iterator[_Walk]:
        for node in sorted(self._leaving):
            while self._excess[node] > 0:
                yield from self._walk_from(node)
        for node in sorted(self._leaving):
            while self._leaving[node]:
                yield from self._walk_from(node)

    def _walk_from(self, start: int) -> Iterator[_Walk]:
        """The cycles on the way, and then the path if `start` has an excess."""
        excess, node = self._excess, start
        nodes, place = [start], {start: 0}
        arcs: list[int] = []
        while excess[node] >= 0 and self._leaving.get(node):
            arcs.append(self._leaving[node][-1])
            node = self._head[arcs[-1]]
            if node in place:
                first = place[node]
                yield self._take([*nodes[first:], node], arcs[first:])
                for passed in nodes[first + 1 :]:
                    del place[passed]
                del nodes[first + 1 :], arcs[first:]
            else:
                place[node] = len(nodes)
                nodes.append(node)
        if arcs:
            path = self._take(nodes, arcs, excess[start], -excess[node])
            excess[start] -= path[2]
            excess[node] += path[2]
            yield path

    def _take(self, nodes: list[int], arcs: list[int], *limits: int) -> _Walk:
        amount = min([*limits, *(self._left[arc] for arc in arcs)])
        for node, arc in zip(nodes, arcs, strict=False):
            self._left[arc] -= amount
            if not self._left[arc]:
                self._leaving[node].pop()
        return nodes, arcs, amount
