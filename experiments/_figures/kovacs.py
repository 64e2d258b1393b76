"""The comparison of Kovács, "Minimum-cost flow algorithms: an experimental evaluation" (2015).

Its networks are the `lemon-` families. We know its findings from its abstract alone, so there are
no times of his to show. Each finding is judged on our algorithms, and on LEMON's, which are his.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

from mcfbench.experiments._figures.claims import Range, above
from mcfbench.experiments._peers import PEERS, is_available
from mcfbench.experiments._results import bounded_medians, geometric_mean, growth_exponent, medians
from mcfbench.experiments._sweep import Code, Experiment, Request, algorithm_names
from mcfbench.solver import InputError

NAME = "kovacs"

# The arcs that each family has for n nodes, roughly.
SPARSE: dict[str, Callable[[int], float]] = {
    **dict.fromkeys(("lemon-netgen-8", "lemon-netgen-lo-8", "lemon-goto-8"), lambda n: 8 * n),
    **dict.fromkeys(("lemon-grid-square", "lemon-grid-wide", "lemon-grid-long"), lambda n: 2 * n),
}
DENSE: dict[str, Callable[[int], float]] = dict.fromkeys(
    ("lemon-netgen-sr", "lemon-netgen-lo-sr", "lemon-goto-sr"), lambda n: n**1.5
)


@dataclass(frozen=True)
class _Scale:
    """The sizes are powers of two, given by their exponents."""

    sparse: Sequence[int]
    dense: Sequence[int]
    time_limit: float
    repeat_for: float


_SCALES = {
    "quick": _Scale((8, 10, 12), (8, 9, 10), time_limit=1, repeat_for=0.02),
    "paper": _Scale(range(8, 21, 2), range(8, 17, 2), time_limit=60, repeat_for=1),
}
_SEEDS = 2  # those whose optima were published at every size
_REPEATS = 3


@dataclass(frozen=True)
class Field:
    """The codes that a finding is judged on."""

    name: str
    simplex: str
    scaling: str
    others: tuple[str, ...]

    @property
    def codes(self) -> tuple[str, ...]:
        return self.simplex, self.scaling, *self.others


_OTHERS = "capacity-scaling", "ssp", "relaxation", "cancel-and-tighten"
OURS = Field("ours", "network-simplex", Code.of("cost-scaling").label, _OTHERS)
_LEMON = Field("LEMON", "lemon-simplex", "lemon-cost-scaling", ("lemon-capacity-scaling",))


def experiment(
    scale: str, added: Sequence[str], time_limit: float | None, max_arcs: float = math.inf
) -> Experiment:
    """Gives the sweep. Ratios are to the first of the `added` codes, or else to `auto`."""
    chosen, own = _SCALES[scale], algorithm_names(added)
    ours = "auto", "network-simplex", "cost-scaling", *_OTHERS
    request = partial(
        Request,
        seeds=_SEEDS,
        algorithms=(*ours, *filter(is_available, PEERS), *own),
        repeats=_REPEATS,
        repeat_for=chosen.repeat_for,
        time_limit=chosen.time_limit if time_limit is None else time_limit,
    )
    by_sizes: dict[tuple[int, ...], list[str]] = {}
    for families, exponents in (SPARSE, chosen.sparse), (DENSE, chosen.dense):
        for family, arcs in families.items():
            if sizes := tuple(2**k for k in exponents if arcs(2**k) <= max_arcs):
                by_sizes.setdefault(sizes, []).append(family)
    if not by_sizes:
        raise InputError(f"every network of {NAME} has more than {max_arcs:,} arcs")
    requests = (request(families=tuple(names), sizes=sizes) for sizes, names in by_sizes.items())
    return Experiment(requests=tuple(requests), baseline=Code.of([*own, "auto"][0]).label)


def is_comparison(runs: pd.DataFrame) -> bool:
    """Whether the runs are on his families alone, and have all our codes."""
    is_his = runs["family"].isin([*SPARSE, *DENSE]) & runs["size"].notna()
    return bool(is_his.all()) and set(OURS.codes) <= set(runs["code"])


def findings(runs: pd.DataFrame) -> pd.DataFrame:
    """One row for each finding and field. As in any claim, each seed's runs must agree."""
    rows = []
    for field in (field for field in (OURS, _LEMON) if set(field.codes) <= set(runs["code"])):
        own = runs[runs["code"].isin(field.codes)]
        batches = [own, *(batch for _, batch in own.groupby("seed"))]
        for finding, rule, measure, holds in _FINDINGS:
            value, *others = (measure(batch, field) for batch in batches)
            verdict = holds.verdict(value, *(one for one in others if not math.isnan(one)))
            rows.append(
                {"codes": field.name, "finding": finding, "measure": rule, "value": value}
                | {"holds_if": holds.describe("{:g}".format), "verdict": str(verdict)}
            )
    return pd.DataFrame(rows)


def races(runs: pd.DataFrame) -> Iterator[dict[str, object]]:
    """For each family and field: the two growth exponents, and where cost scaling takes over."""
    for field in (field for field in (OURS, _LEMON) if set(field.codes) <= set(runs["code"])):
        for family in filter(set(runs["family"]).__contains__, [*SPARSE, *DENSE]):
            times = _by_size(runs[runs["family"] == family], field)
            behind = times.index[~(times[field.scaling] < times[field.simplex])]
            decided = times.index[times.min(axis=1) < np.inf]
            last_behind = behind.intersection(decided).max()
            simplex, scaling = _exponents(times, field)
            yield {
                "codes": field.name,
                "family": family,
                "simplex": simplex,
                "cost_scaling": scaling,
                "ahead_from": decided[~(decided <= last_behind)].min(),
            }


def _lead(runs: pd.DataFrame, field: Field) -> float:
    times = bounded_medians(runs)
    ratios = times.div(times.min(axis=1), axis=0).apply(geometric_mean)
    return float(ratios[list(field.others)].min() / ratios[[field.simplex, field.scaling]].max())


def _share_of_simplex(runs: pd.DataFrame, field: Field) -> float:
    times = medians(runs)
    best = times.min(axis=1)
    return float(times[field.simplex].eq(best)[best < np.inf].mean())


def _gap(runs: pd.DataFrame, field: Field, families: Sequence[str] = (*SPARSE, *DENSE)) -> float:
    groups = runs[runs["family"].isin(families)].groupby("family")
    gaps = [np.subtract(*_exponents(_by_size(own, field), field)) for _, own in groups]
    return float(pd.Series(gaps, dtype=float).mean())


def _gap_if_sparse(runs: pd.DataFrame, field: Field) -> float:
    return _gap(runs, field, [*SPARSE]) - _gap(runs, field, [*DENSE])


def _by_size(runs: pd.DataFrame, field: Field) -> pd.DataFrame:
    """Sizes × the two codes: mean seconds over the seeds, which one time-out makes infinite."""
    times = medians(runs).reindex(columns=[field.simplex, field.scaling]).fillna(np.inf)
    sizes = runs.groupby("instance")["size"].first()
    return (
        times.replace(np.inf, 0)
        .groupby(sizes)
        .mean()
        .mask(times.eq(np.inf).groupby(sizes).any(), np.inf)
    )


def _exponents(times: pd.DataFrame, field: Field) -> tuple[float, float]:
    """Over the sizes at which both finished."""
    both = times[times.max(axis=1) < np.inf]
    return growth_exponent(both[field.simplex]), growth_exponent(both[field.scaling])


_FINDINGS: list[tuple[str, str, Callable[[pd.DataFrame, Field], float], Range]] = [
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
