"""The checker of evacuations. It shares no code with the search, and its arithmetic is exact.

It plays the schedule through, which shows that the answer can be reached. And it measures a *cut
over time*, which shows that the bound cannot be beaten. Such a cut gives each node a moment, with
the bottleneck's sources a whole horizon before the sinks beyond it. Whoever goes from one to the
other is behind the clock at first and ahead of it at last, and so on some arc leaves the tail after
its moment, and reaches the head before its moment. Each arc is open to that only for a while.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import chain

import numpy as np

from mcfbench.solver._core import (
    CertificateError,
    Integers,
    Network,
    Status,
    arc_text,
    compact,
    dot,
    magnitude,
    node_text,
    total,
    with_room,
)
from mcfbench.solver._quickest.question import Question
from mcfbench.solver._quickest.result import QuickestFlow
from mcfbench.solver._quickest.schedule import Burst, Route
from mcfbench.solver._quickest.units import TOLERANCE


def check_evacuation(question: Question, answer: QuickestFlow) -> None:
    """Returns quietly, or raises CertificateError."""
    if not {*answer.bottleneck} <= {*question.supplies, *question.demands}:
        raise CertificateError("the bottleneck is not a set of terminals")
    if answer.status == Status.INFEASIBLE and answer.cut is not None:
        _check_stranded(question, answer.bottleneck, answer.cut)
        return
    horizon, amount, bound = answer.horizon, answer.amount, answer.bound
    if horizon is None or amount is None or bound is None or answer.potentials is None:
        raise CertificateError("the answer has no proof")
    if question.amount not in (None, amount) or question.horizon not in (None, horizon):
        raise CertificateError("the answer is to another question")
    _check_deliveries(question, answer, amount)
    _check_routes(question, answer.schedule, horizon, answer.step)
    _check_bursts(question, answer, horizon)

    gap = horizon - bound if question.horizon is None else bound - amount
    slight = TOLERANCE * (horizon if question.horizon is None else question.outside(()))
    if gap != answer.gap or (gap > slight and answer.step is None):
        raise CertificateError("the bound is not the answer, or the gap is not the difference")
    time, claimed = (bound, amount) if question.horizon is None else (horizon, bound)
    outside = question.outside(answer.bottleneck)
    most = outside + _cut_over_time(question, answer.bottleneck, answer.potentials, time)
    # What can leave a set is convex in time and starts at 0. So if it has to be positive, and is
    # at most just enough at the bound, then it is too little at any earlier time.
    if most > claimed or (question.horizon is None and outside >= amount):
        raise CertificateError("the bottleneck does not prove the bound")
    if answer.status == Status.UNBOUNDED and (most == claimed or gap):
        raise CertificateError("the horizon itself might be enough")


def _check_stranded(question: Question, bottleneck: tuple[int, ...], cut: Integers) -> None:
    network, (sources, sinks) = question.network, question.across(bottleneck)
    inside = np.isin(np.arange(network.n), cut)
    if question.amount is None or question.outside(bottleneck) >= question.amount:
        raise CertificateError("nothing has to leave the bottleneck")
    if not inside[sources].all() or inside[sinks].any():
        raise CertificateError("the cut does not part the bottleneck from the sinks beyond it")
    is_open = (network.capacity > 0) | network.unlimited
    leaving = inside[network.tail] & ~inside[network.head] & is_open
    if leaving.any():
        raise CertificateError(f"{arc_text(network, int(leaving.argmax()))} leaves the cut")


def _check_deliveries(question: Question, answer: QuickestFlow, amount: Fraction) -> None:
    """The amount arrives, and no terminal passes its supply or its demand."""
    network = question.network
    sent: dict[int, Fraction] = dict.fromkeys(question.sources, Fraction(0))
    taken: dict[int, Fraction] = dict.fromkeys(question.sinks, Fraction(0))
    parts: list[Route | Burst] = [*answer.schedule, *answer.bursts]
    for part in parts:
        if not part.arcs or not 0 <= min(part.arcs) <= max(part.arcs) < network.m:
            raise CertificateError("a route has no arcs, or one that the network lacks")
        source, sink = int(network.tail[part.arcs[0]]), int(network.head[part.arcs[-1]])
        if source not in sent or sink not in taken or (load := part.amount) <= 0:
            raise CertificateError("a route does not carry something from a source to a sink")
        sent[source] += load
        taken[sink] += load
    for node, limit in chain(question.supplies.items(), question.demands.items()):
        if sent.get(node, 0) + taken.get(node, 0) > limit:
            raise CertificateError(f"node {node_text(network, node)} sends or takes too much")
    if sum(sent.values()) != amount:
        raise CertificateError("the schedule does not deliver the amount")


def _check_routes(
    question: Question, routes: Sequence[Route], horizon: Fraction, step: Fraction | None
) -> None:
    """Each route is a walk that ends in time, and together they never overfill an arc."""
    if not routes:
        return
    network, sizes = question.network, np.array([len(route.arcs) for route in routes])
    arcs, ends = np.fromiter(chain(*(route.arcs for route in routes)), np.int64), sizes.cumsum()
    tails = np.fromiter(chain(*(route.nodes[:-1] for route in routes)), np.int64)
    heads = np.fromiter(chain(*(route.nodes[1:] for route in routes)), np.int64)
    is_aligned = all(len(route.nodes) == len(route.arcs) + 1 for route in routes)
    if not is_aligned or (tails != network.tail[arcs]).any() or (heads != network.head[arcs]).any():
        raise CertificateError("a route's arcs do not join its nodes")

    spells = [(each.first_departure, each.last_departure, each.transit_time) for each in routes]
    given = [horizon, question.time_unit, step or question.time_unit, *chain(*spells)]
    (due, time_unit, whole_step, *times) = _whole(given)
    first, last, transit_time = (compact(np.array(times[part::3], object)) for part in range(3))
    # With a step, an arc takes a whole number of steps: people wait at its end for the next.
    duration = -(-network.cost.astype(object) * time_unit // whole_step) * whole_step
    duration = duration if step else network.cost.astype(object) * time_unit
    room = magnitude(duration) * len(arcs) + 2 * max(map(abs, times))
    duration = with_room(duration, room)[arcs]
    clock = duration.cumsum() - duration
    clock -= clock[ends - sizes].repeat(sizes)  # how long after its departure each arc is entered
    if ((clock + duration)[ends - 1] != transit_time).any():
        raise CertificateError("a route's transit time is not that of its arcs")
    if (
        (first < 0).any()
        or (first >= last).any()
        or magnitude(last + with_room(transit_time, room)) > due
    ):
        raise CertificateError("a route does not run between time 0 and the horizon")

    rate_unit, *rates = _whole([question.rate_unit, *(route.rate for route in routes)])
    rate = with_room(np.array(rates, object), sum(rates) * len(arcs)).repeat(sizes)
    opening, closing = (clock + each.repeat(sizes) for each in (first, last))
    _check_loads(network, arcs, opening, closing, rate, rate_unit)


def _check_loads(
    network: Network,
    arcs: Integers,
    opening: Integers,
    closing: Integers,
    rate: Integers,
    unit: int,
) -> None:
    """Goes through each arc's events in order. Its load is back at 0 where the next arc's begin."""
    order = np.argsort(np.concatenate([closing, opening]), kind="stable")  # closings first
    order = order[np.argsort(np.tile(arcs, 2)[order], kind="stable")]
    arc, load = np.tile(arcs, 2)[order], np.concatenate([-rate, rate])[order].cumsum()
    capacity = with_room(network.capacity, max(magnitude(network.capacity), 1) * unit) * unit
    overfull = (load > capacity[arc]) & ~network.unlimited[arc]
    if overfull.any():
        raise CertificateError(f"{arc_text(network, int(arc[overfull.argmax()]))} is overfilled")


def _check_bursts(question: Question, answer: QuickestFlow, horizon: Fraction) -> None:
    network = question.network
    if bool(answer.bursts) != (answer.status == Status.UNBOUNDED):
        raise CertificateError("an answer has bursts if and only if it is unbounded")
    for arcs in (np.array(burst.arcs) for burst in answer.bursts):
        is_a_walk = (network.head[arcs[:-1]] == network.tail[arcs[1:]]).all()
        is_in_time = total(network.cost[arcs]) * question.time_unit <= horizon
        if not (is_a_walk and is_in_time and network.unlimited[arcs].all()):
            raise CertificateError("a burst does not take an uncapacitated path within the horizon")


def _cut_over_time(
    question: Question,
    bottleneck: tuple[int, ...],
    potentials: tuple[Integers, Integers],
    time: Fraction,
) -> Fraction:
    """At most this much can leave the bottleneck by `time`."""
    network, (sources, sinks) = question.network, question.across(bottleneck)
    span, parts = (time / question.time_unit).as_integer_ratio()
    room = 4 * parts * max(1, *map(magnitude, (*potentials, network.cost)))
    earlier, later = (with_room(each, room) for each in potentials)
    moment = parts * earlier + span % parts * (later - earlier)
    if sources and sinks and int(moment[sinks].min() - moment[sources].max()) < span:
        raise CertificateError("the cut over time does not span the horizon")
    open_for = moment[network.head] - moment[network.tail] - parts * with_room(network.cost, room)
    open_for = np.maximum(open_for, 0)
    if open_for[network.unlimited].any():
        raise CertificateError("the cut over time crosses an uncapacitated arc")
    return dot(open_for, network.capacity) * question.rate_unit * question.time_unit / parts


def _whole(numbers: list[Fraction]) -> list[int]:
    """The numbers times their least common denominator."""
    scale = math.lcm(*{number.denominator for number in numbers})
    return [number.numerator * (scale // number.denominator) for number in numbers]
