"""The three ways in which a maximum flow comes as a normal form."""

from dataclasses import replace

import numpy as np

from mcfbench.solver._algorithms.max_flow import kernel
from mcfbench.solver._algorithms.shared import WIDE, Answer, Infeasible, Monitor, NormalForm, call
from mcfbench.solver._model import Integers, compact, magnitude, total, with_room


def as_max_flow(form: NormalForm, monitor: Monitor) -> Answer | None:
    """The answer, or None if the form has none of these shapes."""
    capacity, supply = form.width.unpack(form.capacity), form.width.unpack(form.supply)
    cost = WIDE.unpack(form.cost) if form.width is WIDE else form.cost
    if form.width is WIDE:
        capacity = with_room(capacity, magnitude(capacity) * (form.m + 1))
    costly = np.flatnonzero(cost != 0)
    if not costly.size:
        return _feasible(form, monitor)
    if (cost[costly] != cost[costly[0]]).any():
        return None
    if cost[costly[0]] > 0:
        return _with_store(form, capacity, supply, costly, int(cost[costly[0]]), monitor)
    if len(costly) == 1 and not supply.any():
        return _with_return_arc(form, capacity, int(costly[0]), int(cost[costly[0]]), monitor)
    return None


def largest_flow(form: NormalForm, monitor: Monitor) -> tuple[Integers, Integers, Integers]:
    """Whatever the costs: a flow without cycles, what it leaves of each supply, and a minimum cut.

    The cut marks the nodes from which no more can be sent to a demand.
    """
    return call(kernel.ship, form, monitor)


def _feasible(form: NormalForm, monitor: Monitor) -> Answer:
    """No arc costs anything."""
    flow, left, _ = largest_flow(form, monitor)
    if left.any():
        raise Infeasible
    return Answer(flow, np.zeros(form.n, np.int64), acyclic=True)


def _with_return_arc(
    form: NormalForm, capacity: Integers, back: int, cost: int, monitor: Monitor
) -> Answer | None:
    """One arc pays, and takes back to the source all that can reach the sink."""
    source, sink = form.head[back], form.tail[back]
    leaving, entering = form.tail == source, form.head == sink
    direct = np.flatnonzero(leaving & entering)
    first, last = np.flatnonzero(leaving & ~entering), np.flatnonzero(entering & ~leaving)
    if capacity[back] < total(capacity[direct]) + min(
        total(capacity[first]), total(capacity[last])
    ):
        return None
    inner = ~(leaving | entering | (form.head == source) | (form.tail == sink))
    supply = np.zeros(form.n, capacity.dtype)
    np.add.at(supply, form.head[first], capacity[first])
    np.subtract.at(supply, form.tail[last], capacity[last])

    flow, left, cut_off = _ship(form, inner, supply, monitor)
    flow[direct] = capacity[direct]
    flow[first] = capacity[first] - _shared_out(left, form.head[first], capacity[first])
    flow[last] = capacity[last] - _shared_out(-left, form.tail[last], capacity[last])
    flow[back] = total(flow[first]) + total(flow[direct])
    cut_off[source], cut_off[sink] = True, False
    return Answer(compact(flow), _potential(cut_off, cost), acyclic=True)


def _with_store(
    form: NormalForm,
    capacity: Integers,
    supply: Integers,
    costly: Integers,
    cost: int,
    monitor: Monitor,
) -> Answer | None:
    """Each supply may go to one node at a price, and that node meets each demand for nothing."""
    store = form.head[costly[0]]
    into, out_of = np.flatnonzero(form.head == store), np.flatnonzero(form.tail == store)
    supply = with_room(supply, max(magnitude(supply), magnitude(capacity)))
    offered = np.where(np.arange(form.n) == store, 0, supply)
    for arcs, ends, amounts in (into, form.tail, offered), (out_of, form.head, -offered):
        nodes = ends[arcs]
        if not np.array_equal(np.sort(nodes), np.flatnonzero(amounts > 0)):
            return None
        if (capacity[arcs] < amounts[nodes]).any():
            return None
    if not np.array_equal(into, costly):
        return None
    inner = (form.head != store) & (form.tail != store)
    flow, left, cut_off = _ship(form, inner, offered, monitor)
    flow[into], flow[out_of] = left[form.tail[into]], -left[form.head[out_of]]
    cut_off[store] = False
    return Answer(compact(flow), _potential(cut_off, -cost), acyclic=True)


def _ship(
    form: NormalForm, inner: Integers, supply: Integers, monitor: Monitor
) -> tuple[Integers, Integers, Integers]:
    """The kernel on the inner arcs. The others get no flow.

    The supplies are sums of the form's own amounts, and so fit the excesses of its width.
    """
    width = form.width
    room = np.where(inner, form.capacity, np.zeros(1, width.arc_type))
    inside = replace(form, capacity=room, supply=width.pack(supply, width.node_type))
    flow, left, cut_off = largest_flow(inside, monitor)
    return flow.astype(supply.dtype, copy=False), left, cut_off


def _shared_out(amounts: Integers, nodes: Integers, room: Integers) -> Integers:
    """Puts each node's amount, if positive, on the arcs at that node, as far as they have room."""
    order = np.argsort(nodes, kind="stable")
    nodes, before = nodes[order], np.cumsum(room[order]) - room[order]
    before -= np.maximum.accumulate(np.where(np.diff(nodes, prepend=-1), before, 0))
    shares = np.empty_like(room)
    shares[order] = np.clip(amounts[nodes] - before, 0, room[order])
    return shares


def _potential(cut_off: Integers, cost: int) -> Integers:
    return compact(with_room(cut_off, abs(cost)) * cost)
