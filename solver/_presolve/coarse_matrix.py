"""A coarser transport problem, in which rows with similar costs have merged, and columns too.

Where costs come from distances, the costs to a few landmarks serve as coordinates.
"""

from typing import Self

import numpy as np

from mcfbench.solver._core import Answer, Integers, Start, total
from mcfbench.solver._engines import NARROW, Form, Matrix, Monitor, spread
from mcfbench.solver._presolve.reduction import Reduction

_LANDMARKS = 16
_MERGED = 4  # rows to a coarse row
_ALIKE = 1 / 4  # the squared difference between neighbours, as a share of the variance


class CoarseMatrix(Reduction[Matrix, Matrix]):
    """One level of a multiscale solve, for a matrix whose capacities do not bind."""

    name = "coarse-matrix"

    def __init__(self, matrix: Matrix, rows: Integers, columns: Integers) -> None:
        """`rows` and `columns` list the matrix's own, with similar ones side by side."""
        self._matrix, self._rows, self._columns = matrix, rows, columns
        form = matrix.form
        self._supply = form.supply[matrix.rows[rows]]
        self._demand = -form.supply[matrix.columns[columns]]
        firsts = [np.arange(0, len(side), _MERGED) for side in (rows, columns)]
        height, width = map(len, firsts)

        def members(place: int) -> tuple[Integers, Integers]:
            return (
                rows.take(firsts[0] + place, mode="clip")[:, None],
                columns.take(firsts[1] + place, mode="clip"),
            )

        samples = [form.cost[matrix.arcs_at(*members(place))] for place in range(_MERGED)]
        self._cost = np.sum(samples, axis=0, dtype=np.int64) // _MERGED
        supply = np.add.reduceat(self._supply, firsts[0]), -np.add.reduceat(self._demand, firsts[1])
        nodes = np.arange(height + width, dtype=np.int32)
        coarse = Form.of(
            nodes[:height].repeat(width),
            np.tile(nodes[height:], height),
            np.full(height * width, total(self._supply) + 1),
            self._cost.ravel(),
            np.concatenate(supply),
        )
        self.reduced = Matrix(coarse, nodes[:height], nodes[height:], None)
        self.why = f"merged rows with similar costs, and columns, which leaves {height} × {width}"

    @classmethod
    def apply(cls, problem: Matrix, start: Start | None, monitor: Monitor) -> Self | None:
        """It is no use if rows that are close by the landmarks are no more alike than others."""
        matrix = problem
        if matrix.form.width is not NARROW:
            return None
        rows, columns = np.arange(len(matrix.rows)), np.arange(len(matrix.columns))
        sides = [
            matrix.form.cost[matrix.arcs_at(rows[:, None], spread(len(columns), 2 * _LANDMARKS))],
            matrix.form.cost[matrix.arcs_at(spread(len(rows), 2 * _LANDMARKS), columns[:, None])],
        ]
        orders = []
        for costs in sides:
            points = costs - costs.mean(axis=1, keepdims=True)  # a row's own level decides nothing
            points -= points.mean(axis=0)
            order = _similar_together(points[:, :_LANDMARKS])
            unseen = points[order, _LANDMARKS:]
            if np.square(np.diff(unseen, axis=0)).mean() >= _ALIKE * np.square(unseen).mean():
                return None
            orders.append(order)
        return cls(matrix, *orders)

    def back(self, answer: Answer) -> Start:
        """Gives the coarse optimum, shared out among the members."""
        coarse_flow, coarse_potential = answer.optimum
        matrix, form = self._matrix, self._matrix.form
        height, width = self._cost.shape
        used = np.flatnonzero(coarse_flow)
        piece, row, amount = _share_out(coarse_flow[used], self._supply)
        coarse_column = used[piece] % width
        by_column = np.argsort(coarse_column, kind="stable")
        piece, column, amount = _share_out(amount[by_column], self._demand)
        flow = np.zeros(form.m, np.int64)
        flow[matrix.arcs_at(self._rows[row[by_column[piece]]], self._columns[column])] = amount

        # Each node gets the price that its costs to the other side's first members allow.
        potential = np.empty(form.n, np.int64)
        leaders = self._rows[::_MERGED, None]
        costs = form.cost[matrix.arcs_at(leaders, np.arange(len(matrix.columns)))]
        leader_price = (coarse_potential[height:] - costs[:, self._columns[::_MERGED]]).max(axis=1)
        potential[matrix.columns] = (costs + leader_price[:, None]).min(axis=0)
        leaders = self._columns[::_MERGED]
        costs = form.cost[matrix.arcs_at(np.arange(len(matrix.rows))[:, None], leaders)]
        potential[matrix.rows] = (potential[matrix.columns[leaders]] - costs).max(axis=1)
        return Start(flow, potential)


def _share_out(amounts: Integers, shares: Integers) -> tuple[Integers, Integers, Integers]:
    """Lays two lists with one sum end to end, and cuts them wherever either has a joint.

    Gives for each piece its index in both, and its size.
    """
    joints = np.cumsum(amounts), np.cumsum(shares)
    cuts = np.union1d(np.concatenate(joints), [0])
    left, right = (np.searchsorted(each, cuts[:-1], side="right") for each in joints)
    return left, right, np.diff(cuts)


def _similar_together(points: Integers) -> Integers:
    """The order of a k-d tree: each stretch is halved across its widest direction."""
    order, size = np.arange(len(points)), 1 << (len(points) - 1).bit_length()
    while size > 1:
        stretch, firsts = np.arange(len(points)) // size, np.arange(0, len(points), size)
        ordered = points[order]
        widest = (
            np.maximum.reduceat(ordered, firsts) - np.minimum.reduceat(ordered, firsts)
        ).argmax(axis=1)
        order = order[np.lexsort((points[order, widest[stretch]], stretch))]
        size //= 2
    return order
