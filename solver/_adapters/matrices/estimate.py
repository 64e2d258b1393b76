"""A quick solve of a dense problem in doubles, with no proof. It need only be close."""

import math
from typing import NamedTuple

import numpy as np

from mcfbench.solver._adapters.matrices import short_way
from mcfbench.solver._adapters.matrices.costs import Floats
from mcfbench.solver._adapters.matrices.problem import MatrixProblem
from mcfbench.solver._core import Integers
from mcfbench.solver._engines import Monitor

_SAMPLE = 4096
_GAP = 1e4  # costs that jump by this factor are taken to mean "never"
_HEADROOM = 100


class Estimate(NamedTuple):
    used: Integers  # places in the matrix, counted row by row
    row_duals: Floats
    column_duals: Floats  # both for a slack node whose potential is 0


@np.errstate(over="ignore", invalid="ignore")
def estimate(problem: MatrixProblem, monitor: Monitor) -> Estimate:
    costs, (height, width) = problem.costs, problem.costs.shape
    prices = costs.sign * problem.keeping.floats if problem.keeping else np.zeros(height)
    floats, is_optional = costs.floats - prices[:, None], problem.is_optional
    if is_optional:  # a pair is no worse than leaving both out
        floats = np.minimum(floats, 0)
    floats = np.minimum(floats, _ceiling(floats))
    amounts = abs(problem.supply)
    is_assignment = (amounts == 1).all() and problem.amount is None
    question = short_way.read(floats, False, 0 if is_optional or not is_assignment else None)
    if question and not is_assignment:
        terms = bool(problem.keeping), problem.may_lack, problem.amount
        question.set_amounts(amounts.tolist(), 0, *terms)
    if not (found := question and short_way.estimate_plan(question, monitor)):
        return Estimate(np.zeros(0, np.int64), np.zeros(height), np.zeros(width))
    rows, columns, potential = found
    used = rows * width + columns
    return Estimate(
        used[costs.floats.ravel()[used] < math.inf],
        np.nan_to_num(prices - potential[:height]),
        np.nan_to_num(potential[height:-2]),
    )


def _ceiling(floats: Floats) -> float:
    """Gives a cost well above the usual ones, to stand for those that would drown their digits."""
    least = float(floats.min())
    sample = floats.ravel()[np.random.default_rng(0).integers(floats.size, size=_SAMPLE)]
    spans = np.unique(sample - least)
    spans = spans[(spans > 0) & (spans < math.inf)]
    jumps = np.flatnonzero(spans[3:] > _GAP * spans[2:-1])
    span = spans[2 + jumps[0]] if jumps.size else spans.max(initial=0) or abs(least) or 1
    return least + _HEADROOM * float(span)
