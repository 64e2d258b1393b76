"""An assignment problem that is not a plain array, or that the short way could not settle."""

from dataclasses import replace
from typing import Any

import numpy as np

from mcfbench.solver._adapters.matrices import short_way
from mcfbench.solver._adapters.matrices.column_generation import Blocked, solve_exactly
from mcfbench.solver._adapters.matrices.costs import Costs
from mcfbench.solver._adapters.matrices.problem import MatrixProblem, row_prices
from mcfbench.solver._adapters.matrices.questions import question_of, warm_start
from mcfbench.solver._adapters.matrices.reading import Table, read_matrix
from mcfbench.solver._adapters.matrices.results import Assignment
from mcfbench.solver._adapters.matrices.wording import lines, stuck, total_cost
from mcfbench.solver._core import Decimals, InputError, Integers, Rounding, Status, as_floats
from mcfbench.solver._engines import Monitor, Stopped
from mcfbench.solver._proof import GivenMatrix


class Matching:
    def __init__(
        self, matrix: Any, maximize: bool, unmatched: Any, start: Assignment | None = None
    ) -> None:
        self._table = table = read_matrix(matrix)
        self._prices = row_prices(unmatched, table)
        self._start = None if start is None else _warm_start(start, table.given.shape)
        self._kept = _lines_that_matter(table, self._prices is not None)
        self._costs = Costs(_narrowed(table, *self._kept) if self._kept else table, maximize)

    def question(self) -> short_way.Question | None:
        question = question_of(self._costs, self._prices)
        if question and self._start and not self._kept:
            question.set_start(*self._start)
        return question

    def answer(self, found: Assignment | None, monitor: Monitor) -> Assignment:
        """Gives the short way's answer in the user's terms, or else finds one."""
        try:
            found = found or self._solve_exactly(monitor)
        except Stopped:
            found = Assignment(status=Status.TIME_LIMIT)
        table, rows, columns = self._table, found.rows, found.columns
        if self._kept:
            rows, columns = self._kept[0][rows], self._kept[1][columns]
        names = {"row_names": table.row_names, "column_names": table.column_names}
        final = replace(found, rows=rows, columns=columns, **names)  # type: ignore[arg-type]
        if hasattr(found, "_potential") and not self._kept:
            object.__setattr__(final, "_potential", found._potential)
        return final

    def _solve_exactly(self, monitor: Monitor) -> Assignment:
        monitor.poll()
        costs, prices, (height, width) = self._costs, self._prices, self._costs.shape
        problem = MatrixProblem(
            costs,
            supply=np.repeat([1, -1], costs.shape),
            keeping=prices or (Decimals.scaled(np.zeros(height, int)) if height > width else None),
            may_lack=prices is not None or height < width,
        )
        solved = solve_exactly(problem, monitor)
        if isinstance(solved, Blocked):
            return Assignment(status=Status.INFEASIBLE, reason=_reason(problem, solved))
        order = np.argsort(solved.used.rows)
        found = Assignment(
            status=Status.OPTIMAL,
            cost=total_cost(solved, costs, [prices]),
            rows=solved.used.rows[order].astype(np.int64),
            columns=solved.used.columns[order].astype(np.int64),
            rounding=Rounding(cost=solved.change) if solved.change else None,
        )
        level = solved.potential.astype(object) - int(solved.potential[-1])
        object.__setattr__(found, "_potential", as_floats(level, solved.cost_digits).tobytes())
        return found


def _warm_start(
    start: Assignment, shape: tuple[int, int]
) -> tuple[Integers, Integers, bytes] | None:
    if not isinstance(start, Assignment):
        raise InputError(f"start must be an Assignment, not {type(start).__name__}")
    if start.status != Status.OPTIMAL:
        return None
    potential = np.frombuffer(getattr(start, "_potential", None) or bytes(8 * (sum(shape) + 2)))
    return warm_start(shape, start.rows, start.columns, potential)


def _lines_that_matter(table: Table, has_prices: bool) -> tuple[Integers, Integers] | None:
    """Gives the rows and columns to keep, if a sparse matrix has many that are empty and free.

    The longer side stays the longer, so that the problem stays the same.
    """
    (height, width), places = table.given.shape, table.given.places
    if places is None or max(height, width) <= 2 * (len(places) + min(height, width) + 1):
        return None
    if height < width:
        return np.arange(height), np.union1d(places % width, np.arange(height + 1))
    if has_prices:
        return None
    return np.union1d(places // max(width, 1), np.arange(width + 1)), np.arange(width)


def _narrowed(table: Table, rows: Integers, columns: Integers) -> Table:
    """Its lines are named as they were, so that messages speak of the user's."""
    assert table.given.places is not None
    row, column = np.divmod(table.given.places, table.given.shape[1])
    places = np.searchsorted(rows, row) * len(columns) + np.searchsorted(columns, column)
    row_names, column_names = (
        tuple(names[line] if names else line for line in kept.tolist())
        for names, kept in ((table.row_names, rows), (table.column_names, columns))
    )
    given = GivenMatrix((len(rows), len(columns)), table.given.values, places=places)
    return Table(given, row_names, column_names)


def _reason(problem: MatrixProblem, blocked: Blocked) -> str:
    nodes, partners = stuck(problem, blocked)
    if not partners.size:
        return f"every pair is forbidden in {lines(problem, nodes)}"
    return f"{lines(problem, nodes)} can only be matched to {lines(problem, partners)}"
