"""The network expanded over time, in which a flow over time is a plain flow.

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
from mcfbench.solver._quickest.plan import Plan
from mcfbench.solver._quickest.units import number_text

MAX_EXPANDED_ARCS = 12_000_000  # which keeps a solve within 2 GB
_WIDE_ARC = 3  # how many arcs one counts as, if a capacity passes 32 bits
_MOST_UNITS = 2**96  # so that a sum over all arcs stays within 128 bits
_MOST_TICKS = 2**60


@dataclass(frozen=True, eq=False, kw_only=True)
class Expansion:
    """Times and amounts are in the user's units."""

    plan: Plan
    tick: Fraction
    even_length: Fraction  # φ ticks
    unit: Fraction  # the amount that a flow of 1 stands for
    form: Form  # it has no costs
    copy_of: Integers  # for each arc, its arc in the plan
    layer: Integers  # and the layer that it leaves


@dataclass(frozen=True, eq=False)
class _Copies:
    """Which of the even layers, or of the odd ones, hold a copy of each node and arc of a plan."""

    plan: Plan
    layers: int
    earliest: Integers  # for each node, the first such layer
    remaining: Integers  # and how many it needs after its own
    capacity: Integers  # of each copy of an arc

    def of_nodes(self) -> Integers:
        counts: Integers = np.maximum(self.layers - self.earliest - self.remaining, 0)
        counts[: len(self.plan.supply)] = 0
        return counts

    def of_arcs(self) -> Integers:
        arcs = self.plan.arcs
        time = compact(np.minimum(arcs.time, self.layers))
        counts = self.layers - self.earliest[arcs.tail] - time - self.remaining[arcs.head]
        return np.where(self.capacity > 0, np.maximum(counts, 0), 0)

    def lay_out(self, first_node: int, parity: int) -> tuple[Integers, ...]:
        """Tail, head, capacity, arc of the plan and layer. A node's copies are consecutive."""
        arcs, counts, node_counts = self.plan.arcs, self.of_arcs(), self.of_nodes()
        copied = np.flatnonzero(counts)
        tail, head, counts = arcs.tail[copied], arcs.head[copied], counts[copied]
        first_copy = first_node + np.cumsum(node_counts) - node_counts
        later = np.arange(total(counts), dtype=np.int32) - _spread(counts.cumsum() - counts, counts)

        def ends(nodes: Integers, first_layer: Integers) -> Integers:
            is_own = nodes < len(self.plan.supply)
            first = np.where(is_own, nodes, first_copy[nodes] + first_layer - self.earliest[nodes])
            numbers: Integers = _spread(first, counts) + later * np.repeat(~is_own, counts)
            return numbers

        departure = self.earliest[tail]
        return (
            ends(tail, departure),
            ends(head, departure + arcs.time[copied]),
            _spread(self.capacity[copied], counts),
            _spread(copied, counts),
            _spread(2 * departure + parity, counts, 2 * self.layers) + 2 * later,
        )


def expand(plan: Plan, horizon: Fraction, monitor: Monitor, *, with_bursts: bool) -> Expansion:
    """Layers of no length carry nothing, but `with_bursts` they keep their unlimited arcs."""
    tick = plan.tick or Fraction(math.floor(horizon) + 1)
    ticks, even_length = divmod(horizon, tick)
    if ticks > _MOST_TICKS:
        raise _too_large(tick, ticks * len(plan.original))
    counts = ticks + 1 if even_length or with_bursts else 0, ticks
    loads = [plan.question.rate_unit * length for length in (even_length, tick - even_length)]
    unit = _common_unit([*loads, *plan.supply])
    supply = [int(amount / unit) for amount in plan.supply]
    plenty = sum(map(abs, supply))
    if plenty > _MOST_UNITS:
        raise InputError(
            "amounts over time need more than 128 bits; give rates, supplies and the horizon with "
            "fewer digits, or take a step (--step)"
        )

    reach = [each.astype(np.int64) for each in plan.reach(ticks + 1, monitor)]
    even, odd = (
        _Copies(plan, count, reach[0], reach[1], _capacities(plan, int(load / unit), plenty))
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
    return Expansion(
        plan=plan,
        tick=tick,
        even_length=even_length,
        unit=unit,
        form=Form.of(tail, head, capacity, np.zeros(len(tail), np.int32), supplies),
        copy_of=copy_of,
        layer=layer,
    )


def _common_unit(amounts: list[Fraction]) -> Fraction:
    """The largest amount of which each is a whole multiple."""
    numerators, denominators = zip(*(each.as_integer_ratio() for each in amounts), strict=True)
    return Fraction(math.gcd(*numerators), math.lcm(*denominators))


def _capacities(plan: Plan, load: int, plenty: int) -> Integers:
    """Each arc's in one layer, where a rate of 1 carries `load`. No flow reaches `plenty`."""
    rate, load = plan.arcs.capacity, min(load, plenty)
    capacity = with_room(rate, magnitude(rate) * (load + 1) + plenty) * load
    capacity[plan.unlimited | (capacity > plenty)] = plenty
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
        f"in steps of {number_text(tick)}, the network expanded over time would have "
        f"{size:,} arcs, and the limit is {MAX_EXPANDED_ARCS:,}; take a longer step, "
        f"such as --step {number_text(step)}"
    )
