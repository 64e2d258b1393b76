"""From a flow in the time-expanded network to routes, with their rates and times of departure."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

import numpy as np

from mcfbench.solver._core import Integers, total
from mcfbench.solver._engines import Monitor
from mcfbench.solver._quickest.base_network import BaseNetwork
from mcfbench.solver._quickest.instance import Arcs
from mcfbench.solver._quickest.schedule import Burst, Paths, Route
from mcfbench.solver._quickest.time_expanded import TimeExpanded


def timetable(
    expanded: TimeExpanded, flow: Integers, monitor: Monitor
) -> tuple[tuple[Route, ...], tuple[Burst, ...]]:
    """The routes, and what layers of no length carry."""
    routes, bursts = [], []
    for path, amounts in _departures(expanded, flow, monitor).items():
        monitor.poll()
        arcs = np.frombuffer(path, np.int64)
        if not expanded.even_length and (at_once := _take_even(amounts)):
            bursts.append(Burst(arcs=tuple(arcs.tolist()), amount=at_once * expanded.unit))
        routes += [route_along(expanded.base, arcs, *spell) for spell in _spells(expanded, amounts)]
    return tuple(routes), tuple(bursts)


def in_order(routes: Iterable[Route]) -> tuple[Route, ...]:
    """By source and then by first departure."""
    return tuple(sorted(routes, key=_departure_order))


def _departure_order(route: Route) -> tuple[int, Fraction, Fraction]:
    return route.nodes[0], route.first_departure, route.transit_time


def route_along(
    base: BaseNetwork, arcs: Integers, first: Fraction, last: Fraction, rate: Fraction
) -> Route:
    """The route on these arcs of the user's network."""
    network = base.question.network
    return Route(
        nodes=(int(network.tail[arcs[0]]), *network.head[arcs].tolist()),
        arcs=tuple(arcs.tolist()),
        rate=rate,
        transit_time=sum(network.cost[arcs].tolist()) * base.question.time_unit,
        first_departure=first,
        last_departure=last,
    )


def terminal_paths(base: BaseNetwork, arcs: Arcs, monitor: Monitor) -> Paths:
    """Splits the flow that fills the arcs into paths, whose first and last arcs are links."""
    sources, own = len(base.question.sources), len(base.supply)
    # All sources' own nodes are taken for the first, and all sinks' for the last.
    tail, head = np.where(arcs.tail < sources, 0, arcs.tail), np.maximum(arcs.head, own - 1)
    joined = replace(arcs, tail=tail, head=head)
    return Paths.of(joined, 0, own - 1, total(arcs.capacity[tail == 0]), monitor)


def _departures(
    expanded: TimeExpanded, flow: Integers, monitor: Monitor
) -> dict[bytes, dict[int, int]]:
    """For each path, as the bytes of its arcs, the flow that sets out in each layer."""
    form, base, used = expanded.form, expanded.base, np.flatnonzero(flow)
    tail, head = form.tail[used], form.head[used]
    arcs = Arcs(n=form.n, tail=tail, head=head, capacity=flow[used], time=np.zeros_like(tail))
    paths = terminal_paths(base, arcs, monitor)

    original = base.original[expanded.copy_of[used]].astype(np.int64)
    layer = expanded.layer[used]
    departures: dict[bytes, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    for index, amount in enumerate(paths.rate):
        steps = paths.arcs(index)  # the first and the last are links
        departures[original[steps[1:-1]].tobytes()][int(layer[steps[0]])] += amount
    return departures


def _take_even(amounts: dict[int, int]) -> int:
    return sum(amounts.pop(layer) for layer in list(amounts) if layer % 2 == 0)


def _spells(
    expanded: TimeExpanded, amounts: dict[int, int]
) -> list[tuple[Fraction, Fraction, Fraction]]:
    """The start, end and rate of each longest run of layers that send at one rate."""
    # In parts of a tick, since a long horizon has too many layers for fractions.
    even, parts = (expanded.even_length / expanded.tick).as_integer_ratio()
    spells: list[tuple[int, int, int]] = []  # start, end and amount
    for layer, amount in sorted(amounts.items()):
        start = layer // 2 * parts + layer % 2 * even
        end = start + (parts - even if layer % 2 else even)
        first, last, earlier = spells[-1] if spells else (-1, -1, 0)
        if last == start and earlier * (end - start) == amount * (last - first):
            spells[-1] = first, end, earlier + amount
        else:
            spells.append((start, end, amount))
    part = expanded.tick / parts
    return [
        (start * part, end * part, amount * expanded.unit / ((end - start) * part))
        for start, end, amount in spells
    ]
