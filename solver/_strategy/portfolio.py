"""The last rule: engines take turns under growing budgets, so that no guess can be very wrong.

Cost scaling leads, and has a head start that is enough for it on most networks. After that the
rounds grow by a fixed factor, and each rival has a share. The time is then at most the head
start and a fixed multiple of what the best of them needs. Work is counted, and never timed, so the
turns are the same on every run.
"""

from contextlib import ExitStack
from dataclasses import replace

from mcfbench.solver._core import Answer
from mcfbench.solver._engines import Form, Review
from mcfbench.solver._strategy import thresholds as at
from mcfbench.solver._strategy.features import Features
from mcfbench.solver._strategy.runner import (
    BOTH_ENDS,
    RELAXATION,
    SCALING,
    SIMPLEX,
    WORKING_SETS,
    Runner,
    Stage,
    Trial,
)


def portfolio(its: Features, run: Runner) -> Answer:
    simplex, head_start = simplex_for(its), at.HEAD_START * its.nodes ** (1 / 3)
    head_start *= at.UNCONTESTED if simplex.algorithm in run.given_up else 1
    shares = [
        (simplex, at.SIMPLEX_SHARE),
        (RELAXATION, at.PATHS_SHARE),
        (BOTH_ENDS, at.PATHS_SHARE),
    ]
    with ExitStack() as trials:
        leader = Leader(its, run, trials)
        answer, extra = leader.run(head_start), head_start * at.FIRST_ROUND
        rivals = [Rival(stage, share, its.form, run, trials) for stage, share in shares]
        while not answer:
            for rival in rivals:
                answer = answer or rival.run(extra)
            answer = answer or leader.run(head_start + extra)
            extra *= at.ROUND_GROWTH
    return answer


def simplex_for(its: Features) -> Stage:
    return WORKING_SETS if its.is_dense else SIMPLEX


class Leader:
    """Cost scaling, which lets the simplex try to finish whenever a phase ends close enough.

    A crossover is a guess too. It may take a multiple of the work that scaling has done, and if
    that is too little, scaling goes on to a smaller ε.
    """

    def __init__(self, its: Features, run: Runner, trials: ExitStack) -> None:
        self._its, self._run, stage, self._enough = its, run, SCALING, max(its.cost, 1)
        if not its.has_cheap_pivots:
            stage = replace(SCALING, options={"alpha": at.TWO_PHASE_ALPHA})
            self._enough *= at.CROSSOVER_EPSILON
        self._scaling = trials.enter_context(run.load(stage, its.form))
        self._crossovers = trials.enter_context(ExitStack())
        self._crossover: Trial | None = None
        self._lost = 0.0  # the work of crossovers that failed

    def run(self, work: float) -> Answer | None:
        """Goes on until scaling and its crossovers have done that much in all."""
        answer = None
        while not answer and (left := work - self._work) > 0:
            answer = self._cross(self._crossover, left) if self._crossover else self._scale(left)
        return answer

    @property
    def _work(self) -> float:
        return self._scaling.work + self._lost + (self._crossover.work if self._crossover else 0)

    def _scale(self, work: float) -> Answer | None:
        scaling, until = self._scaling, self._scaling.work + work
        answer = scaling.run(lambda review: not self._is_close(review) and scaling.work <= until)
        if not answer and self._is_close(scaling.last):
            start = self._its.form.starting_from(scaling.start())
            self._crossover = self._crossovers.enter_context(
                self._run.load(simplex_for(self._its), start)
            )
        return answer

    def _is_close(self, review: Review) -> bool:
        return not review.excess and review.epsilon <= self._enough

    def _cross(self, simplex: Trial, work: float) -> Answer | None:
        patience = at.CROSSOVER_PATIENCE * self._scaling.work + at.CROSSOVER_GRACE
        until = min(simplex.work + work, patience)
        answer = simplex.run(lambda review: simplex.work <= until)
        if not answer and simplex.work > patience:
            self._lost, self._crossover = self._lost + simplex.work, None
            self._crossovers.close()
        return answer


class Rival:
    """An engine that is loaded only at its first turn, and that has a smaller share if it has
    failed before. On a very large form it keeps no memory between turns, and starts afresh."""

    def __init__(
        self, stage: Stage, share: float, form: Form, run: Runner, trials: ExitStack
    ) -> None:
        self._stage, self._form, self._run, self._trials = stage, form, run, trials
        self._share = share * (at.SECOND_CHANCE if stage.algorithm in run.given_up else 1)
        self._trial: Trial | None = None

    def run(self, work: float) -> Answer | None:
        """Goes on until it has done its share of that much in all."""
        scans = self._share * work / self._stage.pace
        if self._form.m > at.MOST_WAITING_ARCS:
            return self._run.attempt(self._stage, self._form, lambda review: review.scans <= scans)
        self._trial = self._trial or self._trials.enter_context(
            self._run.load(self._stage, self._form)
        )
        return self._trial.run(lambda review: review.scans <= scans)
