"""A form that is a full matrix of costs, from supplies to demands."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from mcfbench.solver._core import Answer, Integers
from mcfbench.solver._engines.shared import Form, Monitor, call
from mcfbench.solver._engines.transport import kernel


@dataclass(frozen=True, eq=False)
class Matrix:
    form: Form
    rows: Integers  # the node of each
    columns: Integers
    arcs: Integers | None  # the arc of each entry, row by row; None if that is their order anyway

    @classmethod
    def find(cls, form: Form, monitor: Monitor) -> Self | None:
        found = call(kernel.find_matrix, form, monitor)
        return None if found is None else cls(form, *found)

    @property
    def is_assignment(self) -> bool:
        supply = self.form.width.unpack(self.form.supply)
        return bool((abs(supply) == 1).all())

    def arcs_at(self, row: Integers, column: Integers) -> Integers:
        entry: Integers = row * len(self.columns) + column
        return entry if self.arcs is None else self.arcs[entry]

    def assign(self, monitor: Monitor) -> Answer:
        form = self.form
        in_order = form if self.arcs is None else replace(form, cost=form.cost[self.arcs])
        columns, by_side = call(kernel.assign, in_order, monitor, len(self.rows))
        flow = np.zeros(form.m, np.int64)
        flow[self.arcs_at(np.arange(len(columns)), columns)] = 1
        potential = np.empty_like(by_side)
        potential[np.concatenate([self.rows, self.columns])] = by_side
        return Answer(flow, potential)
