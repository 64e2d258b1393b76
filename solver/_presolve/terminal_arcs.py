"""A maximum flow between two terminals, with their arcs as supplies and demands at the other ends.

In a graph cut the terminals are joined to nearly every node, and no search need pass through them.
"""

from dataclasses import replace
from typing import Self

import numpy as np

from mcfbench.solver._core import Answer, Integers, Start, compact, magnitude, with_room
from mcfbench.solver._engines import WIDE, Form, Monitor
from mcfbench.solver._presolve.reduction import Reduction


class TerminalArcs(Reduction[Form, Form]):
    """The arcs at the terminals stay in the form, with no room."""

    name = "terminal-arcs"
    why = "turned the arcs of the source into supplies, and those of the sink into demands"

    def __init__(self, form: Form, source: int, sink: int) -> None:
        width, capacity = form.width, form.width.unpack(form.capacity)
        if width is WIDE:
            capacity = with_room(capacity, magnitude(capacity) * (form.m + 1))
        leaving, entering = form.tail == source, form.head == sink
        first, last = np.flatnonzero(leaving & ~entering), np.flatnonzero(entering & ~leaving)
        direct = np.flatnonzero(leaving & entering)
        self._first, self._last, self._direct = (
            (arcs, capacity[arcs]) for arcs in (first, last, direct)
        )
        self._source, self._sink = source, sink

        # These are sums of the form's own amounts, and so fit the excesses of its width.
        self._supply = np.zeros(form.n, capacity.dtype)
        np.add.at(self._supply, form.head[first], capacity[first])
        np.subtract.at(self._supply, form.tail[last], capacity[last])
        is_outer = leaving | entering | (form.head == source) | (form.tail == sink)
        room = np.where(is_outer, np.zeros(1, width.arc_type), form.capacity)
        supply = width.pack(self._supply, width.node_type)
        self.reduced = replace(form, capacity=room, supply=supply, terminals=None)

    @classmethod
    def apply(cls, problem: Form, start: Start | None, monitor: Monitor) -> Self | None:
        return cls(problem, *problem.terminals) if problem.terminals else None

    def back(self, answer: Answer) -> Answer:
        form, (flow, potential) = self.reduced, answer.optimum
        flow, left = flow.astype(self._supply.dtype, copy=False), self._supply.copy()
        used = np.flatnonzero(flow)
        np.subtract.at(left, form.tail[used], flow[used])
        np.add.at(left, form.head[used], flow[used])
        for (arcs, room), nodes, unused in [
            (self._first, form.head, left),
            (self._last, form.tail, -left),
        ]:
            flow[arcs] = room - _shared_out(unused, nodes[arcs], room)
        flow[self._direct[0]] = self._direct[1]
        potential[self._source], potential[self._sink] = -1, 0
        return replace(answer, flow=compact(flow), potential=potential)


def _shared_out(amounts: Integers, nodes: Integers, room: Integers) -> Integers:
    """Puts each node's amount, if positive, on the arcs at that node, as far as they have room."""
    order = np.argsort(nodes, kind="stable")
    nodes, before = nodes[order], np.cumsum(room[order]) - room[order]
    before -= np.maximum.accumulate(np.where(np.diff(nodes, prepend=-1), before, 0))
    shares = np.empty_like(room)
    shares[order] = np.clip(amounts[nodes] - before, 0, room[order])
    return shares
