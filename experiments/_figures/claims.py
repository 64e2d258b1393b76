"""A finding of a paper, with the rule that decides it: a measure, and the range where it holds."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from mcfbench.experiments._figures.evidence import Measured
from mcfbench.experiments._figures.measures import Measure

# How far from a paper's round number still counts as "about" it. Counts do not depend on the
# machine, so they get less room than times.
TIME_FACTOR = 1.5
COUNT_FACTOR = 1.25


class Verdict(StrEnum):
    HOLDS = "holds"
    TIE = "tie"  # the spread of the measure lies across a bound
    FAILS = "fails"
    UNDECIDED = "undecided"  # the runs do not reach the sizes that the claim is about


@dataclass(frozen=True)
class Range:
    """The values from `least` to `most`. If only one is given, it is excluded."""

    least: float | None = None
    most: float | None = None

    def verdict(self, value: float, *others: float) -> Verdict:
        """`others` are further takes of the same measure. All must fall on one side to decide."""
        if math.isnan(value):
            return Verdict.UNDECIDED
        sides = {self._side(one) for one in (value, *others)}
        return Verdict.TIE if len(sides) > 1 else Verdict.FAILS if any(sides) else Verdict.HOLDS

    def _side(self, value: float) -> int:
        """−1 below the range, 0 in it, and 1 above."""
        if self.least is not None and self.most is not None:
            return (value > self.most) - (value < self.least)
        if self.least is not None:
            return 0 if value > self.least else -1
        return 0 if self.most is None or value < self.most else 1

    def describe(self, show: Callable[[float], str]) -> str:
        bounds = [show(bound) for bound in (self.least, self.most) if bound is not None]
        if len(bounds) == 2:
            return f"from {bounds[0]} to {bounds[1]}"
        return f"{'above' if self.most is None else 'below'} {bounds[0]}"


def above(least: float) -> Range:
    return Range(least=least)


def below(most: float) -> Range:
    return Range(most=most)


def about(value: float, factor: float) -> Range:
    return Range(value / factor, value * factor)


class Judgement(NamedTuple):
    """The measure of all the runs, and its spread: the least and most of that and of each batch."""

    verdict: Verdict
    value: float
    least: float
    most: float


@dataclass(frozen=True)
class Rule:
    measure: Measure
    holds: Range

    def judge(self, measured: Measured) -> Judgement:
        value = self.measure.value(measured)
        batches = (self.measure.value(batch) for batch in measured.batches())
        takes = [value, *(one for one in batches if not math.isnan(one))]
        return Judgement(self.holds.verdict(*takes), value, min(takes), max(takes))

    def __str__(self) -> str:
        return f"{self.measure.text}: {self.holds.describe(self.measure.show)}"


@dataclass(frozen=True)
class Cause:
    """Why a claim may fail. It is given only if its own rule holds on the runs.

    Claims share a `reason`. `evidence` has a place for the value of the rule's measure.
    """

    reason: str
    evidence: str
    rule: Rule


@dataclass(frozen=True)
class Claim:
    """`paper` is the value that the paper states. Left out, it is measured on its tables.

    One is `added` if its rule, or a code in it, was chosen after results had been seen.
    """

    name: str
    finding: str
    measure: Measure
    holds: Range
    paper: str = ""
    causes: Sequence[Cause] = ()
    added: bool = False

    @property
    def rule(self) -> Rule:
        return Rule(self.measure, self.holds)

    @property
    def kind(self) -> str:
        return "time" if self.measure.series[0].quantity.is_time else "counts"
