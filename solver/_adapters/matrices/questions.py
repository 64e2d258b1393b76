"""Puts to the short way a problem that did not come as plain arrays, and a warm start."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._adapters.matrices import short_way
from mcfbench.solver._adapters.matrices.costs import Costs
from mcfbench.solver._core import Decimals, InputError, Integers, magnitude

_DIGITS_OF_A_DOUBLE = 15  # a decimal with no more is the shortest decimal of its nearest double


def question_of(costs: Costs, prices: Decimals | None) -> short_way.Question | None:
    """Gives None unless doubles can stand for all of the costs exactly."""
    (height, width), values, mask, places = costs.given
    kind = values.dtype.kind
    if not values.size or kind == "O" or (kind in "iu" and magnitude(values) > 2**53):
        return None
    if prices and not _are_doubles(prices):
        return None
    doubles = prices and prices.floats
    if mask is not None:
        values = np.where(mask, np.nan, values)
    if places is None:
        question = short_way.read(values, costs.sign < 0, doubles)
    else:
        first = np.searchsorted(places, np.arange(height + 1) * width).astype(np.int64)
        columns = (places % width).astype(np.int32)
        question = short_way.read_stored(width, first, columns, values, costs.sign < 0, doubles)
    if question:
        question.has_floats = kind == "f" or bool(prices and prices.has_floats)
    return question


def _are_doubles(prices: Decimals) -> bool:
    if np.all(prices.noise == np.finfo(float).eps):
        return True
    return magnitude(prices.values) < 10**_DIGITS_OF_A_DOUBLE and prices.digits < 300


def warm_start(
    shape: tuple[int, int], rows: Any, columns: Any, potential: NDArray[np.float64]
) -> tuple[Integers, Integers, bytes]:
    """Gives the arguments of `Question.set_start`, or raises InputError."""
    lines = [np.array(each, np.int64).ravel() for each in (rows, columns)]
    fits = all(((each >= 0) & (each < size)).all() for each, size in zip(lines, shape, strict=True))
    if not fits or len(lines[0]) != len(lines[1]) or len(potential) != sum(shape) + 2:
        raise InputError(f"start is the answer for a matrix of another shape than {shape}")
    return lines[0], lines[1], np.where(np.isfinite(potential), potential, 0).tobytes()
