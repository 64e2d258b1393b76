"""What one set of terminals proves: a least horizon, or a most that can arrive.

Whatever must leave the set needs some time to do so, even if any source in the set may send it to
any sink beyond. That is the problem of one source, and its potentials are the proof.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from mcfbench.solver._core import Integers, Status, compact, total
from mcfbench.solver._engines import Monitor, blocked_nodes
from mcfbench.solver._quickest.base_network import BaseNetwork
from mcfbench.solver._quickest.question import Question
from mcfbench.solver._quickest.repeated import largest_amount, least_horizon
from mcfbench.solver._quickest.result import QuickestFlow
from mcfbench.solver._quickest.terminals import Terminals
from mcfbench.solver._quickest.units import common_unit


@dataclass(frozen=True, eq=False)
class Bottleneck:
    terminals: Terminals
    bound: Fraction
    potentials: tuple[Integers, Integers] | None
    is_attained: bool = True  # if not, it needs an uncapacitated path, and any later time will do
    share: Fraction = Fraction(0)  # of what must leave the set, the part that can in a unit of time


def time_needed(
    question: Question,
    terminals: Terminals,
    amount: Fraction,
    blank: QuickestFlow,
    monitor: Monitor,
) -> Bottleneck:
    """No earlier can `amount` arrive. Some of it must have to leave the set, and be able to."""
    problem = question.leaving(terminals, amount - question.outside(terminals))
    found = least_horizon(problem, blank, monitor.for_part())
    assert found.horizon is not None and found.flow_value is not None
    is_attained, share = found.status == Status.OPTIMAL, found.flow_value / problem.amount
    return Bottleneck(terminals, found.horizon, found.potentials, is_attained, share)


def amount_allowed(
    question: Question,
    terminals: Terminals,
    horizon: Fraction,
    blank: QuickestFlow,
    monitor: Monitor,
) -> Bottleneck | None:
    """No more can arrive by `horizon`. None if there is no end to what can leave the set."""
    outside = question.outside(terminals)
    if not all(question.across(terminals)):
        level = np.zeros(question.network.n, np.int64)
        return Bottleneck(terminals, outside, (level, level))
    found = largest_amount(
        question.leaving(terminals, Fraction(0)), horizon, blank, monitor.for_part()
    )
    if found.amount is None:
        return None
    return Bottleneck(terminals, outside + found.amount, found.potentials)


def stranded(base: BaseNetwork, monitor: Monitor) -> tuple[Terminals, Integers]:
    """The set that holds back the most for ever, if any does, and the nodes that it can reach."""
    unit = common_unit(base.supply)
    supply = compact(np.array([int(each / unit) for each in base.supply], object))
    plenty = compact(np.array([total(abs(supply))], object)).repeat(len(base.original))
    supplies = np.concatenate([supply, np.zeros(base.question.network.n, np.int64)])
    closed = np.zeros(base.arcs.n, bool)
    closed[
        blocked_nodes(replace(base.arcs, capacity=plenty).form(supplies), monitor.for_part())
    ] = True
    return base.terminals_among(closed), np.flatnonzero(closed[len(supply) :])


def suspects(base: BaseNetwork, monitor: Monitor) -> Iterator[Terminals]:
    """Sets that are often the bottleneck: all sources, and each kind's slowest-looking terminal."""
    question, arcs = base.question, base.arcs
    sources, demands = question.sources, tuple(question.demands)
    earliest, remaining = base.reach(total(arcs.time) + 1, monitor)

    def looks_slow(own: int) -> Fraction:  # its link has the same number
        emptying = 0 if base.unlimited[own] else abs(base.supply[own]) / int(arcs.capacity[own])
        return int(earliest[own] + remaining[own]) * base.tick + emptying / question.rate_unit

    yield sources
    if len(sources) > 1:
        yield (sources[max(range(len(sources)), key=looks_slow)],)
    if len(demands) > 1:
        last = demands[max(range(len(sources), len(base.supply)), key=looks_slow) - len(sources)]
        yield tuple(sorted({*sources, *demands} - {last}))
