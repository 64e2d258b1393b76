"""Matches the rows of a matrix to its columns."""

from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mcfbench.solver._adapters.matrices import short_way
from mcfbench.solver._adapters.matrices.matching import Matching
from mcfbench.solver._adapters.matrices.results import Assignment
from mcfbench.solver._core import InputError, whole_number
from mcfbench.solver._engines import Monitor, watch

Prices = ArrayLike | Mapping[Any, Any] | None

_BATCH = 16  # matrices that each thread holds and solves at once, times the number of threads
_MOST_THREADS = 1024


def assign(
    matrix: Any,
    maximize: bool = False,
    unmatched: Prices = None,
    *,
    time_limit: float | None = None,
    start: Assignment | None = None,
) -> Assignment:
    """Gives each row its own column at the least total cost, and checks the proof.

    If there are more rows than columns, each column gets its own row.

    Args:
        matrix: Dense, masked or SciPy sparse; a data frame; or a dict of dicts. A pair is forbidden
            by `inf`, NaN, a masked entry, or one that is not stored. A stored zero is a cost.
        maximize: Seek the greatest total. Then `-inf` forbids a pair too.
        unmatched: What a row adds to the total if it is left out: one price, or one for each row.
            Any row may then be left out, and any column for nothing. A Series or a dict is joined
            to the rows by label.
        time_limit: In seconds. If it ends first, the status is `time-limit`.
        start: The answer for a similar matrix of the same shape, as a warm start.

    Returns:
        An `Assignment`, whose `rows` and `columns` are the pairs.

    Raises:
        InputError: The matrix has the wrong shape, or an entry is not a cost.

    >>> found = assign([[4, 1, 3], [2, 0, 5], [3, 2, 2]])
    >>> found.cost, found.columns.tolist()
    (5, [1, 0, 2])
    >>> assign([[0.1, 0.9], [0.8, 0.7]], unmatched=0.5).pairs
    [(0, 0)]
    """
    found, is_plain = None, time_limit is None and start is None
    if is_plain and (found := short_way.assign_plain(matrix, maximize, unmatched)):
        return found
    monitor, matching = watch(time_limit, None), Matching(matrix, maximize, unmatched, start)
    if found is None:
        [found] = short_way.assign_each([matching.question()], monitor)
    return matching.answer(found or None, monitor)


def assign_many(
    matrices: Iterable[Any],
    maximize: bool = False,
    unmatched: Prices = None,
    *,
    time_limit: float | None = None,
    threads: int = 1,
) -> list[Assignment]:
    """Solves many assignment problems, each as `assign` would.

    Args:
        matrices: An array of three dimensions, or a list of matrices of any shapes.
        maximize: As for `assign`.
        unmatched: As for `assign`. It applies to every matrix.
        time_limit: In seconds, for them all. Those not solved by then have the status `time-limit`.
        threads: How many matrices to solve at once. The answers do not depend on it.

    Returns:
        An `Assignment` for each matrix, in order.

    Raises:
        InputError: As for `assign`. The message says which matrix it is.

    >>> [found.cost for found in assign_many([[[1, 2], [3, 9]], [[4, 2, 7]]], threads=2)]
    [5, 2]
    """
    threads, monitor = whole_number("threads", threads, _MOST_THREADS, 1), watch(time_limit, None)
    each = _listed(matrices)
    size = max(min(_BATCH * threads, len(each) // (4 * threads)), 1)

    def solve_from(first: int) -> list[Assignment]:
        return _assign_batch(each[first : first + size], first, maximize, unmatched, monitor)

    firsts = range(0, len(each), size)
    if threads == 1:
        return [found for first in firsts for found in solve_from(first)]
    pool = ThreadPoolExecutor(threads)
    try:
        return [found for batch in pool.map(solve_from, firsts) for found in batch]
    finally:  # after an error or Ctrl-C, the other threads must stop too
        monitor.cancelled[0] = True
        pool.shutdown(cancel_futures=True)


def _listed(matrices: Any) -> list[Any]:
    if hasattr(matrices, "shape") and not hasattr(matrices, "tocoo"):
        matrices = np.asanyarray(matrices)
    shape = getattr(matrices, "shape", None)
    if shape is not None and len(shape) != 3 and (len(shape) != 1 or matrices.dtype != object):
        raise InputError(f"the matrices must have three dimensions, but their shape is {shape}")
    if isinstance(matrices, Mapping) or not isinstance(matrices, Iterable):
        raise InputError(f"the matrices must be a list or an array, not {type(matrices).__name__}")
    return list(matrices)


def _assign_batch(
    matrices: list[Any], first: int, maximize: bool, unmatched: Prices, monitor: Monitor
) -> list[Assignment]:
    questions = [short_way.read(matrix, maximize, unmatched) for matrix in matrices]
    others: dict[int, Matching] = {}
    try:
        for index, question in enumerate(questions):
            if question is None:
                others[index] = Matching(matrices[index], maximize, unmatched)
                questions[index] = others[index].question()
        answers = []
        for index, found in enumerate(short_way.assign_each(questions, monitor)):
            if found is None or index in others:
                matching = others.get(index) or Matching(matrices[index], maximize, unmatched)
                found = matching.answer(found, monitor)
            answers.append(found)
    except InputError as error:
        raise InputError(f"in matrices[{first + index}], {error}") from None
    return answers
