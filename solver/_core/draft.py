"""A network under edit. An edit writes only its own entries, and a `Network` is made when needed.

Only a value that needs the decimal point moved has whole columns converted anew.
"""

from collections.abc import Iterable
from dataclasses import asdict, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core.conversion import converted, digits_of, in_users_units
from mcfbench.solver._core.copies import for_user, unasked_rounding, variant
from mcfbench.solver._core.decimals import Decimals
from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import INT64_MAX, Integers, compact, plain, total, unscale
from mcfbench.solver._core.extensions import is_plain
from mcfbench.solver._core.network import Network
from mcfbench.solver._core.rounding import Rounding, scale_supplies
from mcfbench.solver._core.user_tables import TABLES, UserTable

Mask = NDArray[np.bool_]
Values = Integers | Decimals  # in the user's units; an array is of int64

_OF_ARCS = "tail", "head", "lower", "capacity", "unlimited", "cost"
_DIRECTIONS: dict[str, Any] = {"lower": "down", "capacity": "up"}  # which shut out no flow
_FLOAT_NOISE = float(np.finfo(float).eps)


class Draft:
    base: Network  # the last one made
    m: int
    _columns: dict[str, Integers]  # those of arcs may have room for more
    _changed: set[str]  # the columns that differ from the base's
    _rounding: Rounding | None

    def __init__(self, network: Network) -> None:
        self._supply_noise = _FLOAT_NOISE if getattr(network.rounding, "supply", 0) else 0.0
        self._has_tables = any(getattr(network, note) for note in TABLES)
        self._adopt(network)

    def _adopt(self, network: Network) -> None:
        columns = {name: getattr(network, name).copy() for name in (*_OF_ARCS, "supply")}
        vars(self).update(  # at once, or Ctrl-C could part them
            base=network, m=network.m, _columns=columns, _changed=set(), _rounding=network.rounding
        )

    @property
    def network(self) -> Network:
        """It shares the columns that have not changed with the last one."""
        if self._changed:
            self.base = self._made()
            self._changed = set()
        return self.base

    def write(self, rows: Integers, given: dict[str, Values], no_limit: Mask | None = None) -> None:
        """Sets these rows of each column given; or raises InputError, and sets none."""
        scaled, errors, supply = {}, {}, given.get("supply")
        for name, values in given.items():
            found = self._scaled(name, values)
            if found is None:
                return self._rewrite(rows, given, no_limit)
            scaled[name], errors[name] = found
        if no_limit is not None:
            scaled["capacity"] = np.where(no_limit, INT64_MAX, scaled["capacity"])
            scaled["unlimited"] = no_limit
        if "capacity" in scaled or "lower" in scaled:
            self._check_bounds(rows, scaled)
        self._changed.update(scaled)
        if any(errors.values()):
            old = asdict(self._rounding or Rounding())
            self._rounding = Rounding(**{key: max(old[key], errors.get(key, 0)) for key in old})
        if supply is not None:
            self._note_noise(supply)
        for name, values in scaled.items():
            self._columns[name][rows] = values
        return None

    def append(
        self, tail: Integers, head: Integers, given: dict[str, Values], no_limit: Mask
    ) -> Integers:
        """Adds arcs with these capacities and costs, and gives their positions."""
        base, rows = self.base, np.arange(self.m, self.m + len(tail))
        for name in _OF_ARCS:
            if len(column := self._columns[name]) < self.m + len(rows):
                column = self._columns[name] = np.resize(column, 2 * self.m + len(rows))
            column[rows] = {"tail": tail, "head": head}.get(name, 0)
        m, changed = self.m, set(self._changed)
        try:
            self._changed.update(_OF_ARCS)
            self.m += len(rows)
            self.write(rows, given, no_limit)
        except InputError:
            self.base, self.m, self._changed = base, m, changed
            raise
        return rows

    def _scaled(self, name: str, values: Values) -> tuple[Integers, float] | None:
        """Gives the values in the column's units, and the most that rounding changed one.

        They are rounded only if the network already has as many places as it has room for.
        """
        base = self.base
        if not is_plain(base) or (base.terminals and name in ("cost", "supply")):
            return None  # the full check knows what such a network allows
        digits = base.cost_digits if name == "cost" else base.flow_digits
        if not isinstance(values, Decimals):
            if not digits:
                return values, 0
            values = Decimals.scaled(values)
        if values.digits > digits and (not self._is_full(name) or values.spoiled(digits).size):
            return None
        scaled, error = values.at(digits, _DIRECTIONS.get(name, "nearest"))
        takes_any_size = name == "cost" and self._columns[name].dtype.hasobject
        return (scaled, error) if takes_any_size or not scaled.dtype.hasobject else None

    def _is_full(self, name: str) -> bool:
        rounding = unasked_rounding(self.base) or Rounding()
        amounts = rounding.capacity or rounding.lower or rounding.supply
        return bool(rounding.cost if name == "cost" else amounts)

    def _check_bounds(self, rows: Integers, scaled: dict[str, Integers]) -> None:
        lower, capacity, unlimited = (
            scaled[name] if name in scaled else self._columns[name][rows]
            for name in ("lower", "capacity", "unlimited")
        )
        if (crossed := (capacity < lower) & ~unlimited).any():
            place, digits = crossed.argmax(), self.base.flow_digits
            most, least = (plain(unscale(bound[place], digits)) for bound in (capacity, lower))
            raise InputError(f"capacity[{rows[place]}] is {most}, below its lower bound {least}")

    def _note_noise(self, supply: Values | None) -> None:
        if isinstance(supply, Decimals) and supply.digits:
            self._supply_noise = max(self._supply_noise, float(np.max(supply.noise)))

    def _rewrite(self, rows: Integers, given: dict[str, Values], no_limit: Mask | None) -> None:
        """Converts whole columns anew, as `Network.replace` does."""
        network, columns = self.network, {}
        unlimited = network.unlimited.copy()
        if no_limit is not None:
            unlimited[rows] = no_limit
        for name, values in given.items():
            old = self._column(name)
            old = np.where(network.unlimited, 0, old) if name == "capacity" else old
            new = values if isinstance(values, Decimals) else Decimals.scaled(values)
            both = Decimals.joined(Decimals.scaled(old, getattr(network, digits_of(name))), new)
            source = np.arange(len(old))
            source[rows] = len(old) + np.arange(len(rows))
            columns[name] = both[source]
        kept = {"unlimited": unlimited, "_rounding": network.rounding}
        fields = converted(in_users_units(network, columns) | kept) | self._tables(given)
        changed = object.__new__(Network)
        changed.__setstate__(fields)
        changed._check_consistency()
        self._adopt(changed)
        self._note_noise(given.get("supply"))
        self._changed.update(["supply"] if self._supply_noise else [])

    def _column(self, name: str) -> Integers:
        return self._columns[name][: None if name == "supply" else self.m]

    def _made(self) -> Network:
        fields: dict[str, Any] = {}
        for name in self._changed:
            column = self._column(name).copy()
            column = fields[name] = compact(column) if column.dtype.hasobject else column
            column.setflags(write=False)
        if not (self._has_tables or self._rounding or self._supply_noise or "capacity" in fields):
            return _copy_with(self.base, fields)
        fields |= self._tables(self._changed) | {"_rounding": self._rounding}
        if self._supply_noise and "supply" in fields and total(fields["supply"]):
            fields |= self._balanced(fields["supply"])
        return (for_user if "capacity" in fields else variant)(self.base, **fields)

    def _balanced(self, supply: Integers) -> dict[str, Any]:
        """Trims supplies that miss a sum of 0 only because they were floats, as `Network` does."""
        digits, rounding = self.base.flow_digits, self._rounding or Rounding()
        trimmed, places, change = scale_supplies(
            replace(Decimals.scaled(supply, digits), noise=self._supply_noise)
        )
        if places != digits or not change:
            return {}
        return {"supply": trimmed, "_rounding": replace(rounding, supply=rounding.supply + change)}

    def _tables(self, roles: Iterable[str]) -> dict[str, Any]:
        """Gives the user's tables without these columns, and with blank rows for new arcs."""
        base, tables = self.base, {}
        for note in TABLES:
            if fields := getattr(base, note):
                table = UserTable(*fields).without(roles)
                is_short = note == "_arc_table" and base.m < self.m
                tables[note] = tuple(_lengthened(table, base.m, self.m) if is_short else table)
        return tables


def _copy_with(network: Network, columns: dict[str, Integers]) -> Network:
    """What `variant` gives for read-only columns, in a tenth of the time."""
    changed = object.__new__(Network)
    object.__setattr__(changed, "__dict__", vars(network) | columns)
    object.__setattr__(changed, "_notes", getattr(network, "_notes", {}))
    return changed


def _lengthened(table: UserTable, old: int, new: int) -> UserTable:
    columns = {
        heading: None if values is None else [*values, *[None] * (new - old)]
        for heading, values in table.columns.items()
    }
    index = None if table.index is None else [*table.index, *range(old, new)]
    return table._replace(columns=columns, index=index)
