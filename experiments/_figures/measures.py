"""The numbers that claims are decided by. Each describes itself, so a rule reads as it computes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from mcfbench.experiments._figures.evidence import Evidence, Values, means
from mcfbench.experiments._figures.series import Contender, Quantity, Series
from mcfbench.experiments._results import geometric_mean, growth_exponent


@dataclass(frozen=True)
class Measure:
    """`compute` reads only `series`."""

    text: str
    series: Sequence[Series]
    compute: Callable[[Evidence], float]
    unit: str = "×"

    def value(self, evidence: Evidence) -> float:
        """NaN if there are too few runs to tell."""
        if any(evidence(series).empty for series in self.series):
            return math.nan
        return self.compute(evidence)

    def show(self, value: float) -> str:
        if not math.isfinite(value):
            return "" if math.isnan(value) else "∞"
        shown = 100 * value if self.unit == "%" else value
        return np.format_float_positional(shown, 3, fractional=False, trim="-") + self.unit


@dataclass(frozen=True)
class Race:
    """At each size, the least mean of `losers` divided by the least of `winners`."""

    winners: Sequence[Series]
    losers: Sequence[Series]
    least: int = 0
    most: float = math.inf

    def counting(self, quantity: Quantity) -> "Race":
        winners, losers = ([one.counting(quantity) for one in side] for side in self._sides)
        return replace(self, winners=winners, losers=losers)

    def without(self, contender: Contender) -> "Race":
        return replace(self, losers=[one for one in self.losers if one.contender != contender])

    @property
    def _sides(self) -> tuple[Sequence[Series], Sequence[Series]]:
        return self.winners, self.losers

    def worst(self) -> Measure:
        """Above 1 if the winners win at every size. A code that is out of time loses."""
        return self._measure("least", lambda leads: leads.min())

    def typical(self) -> Measure:
        return self._measure("geometric mean", geometric_mean)

    def trend(self) -> Measure:
        """Above 0 if the winners' lead grows with n."""
        return self._measure("growth exponent", growth_exponent, unit="")

    def _measure(self, word: str, reduce: Callable[[Values], float], unit: str = "×") -> Measure:
        def compute(evidence: Evidence) -> float:
            winning, losing = (
                pd.concat([means(evidence(series)) for series in side], axis=1).min(axis=1)
                for side in self._sides
            )
            leads = losing / winning
            return float(reduce(leads[(leads.index >= self.least) & (leads.index <= self.most)]))

        series = [*self.winners, *self.losers]
        apart = len({one.networks for one in series}) > 1
        winners, losers = (
            _best([one.contender.name + f" on {one.networks.name}" * apart for one in side])
            for side in self._sides
        )
        sizes = "the sizes" + f" from {self.least}" * (self.least > 0)
        sizes += f" up to {self.most}" * (self.most < math.inf)
        text = f"{word}, over {sizes}, of {series[0].quantity.name} of {losers} ÷ {winners}"
        return Measure(text, series, compute, unit)


def growth(series: Series) -> Measure:
    return Measure(
        f"growth exponent of the mean {series}",
        [series],
        lambda evidence: growth_exponent(means(evidence(series))),
        unit="",
    )


def ratio(top: Series, bottom: Series) -> Measure:
    return _of_totals(f"total {top} ÷ {bottom}", [top, bottom], lambda top, bottom: top / bottom)


def share(part: Series, whole: Series) -> Measure:
    text = f"total {part} ÷ its {whole.quantity.name}"
    return _of_totals(text, [part, whole], lambda part, whole: part / whole, "%")


def saving(after: Series, before: Series) -> Measure:
    text = f"1 − total {after} ÷ {before}"
    return _of_totals(text, [after, before], lambda after, before: 1 - after / before, "%")


def against(
    one: Series, pick: Callable[[Sequence[float]], float], others: Sequence[Series]
) -> Measure:
    """`pick` is min or max."""
    names = ", ".join(f"“{other.contender.name}”" for other in others)
    text = f"total {one} ÷ the {'least' if pick is min else 'most'} of {names}"
    return _of_totals(text, [one, *others], lambda one, *others: one / pick(others))


def overlap(neither: Series, one: Series, other: Series, both: Series) -> Measure:
    """1 if two speed-ups multiply, and more if together they give less than that."""
    names = [f"“{series.contender.name}”" for series in (one, other, both)]
    return _of_totals(
        "speed-up in total time of {} × that of {} ÷ that of {}".format(*names),
        [neither, one, other, both],
        lambda neither, one, other, both: neither * both / (one * other),
    )


def over_runs(
    text: str, groups: Sequence[Sequence[Series]], reduce: Callable[..., float], unit: str
) -> Measure:
    """Pools the runs of the groups, and gives `reduce` one column for each series of a group."""

    def compute(evidence: Evidence) -> float:
        pooled = pd.concat([_finished(evidence, group) for group in groups])
        return math.nan if pooled.empty else float(reduce(*(pooled[place] for place in pooled)))

    return Measure(text, [series for group in groups for series in group], compute, unit)


def _of_totals(
    text: str, series: Sequence[Series], combine: Callable[..., float], unit: str = "×"
) -> Measure:
    def reduce(*columns: Values) -> float:
        totals = [column.sum() for column in columns]
        with np.errstate(divide="ignore", invalid="ignore"):
            return combine(*totals)

    return over_runs(f"{text}, on {series[0].networks.name}", [series], reduce, unit)


def _finished(evidence: Evidence, group: Sequence[Series]) -> pd.DataFrame:
    """A column for each series, on the instances that all of them solved."""
    table = pd.concat([evidence(series) for series in group], axis=1, ignore_index=True)
    return table[table.lt(math.inf).all(axis=1)]


def _best(names: Sequence[str]) -> str:
    quoted = ", ".join(f"“{name}”" for name in names)
    return quoted if len(names) == 1 else f"the best of {quoted}"
