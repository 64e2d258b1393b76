"""The numbers of a series: from our runs, or as the papers printed them.

published.csv has Goldberg's Figures 5 to 12, under the size asked for rather than the size made,
and Figure 8 of Bünnagel, Korte and Vygen.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from importlib import resources
from typing import TypeAlias

import pandas as pd

from mcfbench.experiments._figures.series import SECONDS, Quantity, Series
from mcfbench.experiments._results import OUT_OF_TIME
from mcfbench.experiments._sweep import ANSWERED

Values: TypeAlias = "pd.Series[float]"

Evidence = Callable[[Series], Values]
"""A value for each run, indexed by n first: infinite if out of time, and NaN if it failed."""

_MOST_BATCHES = 5
_TICK = 1e-7  # runs.csv has no shorter time


@dataclass(frozen=True)
class Measured:
    """Our evidence: the runs of a folder that belong to one scale.

    A series has no values unless each of its networks has a run.
    """

    runs: pd.DataFrame
    scale: str
    _found: dict[Series, pd.DataFrame] = field(default_factory=dict, compare=False)

    def __call__(self, series: Series) -> Values:
        return self.rows(series)["value"]

    def rows(self, series: Series) -> pd.DataFrame:
        """A row for each network, by n and instance, with its median `value` over the rounds.

        If a round gave no answer, the row is that round's.
        """
        runs = self._runs_of(series).sort_values("answered", kind="stable")
        median = runs.groupby(level="instance")["value"].transform("median")
        runs = runs.assign(value=median.where(runs["answered"], runs["value"]))
        return runs[~runs.index.duplicated()].sort_index()

    def batches(self) -> list[Evidence]:
        """The same evidence in parts, each a small experiment of its own: by seed, or by round."""

        def values(batch: int, series: Series) -> Values:
            runs = self._runs_of(series)
            return runs.loc[runs["batch"] == batch, "value"]

        return [partial(values, batch) for batch in range(_MOST_BATCHES)]

    def _runs_of(self, series: Series) -> pd.DataFrame:
        if series not in self._found:
            self._found[series] = self._find(series)
        return self._found[series]

    def _find(self, series: Series) -> pd.DataFrame:
        networks, code = series.networks, series.contender.code
        instances = networks.given_to(code, self.scale)
        names = {instance.name for instance in instances}
        runs = self._sized[self._sized["code"] == code.label]
        runs = runs[runs["instance"].isin(names)]
        rounds = runs["repeat"].fillna(1)  # a sweep into the folder may have added more
        runs = runs[rounds <= networks.rounds.get(self.scale, 1)]
        if set(runs["instance"]) != names:
            runs = runs.iloc[:0]

        seeds = list(dict.fromkeys(instance.seed for instance in instances))
        place = runs["seed"].map({seed: place for place, seed in enumerate(seeds)})
        answered = runs["status"].isin(ANSWERED)
        value = _amounts(runs, series.quantity).where(answered)
        found = runs[["n", "instance", "status", "time_limit"]].assign(
            answered=answered,
            value=value.mask(runs["status"].isin(OUT_OF_TIME), math.inf),
            batch=(place.fillna(0) + runs["repeat"].fillna(1) - 1) % _MOST_BATCHES,
        )
        return found.set_index(["n", "instance"]).sort_index()

    @cached_property
    def _sized(self) -> pd.DataFrame:
        """With n as the size asked for, or as the nodes of a standard problem."""
        nodes = self.runs.groupby("instance")["n"].transform("max")
        return self.runs.assign(n=self.runs["size"].fillna(nodes).fillna(0).astype(int))


def _amounts(runs: pd.DataFrame, quantity: Quantity) -> Values:
    added, taken = (
        runs.reindex(columns=names).astype(float) for names in (quantity.columns, quantity.less)
    )
    amounts = (added.sum(axis=1) - taken.sum(axis=1)).where(added.iloc[:, 0].notna())
    return amounts.clip(lower=_TICK) if quantity.is_time else amounts


def published(series: Series) -> Values:
    """The papers' evidence: their mean times."""
    return published_rows(series)["seconds"]


def published_rows(series: Series) -> pd.DataFrame:
    """`seconds` with its `_least` and `_most`, and `relative`, by n, as far as printed."""
    table = _published()
    own = (table["family"] == series.networks.family) & (
        table["code"] == series.contender.stands_for
    )
    return table[own & (series.quantity == SECONDS)].drop(columns=["family", "code"])


def means(values: Values) -> Values:
    """By n: infinite if a run was out of time, or else NaN if one failed."""
    complete = values.notna().groupby(level="n").all()
    late = values.eq(math.inf).groupby(level="n").any()
    return values.groupby(level="n").mean().where(complete).mask(late, math.inf)


def curve(measured: Measured, series: Series, baseline: Series | None = None) -> pd.DataFrame:
    """By n: the mean as `value`, or its ratio to the baseline's, and its spread over batches."""

    def take(evidence: Evidence) -> Values:
        own = means(evidence(series)).replace(math.inf, math.nan)
        if baseline is None:
            return own
        return own / means(evidence(baseline)).replace(math.inf, math.nan).reindex(own.index)

    value = take(measured)
    takes = pd.concat([value, *map(take, measured.batches())], axis=1).where(value.notna(), axis=0)
    return pd.DataFrame({"value": value, "least": takes.min(axis=1), "most": takes.max(axis=1)})


@cache
def _published() -> pd.DataFrame:
    with (resources.files(__package__) / "published.csv").open("rb") as file:
        return pd.read_csv(file, index_col="n")
