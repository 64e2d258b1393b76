"""Newton's iteration on the horizon, over the minimum-cost flow solver.

The most that can arrive by the time T is convex and piecewise linear in T, and bends only at whole
times. So the flow that is optimal for k + ½ is optimal from k to k + 1, and the search is for the k
whose flow has its own horizon there. Any flow's horizon is a Newton step, and an upper bound.
"""

import itertools
import math
from dataclasses import replace
from fractions import Fraction

from mcfbench.solver._algorithms import Monitor
from mcfbench.solver._model import INT32_MAX, magnitude, with_room
from mcfbench.solver._quickest.instance import Instance
from mcfbench.solver._quickest.parametric import Optimum, distances, move

_MOST_FITTED_STEPS = 10  # plain Newton steps follow, since only their number has a bound


def newton(instance: Instance, monitor: Monitor) -> Optimum:
    arcs, amount = instance.arcs, instance.amount
    longest = arcs.n * magnitude(arcs.time)  # from this time on, the flow is a maximum flow
    first_arrival = int(distances(arcs, instance.source, longest, monitor)[instance.sink])
    in_halves = replace(instance, arcs=replace(arcs, time=2 * with_room(arcs.time, 2 * longest)))

    at_full_rate = Fraction(amount, arcs.most_flow(instance.source, instance.sink))
    least, most = min(longest, first_arrival + math.ceil(at_full_rate) - 1), longest
    # A time that keeps the solver in its narrow width is mostly enough for a maximum flow.
    k = max(first_arrival, min(least, INT32_MAX // 2))
    optimum = Optimum.empty(arcs)
    for step in itertools.count(1):
        optimum = move(in_halves, optimum, 2 * k + 1, monitor)
        monitor.counts["iterations"] = step
        value, horizon = instance.value(optimum.flow), instance.horizon(optimum.flow)
        if horizon > k + 1:
            least = max(least, k + 1)
        most = min(most, math.ceil(horizon) - 1)
        if k < horizon <= k + 1 or least > longest:
            break
        if step > _MOST_FITTED_STEPS:
            k = most
        else:
            time = k + Fraction(1, 2)
            delivered = amount + (time - horizon) * value
            span = _fitted_span(time - first_arrival, delivered, value, amount)
            k = max(least, min(most, first_arrival + span))
    return Optimum(optimum.flow, optimum.potential // 2)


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
