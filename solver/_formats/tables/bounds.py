"""What empty cells and the number −1 mean in the bounds and in the way back of an arc."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._formats.options import Reading, option
from mcfbench.solver._formats.tables.roles import BOUNDS, LIMITS
from mcfbench.solver._formats.tables.rows import Layout, shown
from mcfbench.solver._formats.text import Numbers, parse


class Bounds:
    """Settles the numbers of one table, a batch at a time."""

    def __init__(self, layout: Layout, reading: Reading) -> None:
        self._layout, self._reading = layout, reading
        self._blank: tuple[int, int] | None = None
        with suppress(ValueError):
            self._blank = parse((reading.blank or "").encode(errors="replace"))
        self._has_minus_one: set[str] = set()
        self._has_other_negatives: set[str] = set()

    def settled(self, given: dict[str, Numbers]) -> dict[str, Numbers]:
        given = dict(given)
        for role in filter(given.__contains__, BOUNDS if self._blank else ()):
            assert self._blank
            given[role] = _emptied(given[role], given[role].equal_to(*self._blank))
        if "reverse_cost" in given:
            given |= _with_one_way_arcs(given)
        if self._layout.is_standard:
            return given
        # In tables with a way back, −1 often means that there is no way.
        if "capacity" in given and given.keys().isdisjoint(("reverse_cost", "reverse_capacity")):
            given["capacity"] = self._without_minus_one(given["capacity"], given.get("lower"))
        for role in filter(given.__contains__, LIMITS):
            if role != "capacity" or "lower" not in given:
                _refuse_minus_one(given[role])
        for role in filter(given.__contains__, ("lower", "reverse_cost")):
            if (negative := given[role].values < 0).any():
                self._has_minus_one.add(role)
                if (negative & ~given[role].equal_to(-1)).any():
                    self._has_other_negatives.add(role)
        return given

    def report(self) -> None:
        """Remarks on each column whose only negative number is −1, which often means none."""
        blank = option("blank", -1)
        effects = {
            "capacity": f"was read as no limit; {blank} says so for all bounds",
            "lower": f"lets a unit flow backward; if it means no bound, give {blank}",
            "reverse_cost": "was read as a cost; a one-way arc has a reverse_capacity of 0",
        }
        for role in sorted(self._has_minus_one - self._has_other_negatives):
            heading = shown(self._layout.headings[self._layout.places[role]])
            self._reading.remarks.append(f"{self._layout.name}: -1 in {heading} {effects[role]}")

    def _without_minus_one(self, capacity: Numbers, lower: Numbers | None) -> Numbers:
        """A capacity of −1 can only mean no limit where the lower bound is 0 or more."""
        marked = capacity.equal_to(-1) & (lower is None or lower.values >= 0)
        if not marked.any():
            return capacity
        self._has_minus_one.add("capacity")
        return _emptied(capacity, marked)


def _emptied(column: Numbers, rows: NDArray[np.bool_]) -> Numbers:
    return replace(
        column,
        values=np.where(rows, 0, column.values),
        places=np.where(rows, 0, column.places).astype(np.int16),
        infinite=column.infinite | (rows & (column.name in LIMITS)),
        empty=rows if column.empty is None else column.empty | rows,
    )


def _with_one_way_arcs(given: dict[str, Numbers]) -> dict[str, Numbers]:
    """An arc with no cost for the way back has no way back, unless it has room for one."""
    cost, room = given["reverse_cost"], given.get("reverse_capacity")
    assert cost.empty is not None
    is_open = cost.empty
    if room is not None:
        assert room.empty is not None
        room = replace(room, infinite=room.infinite & ~(cost.empty & room.empty))
        is_open = cost.empty & (room.infinite | (room.values != 0))
    if is_open.any():
        advice = "a one-way arc has a reverse_capacity of 0"
        raise cost.place(int(is_open.argmax())).refusal("a number", advice)
    return {} if room is None else {"reverse_capacity": room}


def _refuse_minus_one(limit: Numbers) -> None:
    """Other negative limits are refused with the rest of a network's faults."""
    for row in np.flatnonzero(limit.equal_to(-1))[:1].tolist():
        advice = f"write 0 for no way, or give {option('blank', -1)} for no limit"
        raise limit.place(row).refusal("a capacity of at least 0, or inf for no limit", advice)
