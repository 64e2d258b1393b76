"""Several sources with their own supplies, or several sinks with their own demands.

The least horizon is the longest time that any set of terminals needs (Klinz's criterion, in Hoppe
and Tardos 2000). So we take a set, and try its time with a maximum flow in the time-expanded
network. Either everything arrives, or the minimum cut shows a set that needs longer.
"""

from dataclasses import dataclass, replace
from fractions import Fraction

from mcfbench.solver._core import Integers, Status, total
from mcfbench.solver._engines import Monitor, largest_flow
from mcfbench.solver._quickest.base_network import BaseNetwork
from mcfbench.solver._quickest.bottleneck import (
    Bottleneck,
    amount_allowed,
    stranded,
    suspects,
    time_needed,
)
from mcfbench.solver._quickest.question import Question
from mcfbench.solver._quickest.result import QuickestFlow
from mcfbench.solver._quickest.steady import Steady, steady_middles
from mcfbench.solver._quickest.step import shortly_after, slowed
from mcfbench.solver._quickest.terminals import Terminals
from mcfbench.solver._quickest.tidy import tidied
from mcfbench.solver._quickest.time_expanded import (
    TimeExpanded,
    expand,
    nearest_that_fits,
    too_many_digits,
)
from mcfbench.solver._quickest.timetable import in_order, timetable
from mcfbench.solver._quickest.units import TOLERANCE


@dataclass(frozen=True, eq=False)
class _Trial:
    """A maximum flow in the time-expanded network of a horizon."""

    horizon: Fraction
    expanded: TimeExpanded
    steady: Steady | None  # the middle of the horizon, if the network leaves that out
    left: Integers  # of each node's supply
    amount: Fraction
    cut: Terminals


class Evacuation:
    """The search runs on the network as the step slows it. The bound is for the true network."""

    def __init__(self, question: Question, blank: QuickestFlow, monitor: Monitor) -> None:
        self.question, self.blank, self.monitor = question, blank, monitor
        self.base = BaseNetwork.of(replace(question, network=slowed(question.network, blank.step)))
        self.is_slowed = self.base.question.network is not question.network
        self.stranded, self.closed = stranded(self.base, monitor)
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
        gap = trial.horizon - bottleneck.bound if given is None else bottleneck.bound - trial.amount
        scale = trial.horizon if given is None else self.question.outside(())
        if blank.step is None and gap > TOLERANCE * scale:
            raise too_many_digits()
        flow = tidied(trial.expanded, trial.left, self.monitor.for_part())
        schedule, bursts = timetable(trial.expanded, flow, self.monitor)
        return replace(
            blank,
            status=Status.UNBOUNDED if bursts else Status.OPTIMAL,
            horizon=trial.horizon if given is None else given,
            amount=trial.amount,
            bottleneck=bottleneck.terminals,
            bound=bottleneck.bound,
            potentials=bottleneck.potentials,
            schedule=in_order(trial.steady.stretched(schedule) if trial.steady else schedule),
            bursts=bursts,
        )

    def _search(self) -> _Trial:
        """The first trial in which everything arrives, or else the one at the given horizon."""
        for terminals in suspects(self.base, self.monitor):
            if self.question.outside(terminals) < self.amount:
                self._see(terminals)
        while True:
            horizon, with_bursts = self._next_horizon()
            given = self.question.horizon
            if given is None or horizon < given:
                horizon = nearest_that_fits(self.base, horizon, is_later=True)
            is_last = False
            if given is not None and horizon >= given:
                horizon, is_last = nearest_that_fits(self.base, given, is_later=False), True
            trial = None if with_bursts else self._try_steady(horizon, is_last)
            trial = trial or self._try(
                horizon, expand(self.base, horizon, self.monitor, with_bursts=with_bursts)
            )
            if trial.amount == self.amount or is_last:
                return trial
            self._see(trial.cut)
            del trial  # two time-expanded networks need not be in memory at once

    def _see(self, terminals: Terminals) -> None:
        self.seen.append(self._time_needed(self.base.question, terminals))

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
            time += step or self.base.tick or 1
        return time if step is None else shortly_after(time, step), False

    def _try_steady(self, horizon: Fraction, is_last: bool) -> _Trial | None:
        """A trial with a steady middle, if one settles as much as the whole network would."""
        if not horizon or not self.seen:
            return None
        share = 1 / horizon if is_last else max(self.seen, key=lambda each: each.bound).share
        for steady in steady_middles(self.base, horizon, share or 1 / horizon, self.monitor):
            if (expanded := steady.expanded(horizon, self.monitor)) is None:
                continue
            trial = self._try(horizon, expanded, steady)
            if trial.amount == self.amount:
                return trial
            most = amount_allowed(self.base.question, trial.cut, horizon, self.blank, self.monitor)
            if most and (most.bound == trial.amount if is_last else most.bound < self.amount):
                return trial
        return None

    def _try(
        self, horizon: Fraction, expanded: TimeExpanded, steady: Steady | None = None
    ) -> _Trial:
        _, left, is_cut_off = largest_flow(expanded.form, self.monitor.for_part())
        counts = self.monitor.counts
        counts.update(expansions=counts.get("expansions", 0) + 1, expanded_arcs=expanded.form.m)
        stays = total(left[: len(self.question.sources)]) * expanded.unit
        amount = self.question.outside(()) - stays
        return _Trial(
            horizon, expanded, steady, left, amount, self.base.terminals_among(is_cut_off)
        )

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
