"""The base network, which the time-expanded network copies into each layer of time.

Each terminal has a node of its own, with a *link* to or from its node in the network. All exits
share one. Times are counted in *ticks*: the longest time of which each is a whole multiple.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self

import numpy as np

from mcfbench.solver._core import Integers, compact, total, with_room
from mcfbench.solver._engines import Monitor
from mcfbench.solver._quickest.instance import Arcs
from mcfbench.solver._quickest.parametric import distances
from mcfbench.solver._quickest.question import Question


@dataclass(frozen=True, eq=False, kw_only=True)
class BaseNetwork:
    """The terminals' own nodes come first, sources before sinks; and the links before the arcs."""

    question: Question
    tick: Fraction  # in the user's units; 0 if nothing takes any time
    supply: list[Fraction]  # of the terminals' own nodes
    arcs: Arcs
    unlimited: Integers
    original: Integers  # each arc's index in the network, or −1 for a link

    @classmethod
    def of(cls, question: Question) -> Self:
        network, sources, sinks = question.network, question.sources, question.sinks
        is_open = (network.capacity > 0) | network.unlimited
        leaves_an_exit = np.isin(network.tail, () if question.demands else sinks)
        useful = np.flatnonzero(is_open & (network.tail != network.head) & ~leaves_an_exit)
        tail, head, unlimited = (
            network.tail[useful],
            network.head[useful],
            network.unlimited[useful],
        )
        rate = compact(np.where(unlimited, 1, network.capacity[useful]))
        tick = math.gcd(*set(network.cost[useful].tolist()))

        # No link, and no exit, can ever be full. So no minimum cut crosses one.
        supply = [*question.supplies.values(), *(-each for each in question.demands.values())]
        supply += [] if question.demands else [-sum(supply) - question.rate_unit]
        takers = len(sources) + np.arange(len(sinks)) * bool(question.demands)
        link_rate = [_more_than(rate, tail, sources), _more_than(rate, head, sinks)]
        link_unlimited = [np.isin(sources, tail[unlimited]), np.isin(sinks, head[unlimited])]
        own, links = len(supply), len(sources) + len(sinks)
        return cls(
            question=question,
            tick=tick * question.time_unit,
            supply=supply,
            arcs=Arcs(
                n=own + network.n,
                tail=np.r_[: len(sources), np.add(sinks, own), tail + own].astype(np.int32),
                head=np.r_[np.add(sources, own), takers, head + own].astype(np.int32),
                capacity=np.concatenate([*link_rate, rate]),
                time=np.r_[[0] * links, network.cost[useful] // max(tick, 1)],
            ),
            unlimited=np.concatenate([*link_unlimited, unlimited]),
            original=np.r_[[-1] * links, useful],
        )

    def terminals_among(self, is_inside: Integers) -> tuple[int, ...]:
        """The sources and demands whose own nodes are marked."""
        terminals = [*self.question.supplies, *self.question.demands]
        return tuple(sorted(terminals[own] for own in np.flatnonzero(is_inside[: len(terminals)])))

    def reach(self, limit: int, monitor: Monitor) -> tuple[Integers, Integers]:
        """Each node's ticks from the nearest source, and to the nearest sink, up to a limit."""
        sources, own = len(self.question.sources), len(self.supply)
        return (
            _from_nearest(self.arcs, range(sources), limit, monitor),
            _from_nearest(self.arcs.reversed(), range(sources, own), limit, monitor),
        )


def _more_than(rate: Integers, ends: Integers, nodes: tuple[int, ...]) -> Integers:
    """For each node, more than the rate of its arcs together."""
    sums = with_room(np.ones(max(*nodes, ends.max(initial=0)) + 1, np.int64), total(rate) + 1)
    np.add.at(sums, ends, rate.astype(sums.dtype))
    return sums[[*nodes]]


def _from_nearest(arcs: Arcs, origins: range, limit: int, monitor: Monitor) -> Integers:
    """No arc leads to an origin, so they can all be taken for the first."""
    tail = np.where(np.isin(arcs.tail, origins), np.int32(origins[0]), arcs.tail)
    distance = distances(replace(arcs, tail=tail), origins[0], limit, monitor)
    distance[origins] = 0
    return distance
