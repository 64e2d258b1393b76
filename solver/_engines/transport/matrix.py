"""A form that is a full matrix of costs, from supplies to demands."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from mcfbench.solver._core import Answer, Integers, total
from mcfbench.solver._engines.shared import NARROW, Form, Monitor, call
from mcfbench.solver._engines.transport import kernel

MOST_COLUMNS = 2**14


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


def matrix_form(cost: Integers, supply: Integers, demand: Integers) -> Form:
    """An arc for each entry, row by row, that no flow can fill. All values must be narrow."""
    height, width = cost.shape
    nodes = np.arange(height + width, dtype=np.int32)
    return Form(
        NARROW,
        tail=nodes[:height].repeat(width),
        head=np.tile(nodes[height:], height),
        capacity=np.full(cost.size, total(supply) + 1, np.int32),
        cost=cost.astype(np.int32, copy=False).ravel(),
        supply=np.concatenate([supply, -demand]),
    )


def assign_rows(cost: Integers, monitor: Monitor) -> tuple[Integers, Integers]:
    """The kernel alone, on int32 costs, since making the arcs would take longer than it does.

    The matrix must be no higher than wide, and no wider than MOST_COLUMNS.
    """
    unread = flat = cost.ravel()
    form = Form(NARROW, unread, unread, unread, flat, np.zeros(sum(cost.shape), np.int64))
    return call(kernel.assign, form, monitor, len(cost))
