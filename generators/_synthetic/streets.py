"""A street map: a crooked grid with many streets missing, crossed by quick main roads."""

from dataclasses import dataclass

import numpy as np
from numpy.random import RandomState
from numpy.typing import NDArray

from mcfbench.generators._synthetic.pairs import Shape, adjacent
from mcfbench.solver._core import Integers

_BLOCK = 100  # metres between junctions, on average
_MAIN_ROAD_EVERY = 16
_SECOND_STREET_PERCENT = 25


@dataclass(frozen=True)
class Streets:
    """A street joins the junctions `one` and `other`. `time` is in tenths of a second."""

    one: Integers
    other: Integers
    time: Integers
    is_main: NDArray[np.bool_]
    is_through: NDArray[np.bool_]  # part of a whole row or column; so is every main road


def street_map(
    random: RandomState, shape: Shape, through: tuple[Integers, Integers] | None = None
) -> Streets:
    """Connected streets between a grid's cells. `through` has rows and columns to keep whole."""
    junction = np.arange(shape[0] * shape[1])
    one, other = adjacent(junction.reshape(shape))
    row, column = np.divmod(junction, shape[1])
    in_row = row[one] == row[other]
    line = np.where(in_row, row[one], column[one])
    is_through = is_main = line % _MAIN_ROAD_EVERY == 0
    if through is not None:
        is_through = is_main | np.where(in_row, *(np.isin(line, lines) for lines in through))

    # Each junction keeps its street to the west or that to the north. Those lead to row 0 or
    # column 0, which are main roads, so the map is connected.
    keeps_west = random.randint(0, 2, len(junction)) == 0
    is_second = random.randint(0, 100, len(one)) < _SECOND_STREET_PERCENT
    kept = is_through | (keeps_west[other] == in_row) | is_second

    place = _BLOCK * np.stack([row, column]) + random.randint(0, _BLOCK, (2, len(junction)))
    metres = abs(place[:, one] - place[:, other]).sum(axis=0)
    slowness = np.where(is_main, 8, random.randint(10, 36, len(one)))
    time = 1 + metres * slowness // 10
    return Streets(*(values[kept] for values in (one, other, time, is_main, is_through)))
