"""A finding of a paper, with the rule that decides it: a measure, and the range where it holds."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from mcfbench.experiments._figures.measures import Measure

# How far from a paper's round number still counts as "about" it. Counts do not depend on the
# machine, so they get less room than times.
TIME_FACTOR = 1.5
COUNT_FACTOR = 1.25


class Verdict(StrEnum):
    HOLDS = "holds"
    FAILS = "fails"
    UNDECIDED = "undecided"  # the runs do not reach the sizes that the claim is about


@dataclass(frozen=True)
class Range:
    """The values from `least` to `most`. If only one is given, it is excluded."""

    least: float | None = None
    most: float | None = None

    def verdict(self, value: float) -> Verdict:
        if math.isnan(value):
            return Verdict.UNDECIDED
        if self.least is not None and self.most is not None:
            inside = self.least <= value <= self.most
        else:
            inside = (self.least is None or value > self.least) and (
                self.most is None or value < self.most
            )
        return Verdict.HOLDS if inside else Verdict.FAILS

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


@dataclass(frozen=True)
class Claim:
    """`paper` is the value that the paper states. Left out, it is measured on its tables."""

    name: str
    finding: str
    measure: Measure
    holds: Range
    paper: str = ""

    @property
    def rule(self) -> str:
        return f"{self.measure.text}: {self.holds.describe(self.measure.show)}"

    @property
    def kind(self) -> str:
        return "time" if self.measure.series[0].quantity.is_time else "counts"
