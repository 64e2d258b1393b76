"""The time-expanded network, in which a flow over time is a plain flow.

A horizon of k + φ ticks is cut into 2k + 1 layers, whose lengths are φ, 1 − φ, φ, …, φ (Fleischer
and Tardos 1998). Each node has a copy in each layer, but a terminal's own node is shared by all.
An arc of τ ticks leads 2τ layers on, and carries its rate times the layer's length.

Nobody need wait on the way, so no arc joins the even layers to the odd ones. Copies that no source
reaches in time, or from which no sink can be reached in time, are left out.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from mcfbench.solver._core import (
    INT32_MAX,
    InputError,
    Integers,
    compact,
    magnitude,
    total,
    with_room,
)
from mcfbench.solver._engines import Form, Monitor
from mcfbench.solver._quickest.base_network import BaseNetwork
from mcfbench.solver._quickest.units import common_unit, number_text

MAX_EXPANDED_ARCS = 12_000_000  # which keeps a solve within 2 GB
_WIDE_ARC = 3  # how many arcs one counts as, if a capacity passes 32 bits
MOST_UNITS = 2**96  # so that a sum over all arcs stays within 128 bits
_MOST_TICKS = 2**60


@dataclass(frozen=True, eq=False, kw_only=True)
class TimeExpanded:
    """Times and amounts are in the user's units."""

    base: BaseNetwork
    tick: Fraction
    even_length: Fraction  # φ ticks
    unit: Fraction  # the amount that a flow of 1 stands for
    form: Form  # it has no costs
    copy_of: Integers  # for each arc, its arc in the base network
    layer: Integers  # and the layer that it leaves


@dataclass(frozen=True, eq=False)
class _Copies:
    """Which of the even layers, or of the odd ones, hold a copy of each node and arc."""

    base: BaseNetwork
    layers: int
    earliest: Integers  # for each node, the first such layer
    remaining: Integers  # and how many it needs after its own
    capacity: Integers  # of each copy of an arc

    def of_nodes(self) -> Integers:
        counts: Integers = np.maximum(self.layers - self.earliest - self.remaining, 0)
        counts[: len(self.base.supply)] = 0
        return counts

    def of_arcs(self) -> Integers:
        arcs = self.base.arcs
        time = compact(np.minimum(arcs.time, self.layers))
        counts = self.layers - self.earliest[arcs.tail] - time - self.remaining[arcs.head]
        return np.where(self.capacity > 0, np.maximum(counts, 0), 0)

    def lay_out(self, first_node: int, parity: int) -> tuple[Integers, ...]:
        """Tail, head, capacity, base arc and layer. A node's copies are consecutive."""
        arcs, counts, node_counts = self.base.arcs, self.of_arcs(), self.of_nodes()
        copied = np.flatnonzero(counts)
        tail, head, counts = arcs.tail[copied], arcs.head[copied], counts[copied]
        first_copy = first_node + np.cumsum(node_counts) - node_counts
        later = np.arange(total(counts), dtype=np.int32) - _spread(counts.cumsum() - counts, counts)

        def copies(nodes: Integers, first_layer: Integers) -> Integers:
            is_own = nodes < len(self.base.supply)
            first = np.where(is_own, nodes, first_copy[nodes] + first_layer - self.earliest[nodes])
            numbers: Integers = _spread(first, counts) + later * np.repeat(~is_own, counts)
            return numbers

        departure = self.earliest[tail]
        return (
            copies(tail, departure),
            copies(head, departure + arcs.time[copied]),
            _spread(self.capacity[copied], counts),
            _spread(copied, counts),
            _spread(2 * departure + parity, counts, 2 * self.layers) + 2 * later,
        )


def expand(
    base: BaseNetwork, horizon: Fraction, monitor: Monitor, *, with_bursts: bool, parts: int = 1
) -> TimeExpanded:
    """Gives the network for a horizon that `fits`, with rates divisible into so many parts.

    Layers of no length carry nothing, but `with_bursts` they keep their uncapacitated arcs.
    """
    tick = _tick(base, horizon)
    ticks, even_length = divmod(horizon, tick)
    if ticks > _MOST_TICKS:
        raise _too_large(tick, ticks * len(base.original))
    counts = ticks + 1 if even_length or with_bursts else 0, ticks
    loads = [base.question.rate_unit * length for length in (even_length, tick - even_length)]
    unit = _unit(base, horizon, parts)
    supply = [int(amount / unit) for amount in base.supply]
    plenty = sum(map(abs, supply))

    reach = [each.astype(np.int64) for each in base.reach(ticks + 1, monitor)]
    even, odd = (
        _Copies(base, count, reach[0], reach[1], _capacities(base, int(load / unit), plenty))
        for count, load in zip(counts, loads, strict=True)
    )
    is_wide = max(magnitude(even.capacity), magnitude(odd.capacity)) > INT32_MAX
    size = (total(even.of_arcs()) + total(odd.of_arcs())) * (_WIDE_ARC if is_wide else 1)
    if size > MAX_EXPANDED_ARCS:
        raise _too_large(tick, size)

    first_odd = len(supply) + total(even.of_nodes())
    columns = zip(even.lay_out(len(supply), 0), odd.lay_out(first_odd, 1), strict=True)
    tail, head, capacity, copy_of, layer = map(np.concatenate, columns)
    supplies = with_room(np.zeros(first_odd + total(odd.of_nodes()), np.int64), plenty)
    supplies[: len(supply)] = supply
    return TimeExpanded(
        base=base,
        tick=tick,
        even_length=even_length,
        unit=unit,
        form=Form.of(tail, head, capacity, np.zeros(len(tail), np.int32), supplies),
        copy_of=copy_of,
        layer=layer,
    )


def fits(base: BaseNetwork, horizon: Fraction, parts: int = 1) -> bool:
    """Says whether the amounts in the network for this horizon stay within 128 bits."""
    return sum(map(abs, base.supply)) / _unit(base, horizon, parts) <= MOST_UNITS


def nearest_that_fits(base: BaseNetwork, horizon: Fraction, *, is_later: bool) -> Fraction:
    """Gives the horizon, rounded to fewer digits if it must be. Rates of many digits cause that."""
    nearest, fineness = horizon, 10**30
    while not fits(base, nearest):
        if not fineness:
            raise too_many_digits()
        grain, fineness = _tick(base, horizon) / fineness, fineness // 10
        nearest = grain * (math.ceil if is_later else math.floor)(horizon / grain)
    return nearest


def too_many_digits() -> InputError:
    return InputError(
        "amounts over time need more than 128 bits; give rates, supplies and the horizon with "
        "fewer digits, or take a step (--step)"
    )


def _tick(base: BaseNetwork, horizon: Fraction) -> Fraction:
    return base.tick or Fraction(math.floor(horizon) + 1)


def _unit(base: BaseNetwork, horizon: Fraction, parts: int) -> Fraction:
    """The largest amount that divides the supplies and what a part of a rate sends in a layer."""
    tick, rate = _tick(base, horizon), base.question.rate_unit / parts
    return common_unit([rate * tick, rate * (horizon % tick), *base.supply])


def _capacities(base: BaseNetwork, load: int, plenty: int) -> Integers:
    """Each arc's in one layer, where a rate of 1 carries `load`. No flow reaches `plenty`."""
    rate, load = base.arcs.capacity, min(load, plenty)
    capacity = with_room(rate, magnitude(rate) * (load + 1) + plenty) * load
    capacity[base.unlimited | (capacity > plenty)] = plenty
    return compact(capacity)


def _spread(values: Integers, counts: Integers, largest: int = 0) -> Integers:
    """Each value so many times, in 32 bits if they and `largest` fit."""
    largest = max(largest, magnitude(values))
    narrow = values.astype(np.int32) if largest <= INT32_MAX else with_room(values, largest)
    return np.repeat(narrow, counts)


def _too_large(tick: Fraction, size: int) -> InputError:
    # Rounded times lengthen the horizon, and it may have been found too short as well.
    needed = tick * Fraction(2 * size, MAX_EXPANDED_ARCS)
    power = Fraction(10) ** math.floor(
        math.log10(needed.numerator) - math.log10(needed.denominator)
    )
    step = next(each * power for each in (1, 2, 5, 10, 20) if each * power >= needed)
    return InputError(
        f"in steps of {number_text(tick)}, the time-expanded network would have "
        f"{size:,} arcs, and the limit is {MAX_EXPANDED_ARCS:,}; take a longer step, "
        f"such as --step {number_text(step)}"
    )
