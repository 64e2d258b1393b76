"""The findings of Kovács, each judged on our algorithms and on LEMON's, which are his.

We know them from the paper's abstract alone, so there are no times of his to show.
"""

import math
from collections.abc import Callable, Container, Hashable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from mcfbench.experiments._figures.claims import Range, above
from mcfbench.experiments._figures.kovacs import DENSE, OURS, SPARSE, Field
from mcfbench.experiments._results import bounded_medians, growth_exponent, medians, standings

_LEMON = Field("LEMON", "lemon-simplex", "lemon-cost-scaling", ("lemon-capacity-scaling",))


class _Times(NamedTuple):
    """A field's `medians` and `bounded_medians`, with each instance's family, size and seed."""

    field: Field
    medians: pd.DataFrame
    bounded: pd.DataFrame
    facts: pd.DataFrame

    def split(self, fact: str) -> "dict[Hashable, _Times]":
        return {
            value: _Times(self.field, self.medians.loc[own.index], self.bounded.loc[own.index], own)
            for value, own in self.facts.groupby(fact)
        }

    def by_size(self) -> pd.DataFrame:
        """Sizes × (simplex, cost scaling): means over the seeds, infinite after a time-out."""
        pair = self.medians[[self.field.simplex, self.field.scaling]]
        is_solved, sizes = pair < np.inf, self.facts["size"]
        means = pair.where(is_solved).groupby(sizes).mean()
        return means.where(is_solved.groupby(sizes).all(), np.inf)


def findings(runs: pd.DataFrame) -> pd.DataFrame:
    """One row for each finding and field. As in any claim, each seed's runs must agree."""
    rows = []
    for times in _fields(runs):
        batches = [times, *times.split("seed").values()]
        for finding, rule, measure, holds in _FINDINGS:
            value, *others = map(measure, batches)
            verdict = holds.verdict(value, *(one for one in others if not math.isnan(one)))
            rows.append(
                {"codes": times.field.name, "finding": finding, "measure": rule, "value": value}
                | {"holds_if": holds.describe("{:g}".format), "verdict": str(verdict)}
            )
    return pd.DataFrame(rows)


def races(runs: pd.DataFrame) -> Iterator[dict[str, object]]:
    """For each field and family: the two growth exponents, and where cost scaling takes over."""
    for times in _fields(runs):
        for family, own in times.split("family").items():
            means = own.by_size()
            decided = means[means.min(axis=1) < np.inf]
            last_behind = decided.index[decided.iloc[:, 1] >= decided.iloc[:, 0]].max()
            simplex, scaling = _exponents(means)
            yield {
                "codes": times.field.name,
                "family": family,
                "simplex": simplex,
                "cost_scaling": scaling,
                "ahead_from": decided.index[~(decided.index <= last_behind)].min(),
            }


def _fields(runs: pd.DataFrame) -> Iterator[_Times]:
    for field in OURS, _LEMON:
        own = runs[runs["code"].isin(field.codes)]
        if own["code"].nunique() == len(field.codes):
            facts = own.groupby("instance")[["family", "size", "seed"]].first()
            yield _Times(field, medians(own), bounded_medians(own), facts)


def _lead(times: _Times) -> float:
    ratios, field = standings(times.medians, times.bounded)["seconds_ratio"], times.field
    return float(ratios[list(field.others)].min() / ratios[[field.simplex, field.scaling]].max())


def _share_of_simplex(times: _Times) -> float:
    best = times.medians.min(axis=1)
    return float(times.medians[times.field.simplex].eq(best)[best < np.inf].mean())


def _gap(times: _Times, families: Container[Hashable] = (*SPARSE, *DENSE)) -> float:
    chosen = (own for family, own in times.split("family").items() if family in families)
    gaps = [np.subtract(*_exponents(own.by_size())) for own in chosen]
    return float(pd.Series(gaps, dtype=float).mean())


def _gap_if_sparse(times: _Times) -> float:
    return _gap(times, SPARSE) - _gap(times, DENSE)


def _exponents(means: pd.DataFrame) -> tuple[float, float]:
    """Over the sizes at which both finished."""
    both = means[means.max(axis=1) < np.inf]
    return growth_exponent(both.iloc[:, 0]), growth_exponent(both.iloc[:, 1])


_FINDINGS: list[tuple[str, str, Callable[[_Times], float], Range]] = [
    (
        "The simplex and cost scaling are the best in general",
        "geometric mean time of the best other algorithm ÷ that of the slower of the two",
        _lead,
        above(1),
    ),
    (
        "The simplex is the quickest on most instances",
        "its share of the instances",
        _share_of_simplex,
        above(0.5),
    ),
    (
        "Cost scaling grows more slowly",
        "the simplex's exponent of n less that of cost scaling, as a mean over the families",
        _gap,
        above(0),
    ),
    (
        "It does so above all on sparse networks",
        "that difference on the sparse families, less that on the dense ones",
        _gap_if_sparse,
        above(0),
    ),
]
