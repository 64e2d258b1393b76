"""The least cost of sending each amount from one node to another, by successive shortest paths."""

import math
from collections.abc import Callable, Hashable, Iterable
from decimal import Decimal
from itertools import groupby
from operator import itemgetter
from typing import Any

import numpy as np

from mcfbench.solver import _pipeline
from mcfbench.solver._analysis import kernel
from mcfbench.solver._analysis.plain_problem import Listener, bare, require_linear
from mcfbench.solver._analysis.table import Exact
from mcfbench.solver._core import (
    INT64_MAX,
    CertificateError,
    InputError,
    Integers,
    Network,
    Problem,
    Progress,
    Start,
    Status,
    compact,
    dot,
    magnitude,
    pickled_by_name,
    reduced_costs,
    total,
    unscale,
    variant,
    with_room,
)
from mcfbench.solver._engines import Form, Monitor, call
from mcfbench.solver._presolve import Expansion
from mcfbench.solver._proof import check_optimal

Corner = tuple[int | Decimal, int | Decimal]


@pickled_by_name
class CostCurve(list[Corner]):
    """What `cost_curve` returns: a list of corners (amount, cost), joined by straight lines.

    Attributes:
        rates: For each corner, what a unit costs from there on. The rates rise. The last is `inf`
            if no more can be sent, and otherwise holds for any amount beyond.

    >>> curve = cost_curve(Network([0, 0], [1, 1], [2, None], [1, 4], [0, 0]), 0, 1)
    >>> curve, curve.rates
    ([(0, 0), (2, 2)], [1, 4])
    """

    def __init__(self, corners: Iterable[Corner] = (), rates: Iterable[Exact] = ()) -> None:
        super().__init__(corners)
        self.rates = list(rates)

    def __getstate__(self) -> tuple[list[Corner], list[Exact]]:
        return list(self), self.rates

    def __setstate__(self, state: tuple[list[Corner], list[Exact]]) -> None:
        self[:], self.rates = state


def cost_curve(
    network: Network,
    source: Hashable = None,
    sink: Hashable = None,
    *,
    progress: Callable[[Progress], None] | None = None,
) -> CostCurve:
    """Finds the least cost of sending each amount from the source to the sink.

    Args:
        source: With `sink`, takes the place of the supplies, and is named as in `solve`. Each may
            be left out if the network has just one.
        progress: Called many times a second during long work.

    Returns:
        The corners (amount, cost) of that convex curve, exactly and in the user's units. The first
        is at the least amount that lower bounds allow, which is usually 0.

    Raises:
        InputError: A node is unknown, the costs are quadratic, or no amount has a least cost.

    >>> roads = Network([0, 0, 1], [1, 2, 2], [4, 1, 4], [1, 1, 2], [0, 0, 0])
    >>> cost_curve(roads, 0, 2)
    [(0, 0), (1, 1), (5, 13)]
    """
    asked = _pipeline.problem_from_arguments("cost_curve", network, source, sink, 1, False, False)
    return curve_of(asked.network, progress)


def curve_of(sending: Network, progress: Listener) -> CostCurve:
    """Gives the curve between the one supply and the one demand of a network."""
    require_linear(sending, "a cost curve")
    plain, monitor = Expansion(Problem(sending)).reduced.network, Monitor(progress=progress)
    source, sink = int(plain.supply.argmax()), int(plain.supply.argmin())
    amount, start = _least_amount(plain, source, sink, monitor)
    paths, end, has_no_end = _fill_paths(plain, start, source, sink, monitor)
    corners, rates = [(amount, dot(start.flow, plain.cost))], []
    for rate, alike in groupby(paths, key=itemgetter(0)):
        more, (amount, cost) = sum(path[1] for path in alike), corners[-1]
        corners.append((amount + more, cost + more * rate))
        rates.append(rate)
    supply = _supplies(plain.n, source, sink, corners[-1][0])
    if check_optimal(variant(plain, supply=supply), end.flow, end.potential) != corners[-1][1]:
        raise CertificateError("the last corner of the curve is not the cost of its flow")
    flow_digits, cost_digits = plain.flow_digits, plain.cost_digits
    return CostCurve(
        [
            (unscale(amount, flow_digits), unscale(cost, flow_digits + cost_digits))
            for amount, cost in (corners[:-1] if has_no_end else corners)
        ],
        [*(unscale(rate, cost_digits) for rate in rates), *([] if has_no_end else [math.inf])],
    )


def _least_amount(network: Network, source: int, sink: int, monitor: Monitor) -> tuple[int, Start]:
    """Gives that amount and its optimum, by a return arc that costs more than any path earns."""
    penalty = compact(np.array([network.n * magnitude(network.cost) + 1], object))
    added: dict[str, Any] = {"tail": np.int32(sink), "head": np.int32(source), "cost": penalty}
    added |= {"lower": 0, "capacity": INT64_MAX, "unlimited": True}
    fields = {name: np.append(getattr(network, name), added[name]) for name in added}
    circulation = bare(network, supply=np.zeros(network.n, np.int64), **fields)
    found = _pipeline.solve(circulation, progress=monitor.progress)
    if found.status == Status.UNBOUNDED:
        raise InputError(
            "no amount has a least cost, since a cycle with no limit has a negative one"
        )
    if found.flow is None or found.potential is None:
        raise InputError("no amount from the source to the sink lets a flow meet the lower bounds")
    return int(found.flow[-1]), Start(found.flow[:-1], found.potential)


def _fill_paths(
    network: Network, start: Start, source: int, sink: int, monitor: Monitor
) -> tuple[list[tuple[int, int]], Start, bool]:
    """Gives each path's cost and amount, the last optimum, and whether the last path has no limit.

    The arcs with a limit cannot carry `plenty` more between them. So if that much is sent, some of
    it takes a path with no limit, and no later unit costs more than that.
    """
    is_open = (network.capacity > network.lower) | network.unlimited
    arcs = np.flatnonzero(is_open & (network.tail != network.head))
    lower, unlimited = network.lower[arcs].astype(object), network.unlimited[arcs]
    used = start.flow[arcs] - lower
    room = np.where(unlimited, used, network.capacity[arcs] - lower)
    plenty = total(room) + 1
    room[unlimited] += plenty
    cost = reduced_costs(network, start.potential)[arcs]
    tail, head = network.tail[arcs], network.head[arcs]
    sent = total(used[tail == source]) - total(used[head == source])
    supply = _supplies(network.n, source, sink, sent + plenty)
    form = Form.of(tail, head, compact(room), cost, supply)
    form = form.starting_from(Start(compact(used), np.zeros(network.n, np.int64)))
    paths, above, price = call(kernel.fill_shortest_paths, form, monitor, source, sink)
    flow = start.flow.astype(object)
    flow[arcs] = above + lower
    rise = int(start.potential[sink]) - int(start.potential[source])
    end = Start(compact(flow), compact(start.potential.astype(object) + price))
    has_no_end = sum(amount for _, amount in paths) == plenty
    return [(rise + length, amount) for length, amount in paths], end, has_no_end


def _supplies(n: int, source: int, sink: int, amount: int) -> Integers:
    supply = with_room(np.zeros(n, np.int64), abs(amount))
    supply[source], supply[sink] = amount, -amount
    return supply
