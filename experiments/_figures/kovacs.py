"""The comparison of Kovács, "Minimum-cost flow algorithms: an experimental evaluation" (2015).

It is a sweep over the `lemon-` families, which are his generated networks.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import pandas as pd

from mcfbench.experiments._peers import PEERS, is_available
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
