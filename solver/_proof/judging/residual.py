"""The residual network of a flow, which has a negative cycle unless the flow is optimal."""

import numpy as np

from mcfbench.solver._algorithms import Monitor, potentials_or_cycle
from mcfbench.solver._model import (
    Integers,
    Network,
    cost_text,
    magnitude,
    total,
    with_room,
)
from mcfbench.solver._proof.reasons import walk_text


class Residual:
    """Step s moves flow along arc `arc[s]`: forwards if `forward[s]`, or else by taking it back."""

    def __init__(self, network: Network, flow: Integers) -> None:
        self._n = network.n
        rising = np.flatnonzero((flow < network.capacity) | network.unlimited)
        falling = np.flatnonzero(flow > network.lower)
        cost = with_room(network.cost, magnitude(network.cost))
        self.arc = np.concatenate([rising, falling])
        self.forward = np.arange(len(self.arc)) < len(rising)
        self.tail = np.concatenate([network.tail[rising], network.head[falling]])
        self.head = np.concatenate([network.head[rising], network.tail[falling]])
        self.cost = np.concatenate([cost[rising], -cost[falling]])

    def search(self, monitor: Monitor) -> tuple[Integers, None] | tuple[None, Integers]:
        """Potentials that prove the flow optimal, or the steps of a negative cycle."""
        return potentials_or_cycle(self._n, self.tail, self.head, self.cost, monitor)

    def with_last_node(self, potential: Integers) -> Integers:
        """Given every other node's potential, adds one for the last that fits if any does."""
        last = self._n - 1
        leaving, entering = self.tail == last, self.head == last
        floors = potential[self.head[leaving]].astype(object) - self.cost[leaving]
        ceilings = potential[self.tail[entering]].astype(object) + self.cost[entering]
        value = floors.max() if floors.size else min(ceilings, default=0)
        return np.append(potential.astype(object), value)

    def improvement(self, original: Network, cycle: Integers) -> str:
        """Says what a negative cycle gains, in terms of the network before it was restated."""
        added = self.arc[cycle] >= original.m
        if added.any():  # the rest of the cycle is a path
            after_added = np.flatnonzero(np.roll(added, 1) & ~added)[0]
            cycle = np.roll(cycle, -after_added)
            cycle, closing = np.split(cycle, [len(cycle) - added.sum()])
        else:
            cycle = np.roll(cycle, -self.tail[cycle].argmin())
        walk = walk_text(original, self.arc[cycle], self.forward[cycle])
        if not self.forward[cycle].all():
            walk += " (← takes flow back from an arc)"
        saving = cost_text(original, -total(self.cost[cycle]))
        if not added.any():
            return f"each unit sent around {walk} saves {saving}"
        if original.terminals or total(self.cost[closing]) < 0:
            return f"more can be shipped along {walk}"
        return f"each unit moved along {walk} saves {saving}, and as much is shipped"
