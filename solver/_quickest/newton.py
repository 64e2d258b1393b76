"""Newton's iteration on the horizon, over the minimum-cost flow solver.

The most that can arrive by the time T is convex and piecewise linear in T, and bends only at whole
times. So the flow that is optimal for k + ½ is optimal from k to k + 1, and the search is for the k
whose flow has its own horizon there. Any flow's horizon is a Newton step, and an upper bound.

Each step starts from the last one's flow, and is cheap if it is short or touches few arcs. A long
step over most of the network costs as much as a whole solve, so we take only one, as a *leap*.
"""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from mcfbench.solver._core import INT32_MAX, magnitude
from mcfbench.solver._engines import Monitor
from mcfbench.solver._quickest.change import Stops
from mcfbench.solver._quickest.instance import Instance
from mcfbench.solver._quickest.parametric import Optimum, distances, in_halves, move

_MOST_FITTED_STEPS = 10  # plain Newton steps follow, since only their number has a bound
_NARROW_TIME = INT32_MAX // 2  # keeps the solver narrow, and is mostly enough for a maximum flow


def newton(instance: Instance, monitor: Monitor) -> Optimum:
    arcs, amount, halved = instance.arcs, instance.amount, in_halves(instance)
    longest = arcs.n * magnitude(arcs.time)  # from this time on, the flow is a maximum flow
    first_arrival, half_in_reach = _spread(instance, longest, monitor)
    at_full_rate = Fraction(amount, arcs.most_flow(instance.source, instance.sink))
    least, most = min(longest, first_arrival + math.ceil(at_full_rate) - 1), longest
    k = max(first_arrival, min(least, _NARROW_TIME))
    optimum, is_far = Optimum.empty(arcs), True
    for step in itertools.count(1):
        stops: Stops = ()
        if is_far and k > half_in_reach:
            k, is_far = max(k, min(most, _NARROW_TIME)), False
            stops = list(_leap(instance, optimum, first_arrival, k))
        optimum = move(halved, optimum, 2 * k + 1, monitor, stops)
        monitor.counts["iterations"] = step
        time = Fraction(optimum.time(halved), 2)
        start, end = math.floor(time), math.ceil(time)  # of the times for which it is optimal
        value, horizon = instance.value(optimum.flow), instance.horizon(optimum.flow)
        if horizon > end:
            least = max(least, end)
        most = min(most, math.ceil(horizon) - 1)
        if start < horizon <= end or least > longest:
            break
        delivered = instance.delivered(optimum.flow, time)
        is_far &= 2 * delivered < amount
        if step > _MOST_FITTED_STEPS:
            k = most
        else:
            span = _fitted_span(time - first_arrival, Fraction(delivered), value, amount)
            k = max(least, min(most, first_arrival + span))
    return Optimum(optimum.flow, optimum.potential // 2)


def _spread(instance: Instance, longest: int, monitor: Monitor) -> tuple[int, int]:
    """The time of the quickest path, and the time within which paths pass half of the nodes."""
    there = distances(instance.arcs, instance.source, longest, monitor)
    through = there + distances(instance.arcs.reversed(), instance.sink, longest, monitor)
    return int(there[instance.sink]), int(np.sort(through)[len(through) // 2])


def _leap(
    instance: Instance, optimum: Optimum, first_arrival: int, most: int
) -> Iterator[tuple[int, int]]:
    """The stops, in half times, of a move that ends near the horizon, and by `most` + ½.

    If the rate of arrival rises evenly from v to v + Δ, then what is lacking arrives at a mean
    rate of v + Δ/2. So the more flow there is, the sooner we stop, and one solve finds both.
    """
    now, value = optimum.time(instance), instance.value(optimum.flow)
    lacking = instance.amount - instance.delivered(optimum.flow, Fraction(now, 2))
    change, widest = 1, instance.arcs.most_flow(instance.source, instance.sink)
    while change <= widest:
        time = (max(now, 2 * first_arrival) + 4 * lacking // (2 * value + change)) | 1
        if now < time < 2 * most:
            yield change, time - now
        change += change // 10 + 1


def _fitted_span(span: Fraction, delivered: Fraction, rate: int, amount: int | Fraction) -> int:
    """A guess at how long after the first arrival the whole amount is in.

    Deliveries grow much like a power of that span, so this is a Newton step on the logarithms of
    both. It only chooses where to look next, and so floats do no harm.
    """
    power = float(rate * span / delivered)
    ratio = amount / delivered
    shortfall = math.log(ratio.numerator) - math.log(ratio.denominator)
    if shortfall > 2 and power < 1.75:
        power = 3  # a few paths understate the growth, and a step too short is the cheaper error
    return math.floor(span * Fraction(math.exp(min(shortfall / power, 500))))
