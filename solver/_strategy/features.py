"""What the rules know of a form: its supplies, a sample of its arcs, and its caller's hint.

Each feature is worked out when a rule first asks for it.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from mcfbench.solver._core import Integers, total
from mcfbench.solver._engines import WIDE, Form, Matrix, Monitor, spread
from mcfbench.solver._strategy import thresholds as at

_SAMPLE = 512


@dataclass(frozen=True)
class Hint:
    """What a caller knows of a form that it made itself."""

    matrix: Matrix | None = None
    # A step of quickest flow, whose last arcs are a bypass. A short step changes the flow little.
    bypass: Literal["short", "long"] | None = None


class Features:
    def __init__(self, form: Form, hint: Hint, monitor: Monitor) -> None:
        self.given, self.form = form, form.without_start()
        self.hint, self._monitor = hint, monitor
        self.nodes, self.arcs, self.degree = form.n, form.m, form.m / max(form.n, 1)
        self.is_small = self.nodes < at.SMALL_NODES
        self.is_sparse, self.is_dense = self.degree < at.SPARSE, self.degree >= at.DENSE

    def __getitem__(self, name: str) -> object:
        """For the fields in a rule's reason."""
        return getattr(self, name)

    # Supplies.

    @cached_property
    def _amounts(self) -> Integers:
        supply = self.form.width.unpack(self.form.supply)
        return supply[np.flatnonzero(supply)]

    @cached_property
    def sources(self) -> int:
        return int(np.count_nonzero(self._amounts > 0))

    @cached_property
    def supply(self) -> int:
        return total(self._amounts[self._amounts > 0])

    @property
    def terminals(self) -> int:
        return len(self._amounts)

    @property
    def sinks(self) -> int:
        return self.terminals - self.sources

    @property
    def has_terminals_all_over(self) -> bool:
        return at.NODES_A_TERMINAL * self.terminals > self.nodes

    @property
    def is_lopsided(self) -> bool:
        few, many = sorted([self.sources, self.sinks])
        return many >= at.LOPSIDED * max(few, 1)

    # Arcs.

    @cached_property
    def _sample(self) -> Integers:
        return spread(self.arcs, _SAMPLE)

    @cached_property
    def _capacities(self) -> Integers:
        return np.sort(self.form.width.unpack(self.form.capacity[self._sample]))

    @cached_property
    def _costs(self) -> Integers:
        return self.form.width.unpack(self.form.cost[self._sample])

    @property
    def capacity(self) -> int:
        """That of the median arc."""
        return int(self._capacities[_SAMPLE // 2])

    @property
    def cost(self) -> float:
        """A typical cost, which three quarters of the arcs keep within."""
        return float(np.sort(abs(self._costs.astype(float)))[3 * _SAMPLE // 4])

    @property
    def has_negative_costs(self) -> bool:
        form = self.form
        return bool((form.width.unpack(form.cost) if form.width is WIDE else form.cost).min() < 0)

    @property
    def is_mostly_free(self) -> bool:
        """Whether some arcs cost nothing, and all the others cost the same."""
        costs = {*self._costs.tolist()}
        return 0 in costs and len(costs) <= 2

    @property
    def is_uncapacitated(self) -> bool:
        return at.SUPPLY_AN_ARC * int(self._capacities[_SAMPLE // 32]) >= self.supply

    @cached_property
    def is_bipartite(self) -> bool:
        """Whether arcs lead straight from supplies to demands."""
        form, supply = self.form, self.form.width.unpack(self.form.supply)
        tails, heads = supply[form.tail[self._sample]], supply[form.head[self._sample]]
        return bool(((tails >= 0) & (heads <= 0)).all())

    # Kinds of network.

    @cached_property
    def matrix(self) -> Matrix | None:
        """The form as a matrix, if it has an arc from each source to each sink, and no other."""
        if self.is_sparse or not self.is_bipartite:
            return None
        return self.hint.matrix or Matrix.find(self.form, self._monitor)

    @property
    def path_load(self) -> float:
        """About what one augmenting path carries."""
        return min(self.capacity, self.supply / max(self.sources, self.sinks, 1))

    @cached_property
    def needs_few_paths(self) -> bool:
        most = at.PATHS_A_TERMINAL * self.terminals
        if self.is_dense or not 0 < self.supply <= most * self.capacity:
            return False
        unit = math.gcd(*self._capacities.tolist(), *self._amounts[:_SAMPLE].tolist())
        if self.terminals == 2:
            return self.supply <= at.PATHS_BETWEEN_TWO * unit
        return not self.has_terminals_all_over or self.supply <= most * unit

    @cached_property
    def is_open_map(self) -> bool:
        """Whether a coarser network may stand in for it."""
        is_covered = self.has_terminals_all_over or self.is_lopsided
        is_map = self.is_sparse and not self.is_small and is_covered
        return is_map and self.is_uncapacitated and not self.has_negative_costs

    @property
    def has_many_choices(self) -> bool:
        """Whether it is dense, with more terminals than one pair."""
        return self.is_dense and self.terminals != 2

    @property
    def has_cheap_pivots(self) -> bool:
        """Whether the simplex has few nodes to reprice, few arcs to price, or none to fill."""
        is_slight = self.nodes < at.MIDDLING_NODES or self.degree < at.NEARLY_A_TREE
        return is_slight or self.is_dense or self.is_uncapacitated

    @property
    def has_one_terminal(self) -> bool:
        return 1 in (self.sources, self.sinks) and not self.has_many_choices

    @property
    def needs_one_path(self) -> bool:
        return self.terminals == 2 and self.supply < at.FEW_PATHS * self.capacity

    @property
    def is_large_map(self) -> bool:
        is_map = self.is_uncapacitated and self.supply > 0 and not self.is_bipartite
        return is_map and self.nodes > at.LARGE_MAP
