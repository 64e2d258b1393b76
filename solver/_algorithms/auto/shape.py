"""What kind of network a form is, told from its supplies and from a sample of its arcs."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from mcfbench.solver._algorithms.shared import WIDE, NormalForm, spread
from mcfbench.solver._model import total

_SAMPLE = 512
_SMALL = 3_000  # nodes, below which a pivot is cheap whatever the network
_SPARSE, _DENSE = 10, 20  # arcs a node
_LOPSIDED = 16  # sources for each sink, or sinks for each source


@dataclass(frozen=True, kw_only=True)
class Shape:
    nodes: int
    degree: float  # arcs for each node
    sources: int
    sinks: int
    supply: float  # in all
    capacity: float  # of the median arc
    cost: float  # that three quarters of the arcs keep within
    units: float  # the supply, in the largest unit that divides all amounts
    has_negative_costs: bool
    is_mostly_free: bool  # whether no two arcs cost different amounts, unless one costs nothing
    is_uncapacitated: bool  # whether nearly every arc could carry a good part of the supply
    is_bipartite: bool  # whether arcs lead straight from supplies to demands

    @classmethod
    def of(cls, form: NormalForm) -> Self:
        unpack, arcs = form.width.unpack, spread(form.m, _SAMPLE)
        supply, cost = unpack(form.supply), unpack(form.cost[arcs])
        capacity = np.sort(unpack(form.capacity[arcs]))
        ends = supply[np.flatnonzero(supply)]
        offered = ends[ends > 0]
        amount = total(offered)
        return cls(
            nodes=form.n,
            degree=form.m / form.n,
            sources=len(offered),
            sinks=len(ends) - len(offered),
            supply=amount,
            capacity=int(capacity[_SAMPLE // 2]),
            cost=float(np.sort(abs(cost.astype(float)))[3 * _SAMPLE // 4]),
            units=amount / math.gcd(*capacity.tolist(), *ends[:_SAMPLE].tolist()),
            has_negative_costs=bool(
                unpack(form.cost).min() < 0 if form.width is WIDE else form.cost.min() < 0
            ),
            is_mostly_free=len({*cost.tolist()} - {0}) <= 1 and bool((cost == 0).any()),
            is_uncapacitated=4 * int(capacity[_SAMPLE // 32]) >= amount,
            is_bipartite=bool(
                ((supply[form.tail[arcs]] >= 0) & (supply[form.head[arcs]] <= 0)).all()
            ),
        )

    @property
    def ends(self) -> int:
        return self.sources + self.sinks

    @property
    def has_ends_all_over(self) -> bool:
        return 8 * self.ends > self.nodes

    @property
    def is_lopsided(self) -> bool:
        return max(self.sources, self.sinks) >= _LOPSIDED * max(min(self.sources, self.sinks), 1)

    @property
    def is_open_map(self) -> bool:
        """Whether a coarser network may stand in for it."""
        is_open = self.is_uncapacitated and not self.has_negative_costs
        is_covered = self.has_ends_all_over or self.is_lopsided
        return is_open and is_covered and self.is_sparse and not self.is_small

    @property
    def is_small(self) -> bool:
        return self.nodes < _SMALL

    @property
    def is_sparse(self) -> bool:
        return self.degree < _SPARSE

    @property
    def is_dense(self) -> bool:
        return self.degree >= _DENSE

    @property
    def path_load(self) -> float:
        """About what one augmenting path carries."""
        return min(self.capacity, self.supply / max(self.sources, self.sinks, 1))
