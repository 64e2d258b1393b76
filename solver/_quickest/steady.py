"""A long horizon, without a copy of the network for each of its ticks.

Between its start and its end, a long evacuation can run steadily: a static flow takes the same
share of every supply in each unit of time. Only the start and the end then need a time-expanded
network, in which the steady routes have their room reserved. No other flow may be under way at the
*seam* between the two, so the schedule can be cut there and the steady routes run for longer.

Such a schedule is feasible, but need not be the best. The caller compares it with a bound.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from mcfbench.solver._core import Integers, compact
from mcfbench.solver._engines import Form, Monitor, largest_flow, make_settings
from mcfbench.solver._quickest.base_network import BaseNetwork
from mcfbench.solver._quickest.schedule import Paths, Route
from mcfbench.solver._quickest.time_expanded import MOST_UNITS, TimeExpanded, expand, fits
from mcfbench.solver._quickest.timetable import route_along, terminal_paths
from mcfbench.solver._strategy import auto

LEAST_TICKS = 500  # a shorter horizon is expanded in full
LEAST_SAVING = 8  # and so is one that cannot be made so many times shorter,
MOST_SHORT_ARCS = 2_000_000  # or to fewer arcs than this
_MARGINS = 1, 4, 16  # the lengths of the start and the end to try, in longest routes


@dataclass(frozen=True, eq=False)
class Steady:
    """The steady routes. Times are in ticks, on the clock of the short network."""

    base: BaseNetwork
    paths: Paths
    parts: int  # of the network's unit of rate, which the paths' rates count
    first: int  # departure
    seam: int
    last: int
    left_out: int  # the ticks that belong in the seam

    def expanded(self, horizon: Fraction, monitor: Monitor) -> TimeExpanded | None:
        """Gives the short network for what the routes leave, or None if they cannot be fitted."""
        base, short = self.base, horizon - self.left_out * self.base.tick
        rest = replace(base, supply=self._supplies_left())
        has_overrun = any(old * new <= 0 for old, new in zip(base.supply, rest.supply, strict=True))
        if has_overrun or not fits(rest, short, self.parts):
            return None
        whole = expand(rest, short, monitor, with_bursts=False, parts=self.parts)
        form, tick = whole.form, whole.layer // 2
        lengths = whole.even_length, base.tick - whole.even_length
        loads = [int(base.question.rate_unit * each / self.parts / whole.unit) for each in lengths]
        spare = self._spare_rates(int(tick.max(initial=0)) + 1)[whole.copy_of, tick]
        plenty = int(sum(map(abs, rest.supply)) / whole.unit)
        capacity = np.minimum(spare * np.array(loads, object)[whole.layer % 2], plenty)
        capacity[base.unlimited[whole.copy_of]] = plenty
        crosses = (tick < self.seam) & (tick + base.arcs.time[whole.copy_of] >= self.seam)
        kept = np.flatnonzero((capacity > 0) & ~crosses)
        tail, head, supply = form.tail[kept], form.head[kept], form.width.unpack(form.supply)
        form = Form.of(tail, head, compact(capacity[kept]), np.zeros_like(tail), supply)
        return replace(whole, form=form, copy_of=whole.copy_of[kept], layer=whole.layer[kept])

    def stretched(self, others: tuple[Route, ...]) -> Iterator[Route]:
        """Gives the whole schedule, from the routes of the short network."""
        base, tick = self.base, self.base.tick
        seam, delay = self.seam * tick, self.left_out * tick
        for route in others:
            first, last = route.first_departure, route.last_departure
            if first < seam:
                yield replace(route, last_departure=min(last, seam))
            if last > seam:
                first = max(first, seam) + delay
                yield replace(route, first_departure=first, last_departure=last + delay)
        for path, rate in enumerate(self._rates()):
            arcs = base.original[self.paths.arcs(path)[1:-1]]
            yield route_along(base, arcs, self.first * tick, self.last * tick + delay, rate)

    def _rates(self) -> list[Fraction]:
        return [rate * self.base.question.rate_unit / self.parts for rate in self.paths.rate]

    def _supplies_left(self) -> list[Fraction]:
        arcs, supply = self.base.arcs, self.base.supply.copy()
        duration = (self.last + self.left_out - self.first) * self.base.tick
        for path, rate in enumerate(self._rates()):
            steps = self.paths.arcs(path)
            supply[arcs.tail[steps[0]]] -= rate * duration
            supply[arcs.head[steps[-1]]] += rate * duration
        return supply

    def _spare_rates(self, ticks: int) -> Integers:
        """For each arc and tick, the rate that the routes leave unused, in parts."""
        arcs = self.base.arcs
        change = np.zeros((len(arcs.tail), max(ticks, 2 * self.last)), object)
        change[:, 0] = arcs.capacity.astype(object) * self.parts
        for path, rate in enumerate(self.paths.rate):
            steps = self.paths.arcs(path)
            delay = arcs.time[steps].cumsum() - arcs.time[steps]
            change[steps, self.first + delay] -= rate
            change[steps, self.last + delay] += rate
        spare: Integers = change.cumsum(axis=1)
        return spare


def steady_middles(
    base: BaseNetwork, horizon: Fraction, share: Fraction, monitor: Monitor
) -> Iterator[Steady]:
    """Yields ways to shorten a horizon, with ever longer starts and ends; none, if it is short.

    The routes take `share` of each supply in a unit of time, or as much as the network can carry.
    """
    ticks = horizon // base.tick if base.tick else 0
    rates = [supply * share / base.question.rate_unit for supply in base.supply]
    parts = math.lcm(*(rate.denominator for rate in rates))
    if ticks < LEAST_TICKS or sum(map(abs, rates)) * parts > MOST_UNITS:
        return
    paths = _static_paths(base, [int(rate * parts) for rate in rates], parts, monitor)
    longest = max(paths.time, default=0) + 1
    for margin in _MARGINS:
        short = (2 * margin + 4) * longest
        if short * LEAST_SAVING > ticks or short * len(base.original) > MOST_SHORT_ARCS:
            return
        first, seam, last = ((margin + later) * longest for later in (0, 2, 3))
        yield Steady(base, paths, parts, first, seam, last, ticks - short)


def _static_paths(base: BaseNetwork, rates: list[int], parts: int, monitor: Monitor) -> Paths:
    """Splits the quickest of the largest static flows into paths."""
    plenty, arcs = sum(map(abs, rates)), base.arcs
    capacity = np.minimum(arcs.capacity.astype(object) * parts, plenty)
    capacity[base.unlimited] = plenty
    arcs = replace(arcs, capacity=compact(capacity))
    supply = compact(np.array(rates + [0] * base.question.network.n, object))
    _, left, _ = largest_flow(arcs.form(supply), monitor.for_part())
    flow = auto(arcs.form(supply - left), make_settings(), monitor.for_part()).optimum[0]
    return terminal_paths(base, replace(arcs, capacity=flow), monitor)
