"""The numbers of a series: from our runs, or as the papers printed them.

published.csv has Goldberg's Figures 5 to 12, under the size asked for rather than the size made,
and Figure 8 of Bünnagel, Korte and Vygen.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import resources
from typing import TypeAlias

import pandas as pd

from mcfbench.experiments._figures.series import SECONDS, Series
from mcfbench.experiments._results import OUT_OF_TIME
from mcfbench.experiments._sweep import ANSWERED

Values: TypeAlias = "pd.Series[float]"

Evidence = Callable[[Series], Values]
"""A value for each run, indexed by n first: infinite if out of time, and NaN if it failed."""


@dataclass(frozen=True)
class Measured:
    """Our evidence: the runs of a folder that belong to one scale."""

    runs: pd.DataFrame
    scale: str

    def __call__(self, series: Series) -> Values:
        return self.rows(series)["value"]

    def rows(self, series: Series) -> pd.DataFrame:
        """The runs of a series with their `value`, indexed by n and instance."""
        runs = self._sized
        names = [instance.name for instance in series.networks.at[self.scale]]
        own = runs[(runs["code"] == series.contender.code.label) & runs["instance"].isin(names)]
        own = own.drop_duplicates("instance")  # a sweep into the folder may have added repeats
        value = own.reindex(columns=series.quantity.columns).astype(float).sum(axis=1, skipna=False)
        value = value.where(own["status"].isin(ANSWERED))
        value = value.mask(own["status"].isin(OUT_OF_TIME), math.inf)
        return own.assign(value=value).set_index(["n", "instance"]).sort_index()

    @cached_property
    def _sized(self) -> pd.DataFrame:
        """With n as the size asked for, or as the nodes of a standard problem."""
        nodes = self.runs.groupby("instance")["n"].transform("max")
        return self.runs.assign(n=self.runs["size"].fillna(nodes).fillna(0).astype(int))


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


@cache
def _published() -> pd.DataFrame:
    with (resources.files(__package__) / "published.csv").open("rb") as file:
        return pd.read_csv(file, index_col="n")
