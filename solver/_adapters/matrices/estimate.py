"""A quick solve of a dense problem, rounded to the kernels' narrow width. It need only be close."""

import math
from typing import NamedTuple

import numpy as np

from mcfbench.solver._adapters.matrices.costs import Floats
from mcfbench.solver._adapters.matrices.passes import rounded
from mcfbench.solver._adapters.matrices.problem import MatrixProblem
from mcfbench.solver._core import Integers, total
from mcfbench.solver._engines import (
    MOST_COLUMNS,
    Matrix,
    Monitor,
    assign_rows,
    make_settings,
    matrix_form,
)
from mcfbench.solver._strategy import Hint, auto

_TOP_COST = 2**28 - 1  # the most that the assignment kernel takes in the narrow width
_TOP_AMOUNT = 2**30
_SAMPLE = 4096
_GAP = 1e4  # costs that jump by this factor are taken to mean "never"


class Estimate(NamedTuple):
    used: Integers  # places in the matrix, counted row by row
    row_duals: Floats
    column_duals: Floats  # both for a slack node whose potential is 0


@np.errstate(over="ignore", invalid="ignore")
def estimate(problem: MatrixProblem, monitor: Monitor) -> Estimate:
    floats, (height, width) = problem.costs.floats, problem.costs.shape
    prices = np.zeros(height)
    if problem.keeping:
        prices = problem.costs.sign * problem.keeping.floats
    if problem.keeping and problem.may_lack:  # a pair is no worse than leaving both out
        floats = np.minimum(floats - prices[:, None], 0)
    amounts = abs(problem.supply).astype(object)
    amounts //= math.gcd(*amounts.tolist()) or 1
    base, scale = _grid(floats)
    if (amounts == 1).all() and max(height, width) <= MOST_COLUMNS:
        rows, columns, u, v = _assign(_on_grid(floats, base, scale, floats.shape))
    else:
        supply, demand = _balanced(amounts[:height], amounts[height:])
        cost = _on_grid(floats, base, scale, (len(supply), len(demand)))
        rows, columns, u, v = _transport(cost, supply, demand)

    used = (rows * width + columns)[(rows < height) & (columns < width)]
    u, v = u[:height] + base, v[:width].astype(float)
    level = -u.max() if total(problem.supply) > 0 else v.max()  # the slack node's potential
    return Estimate(
        used[problem.costs.floats.ravel()[used] < math.inf],
        np.nan_to_num((u + level) / scale + prices),
        np.nan_to_num((v - level) / scale),
    )


# Both give the rows and the columns of the entries used, and the duals of all rows and columns.


def _assign(cost: Integers) -> tuple[Integers, ...]:
    height, width = cost.shape
    if height > width:
        columns, rows, v, u = _assign(cost.T)
        return rows, columns, u, v
    columns, potential = assign_rows(cost, Monitor())
    return np.arange(height), columns.astype(int), -potential[:height], potential[height:]


def _transport(cost: Integers, supply: Integers, demand: Integers) -> tuple[Integers, ...]:
    form, height = matrix_form(cost, supply, demand), len(supply)
    nodes = np.arange(form.n)
    hint = Hint(matrix=Matrix(form, nodes[:height], nodes[height:], None))
    flow, potential = auto(form, make_settings(), Monitor(), hint).optimum
    rows, columns = np.divmod(np.flatnonzero(flow > 0), len(demand))
    return rows, columns, -potential[:height], potential[height:]


def _balanced(*sides: Integers) -> list[Integers]:
    """Small amounts with one sum. The lighter side gets one more member, which costs nothing."""
    most, balanced = max(map(total, sides)), []
    for side in sides:
        if lack := most - total(side):
            side = np.append(side, np.array(lack, object))
        if most > _TOP_AMOUNT:
            side = np.diff(np.cumsum(side) * _TOP_AMOUNT // most, prepend=0)
        balanced.append(side.astype(np.int64))
    return balanced


def _on_grid(floats: Floats, base: float, scale: float, shape: tuple[int, ...]) -> Integers:
    cost = np.zeros(shape, np.int32)
    rounded(floats, base, scale, _TOP_COST, cost)
    return cost


def _grid(floats: Floats) -> tuple[float, float]:
    """The base and scale that spread the usual costs over the range: cost · scale − base.

    The scale is a power of ten, so that costs with few digits stay exact.
    """
    least = float(floats.min())
    sample = floats.ravel()[np.random.default_rng(0).integers(floats.size, size=_SAMPLE)]
    spans = np.unique(sample - least)
    spans = spans[(spans > 0) & (spans < math.inf)]
    jumps = np.flatnonzero(spans[3:] > _GAP * spans[2:-1])
    span = 100 * spans[2 + jumps[0]] if jumps.size else 2 * spans.max(initial=0) or 1
    scale = 10.0 ** np.clip(np.floor(math.log10(_TOP_COST) - np.log10(span)), -300, 300)
    return float(np.floor(least * scale)), float(scale)
