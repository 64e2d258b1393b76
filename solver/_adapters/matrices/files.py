"""Solves a matrix that was read from a file, whose numbers are exact decimals."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from mcfbench.solver._adapters.matrices.assignment import assign
from mcfbench.solver._adapters.matrices.reading import Table
from mcfbench.solver._adapters.matrices.results import Assignment, TransportPlan
from mcfbench.solver._adapters.matrices.transportation import transport
from mcfbench.solver._core import Decimals, Rounding, Status, as_floats, magnitude, unscale
from mcfbench.solver._proof import GivenMatrix

if TYPE_CHECKING:
    from mcfbench.solver._formats import MatrixFile

Number = int | float | Decimal
Found = Assignment | TransportPlan


class FileAnswer(NamedTuple):
    found: Found  # its cost is in the file's units
    lines: list[tuple[Any, ...]]  # the row and column of each entry used, any amount, and its cost


def assign_file(
    file: "MatrixFile", maximize: bool, unmatched: Decimal | None, time_limit: float | None
) -> FileAnswer:
    scaled = _scaled(file)
    price = None if unmatched is None else _times_ten_to(unmatched, scaled.digits)
    found = assign(scaled.table, maximize, price, time_limit=time_limit)
    costs = _costs_at(file, found.rows, found.columns)
    lines = [(*pair, cost) for pair, cost in zip(found.pairs, costs, strict=True)]
    return FileAnswer(_in_users_units(found, scaled), lines)


def transport_file(
    file: "MatrixFile", surplus: bool, amount: Decimal | None, time_limit: float | None
) -> FileAnswer:
    scaled = _scaled(file)
    options: dict[str, Any] = {"surplus": surplus, "amount": amount, "time_limit": time_limit}
    found = transport(file.supply, file.demand, scaled.table, **options)
    if found.status != Status.OPTIMAL:
        return FileAnswer(found, [])
    costs = _costs_at(file, *found.plan.nonzero())
    lines = [(*shipment, cost) for shipment, cost in zip(found.shipments, costs, strict=True)]
    return FileAnswer(_in_users_units(found, scaled), lines)


class _Scaled(NamedTuple):
    table: Table  # of the costs times 10**digits
    digits: int
    change: float  # the most that a cost was rounded


def _scaled(file: "MatrixFile") -> _Scaled:
    """Costs with as many digits as floats have were written from floats, and become those again."""
    costs, shape = file.costs, (len(file.row_names), len(file.column_names))
    values, digits, change = costs.at(costs.digits)[0], costs.digits, 0.0
    is_long = magnitude(costs.values[costs.places > 0]) > 10**15
    if is_long and np.isfinite(floats := as_floats(values, digits)).all():
        change = float(abs((Decimals.of("costs", floats) - costs).floats).max())
        values, digits = floats, 0
    given = GivenMatrix(shape, values.reshape(shape), file.forbidden.reshape(shape))
    return _Scaled(Table(given, file.row_names, file.column_names), digits, change)


def _in_users_units(found: Found, scaled: _Scaled) -> Found:
    rounding = found.rounding or Rounding()
    rounding = replace(rounding, cost=rounding.cost * 10.0**-scaled.digits + scaled.change)
    cost = _times_ten_to(found.cost, -scaled.digits)
    return replace(found, cost=cost, rounding=None if rounding == Rounding() else rounding)


def _costs_at(file: "MatrixFile", rows: Any, columns: Any) -> list[Number]:
    used = file.costs[rows * len(file.column_names) + columns]
    return [unscale(value, used.digits) for value in used.at(used.digits)[0].tolist()]


def _times_ten_to(number: Number | None, power: int) -> Any:
    """Is exact for a number that is, whatever the precision of Decimal's context."""
    if number is None or isinstance(number, float):
        return number if not (number and power) else float(Fraction(number) * Fraction(10) ** power)
    sign, digits, exponent = Decimal(number).as_tuple()
    whole, power = int(Decimal((sign, digits, 0))), int(exponent) + power
    return whole * 10**power if power >= 0 else unscale(whole, -power)
