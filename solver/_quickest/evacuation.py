"""Several sources with their own supplies, or several sinks with their own demands.

The least horizon is the longest time that any set of terminals needs (Klinz's criterion, in Hoppe
and Tardos 2000). So we take a set, and try its time with a maximum flow in the network expanded
over time. Either everything arrives, or the minimum cut shows a set that needs longer.
"""

from dataclasses import dataclass, replace
from fractions import Fraction

from mcfbench.solver._core import Integers, Status, total
from mcfbench.solver._engines import Monitor, largest_flow
from mcfbench.solver._quickest.bottleneck import (
    Bottleneck,
    Terminals,
    amount_allowed,
    stranded,
    suspects,
    time_needed,
)
from mcfbench.solver._quickest.expansion import Expansion, expand
from mcfbench.solver._quickest.plan import Plan
from mcfbench.solver._quickest.question import Question
from mcfbench.solver._quickest.result import QuickestFlow
from mcfbench.solver._quickest.step import shortly_after, slowed
from mcfbench.solver._quickest.tidy import tidied
from mcfbench.solver._quickest.timetable import timetable


@dataclass(frozen=True, eq=False)
class _Trial:
    """A maximum flow in the network expanded up to a horizon."""

    horizon: Fraction
    expansion: Expansion
    left: Integers  # of each node's supply
    amount: Fraction
    cut: Terminals


class Evacuation:
    """The search runs on the network as the step slows it. The bound is for the true network."""

    def __init__(self, question: Question, blank: QuickestFlow, monitor: Monitor) -> None:
        self.question, self.blank, self.monitor = question, blank, monitor
        self.plan = Plan.of(replace(question, network=slowed(question.network, blank.step)))
        self.is_slowed = self.plan.question.network is not question.network
        self.stranded, self.closed = stranded(self.plan, monitor)
        self.amount = question.outside(self.stranded)  # all that can ever arrive
        self.seen: list[Bottleneck] = []

    def answer(self) -> QuickestFlow:
        """The answer and its certificate, not yet checked."""
        given, blank = self.question.horizon, self.blank
        if given is None and self.amount != self.question.amount:
            return replace(
                blank, status=Status.INFEASIBLE, cut=self.closed, bottleneck=self.stranded
            )
        trial = self._search()
        bottleneck = self._slowest() if given is None else self._tightest(trial.cut, given)
        flow = tidied(trial.expansion, trial.left, self.monitor.for_part())
        schedule, bursts = timetable(trial.expansion, flow, self.monitor)
        return replace(
            blank,
            status=Status.UNBOUNDED if bursts else Status.OPTIMAL,
            horizon=trial.horizon if given is None else given,
            amount=trial.amount,
            bottleneck=bottleneck.terminals,
            bound=bottleneck.bound,
            potentials=bottleneck.potentials,
            schedule=schedule,
            bursts=bursts,
        )

    def _search(self) -> _Trial:
        """The first trial in which everything arrives, or else the one at the given horizon."""
        for terminals in suspects(self.plan, self.monitor):
            if self.question.outside(terminals) < self.amount:
                self._see(terminals)
        while True:
            trial = self._try(*self._next_horizon())
            if trial.amount == self.amount or trial.horizon == self.question.horizon:
                return trial
            self._see(trial.cut)
            del trial  # two expansions need not be in memory at once

    def _see(self, terminals: Terminals) -> None:
        self.seen.append(self._time_needed(self.plan.question, terminals))

    def _time_needed(self, question: Question, terminals: Terminals) -> Bottleneck:
        return time_needed(question, terminals, self.amount, self.blank, self.monitor)

    def _next_horizon(self) -> tuple[Fraction, bool]:
        """The longest time seen, and whether it is to be tried with bursts."""
        time = max((each.bound for each in self.seen), default=Fraction(0))
        is_attained = all(each.is_attained for each in self.seen if each.bound == time)
        given, step = self.question.horizon, self.blank.step
        if not is_attained:
            if given is None and not self.is_slowed:
                return time, True
            time += step or self.plan.tick or 1
        time = time if step is None else shortly_after(time, step)
        return time if given is None else min(time, given), False

    def _try(self, horizon: Fraction, with_bursts: bool) -> _Trial:
        expansion = expand(self.plan, horizon, self.monitor, with_bursts=with_bursts)
        _, left, is_cut_off = largest_flow(expansion.form, self.monitor.for_part())
        counts = self.monitor.counts
        counts.update(expansions=counts.get("expansions", 0) + 1, expanded_arcs=expansion.form.m)
        stays = total(left[: len(self.question.sources)]) * expansion.unit
        amount = self.question.outside(()) - stays
        return _Trial(horizon, expansion, left, amount, self.plan.terminals_among(is_cut_off))

    def _slowest(self) -> Bottleneck:
        """Of the sets seen, the one that proves the most; and of those, the smallest."""
        seen = self.seen
        if self.is_slowed:
            seen = [self._time_needed(self.question, each.terminals) for each in seen]
        return max(seen, key=lambda each: (each.bound, not each.is_attained, -len(each.terminals)))

    def _tightest(self, cut: Terminals, horizon: Fraction) -> Bottleneck:
        found = (
            amount_allowed(self.question, terminals, horizon, self.blank, self.monitor)
            for terminals in dict.fromkeys([self.stranded, cut])
        )
        return min(filter(None, found), key=lambda each: each.bound)
