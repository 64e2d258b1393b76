"""From a flow in the expanded network to routes, each with its rate and its times of departure."""

from collections import defaultdict
from fractions import Fraction

import numpy as np

from mcfbench.solver._core import Integers, total
from mcfbench.solver._engines import Monitor
from mcfbench.solver._quickest.expansion import Expansion
from mcfbench.solver._quickest.instance import Arcs
from mcfbench.solver._quickest.schedule import Burst, Paths, Route


def timetable(
    expansion: Expansion, flow: Integers, monitor: Monitor
) -> tuple[tuple[Route, ...], tuple[Burst, ...]]:
    """The routes, by source and then by first departure; and what layers of no length carry."""
    question, network = expansion.plan.question, expansion.plan.question.network
    routes, bursts = [], []
    for path, amounts in _departures(expansion, flow, monitor).items():
        monitor.poll()
        arcs = np.frombuffer(path, np.int64)
        nodes = (int(network.tail[arcs[0]]), *network.head[arcs].tolist())
        transit_time = sum(network.cost[arcs].tolist()) * question.time_unit
        if not expansion.even_length and (at_once := _take_even(amounts)):
            bursts.append(Burst(arcs=tuple(arcs.tolist()), amount=at_once * expansion.unit))
        routes += [
            Route(
                nodes=nodes,
                arcs=tuple(arcs.tolist()),
                rate=rate,
                transit_time=transit_time,
                first_departure=first,
                last_departure=last,
            )
            for first, last, rate in _steady_spells(expansion, amounts)
        ]
    routes.sort(key=lambda route: (route.nodes[0], route.first_departure, route.transit_time))
    return tuple(routes), tuple(bursts)


def _departures(
    expansion: Expansion, flow: Integers, monitor: Monitor
) -> dict[bytes, dict[int, int]]:
    """For each path, as the bytes of its arcs, the flow that sets out in each layer."""
    form, plan, used = expansion.form, expansion.plan, np.flatnonzero(flow)
    sources, own = len(plan.question.sources), len(plan.supply)
    # All sources' own nodes are taken for the first, and all sinks' for the last.
    tail, head = form.tail[used], form.head[used]
    tail, head = np.where(tail < sources, 0, tail), np.maximum(head, own - 1)
    arcs = Arcs(n=form.n, tail=tail, head=head, capacity=flow[used], time=np.zeros_like(tail))
    paths = Paths.of(arcs, 0, own - 1, total(flow[used][tail == 0]), monitor)

    original = plan.original[expansion.copy_of[used]].astype(np.int64)
    layer = expansion.layer[used]
    departures: dict[bytes, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for index, amount in enumerate(paths.rate):
        steps = paths.arcs(index)  # the first and the last are links
        departures[original[steps[1:-1]].tobytes()][int(layer[steps[0]])] += amount
    return departures


def _take_even(amounts: dict[int, int]) -> int:
    return sum(amounts.pop(layer) for layer in list(amounts) if layer % 2 == 0)


def _steady_spells(
    expansion: Expansion, amounts: dict[int, int]
) -> list[tuple[Fraction, Fraction, Fraction]]:
    """The start, end and rate of each longest run of layers that send at one rate."""
    # In parts of a tick, since a long horizon has too many layers for fractions.
    even, parts = (expansion.even_length / expansion.tick).as_integer_ratio()
    spells: list[tuple[int, int, int]] = []  # start, end and amount
    for layer, amount in sorted(amounts.items()):
        start = layer // 2 * parts + layer % 2 * even
        end = start + (parts - even if layer % 2 else even)
        first, last, earlier = spells[-1] if spells else (-1, -1, 0)
        if last == start and earlier * (end - start) == amount * (last - first):
            spells[-1] = first, end, earlier + amount
        else:
            spells.append((start, end, amount))
    part = expansion.tick / parts
    return [
        (start * part, end * part, amount * expansion.unit / ((end - start) * part))
        for start, end, amount in spells
    ]
