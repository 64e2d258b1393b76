"""Supplies, demands and the amount to ship, as integers with one decimal point.

Floats that were meant to have one sum seldom have. What misses only by their rounding is trimmed,
and the change is reported.
"""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from mcfbench.solver._adapters.matrices.costs import Entries
from mcfbench.solver._adapters.matrices.labels import in_order
from mcfbench.solver._adapters.matrices.problem import MatrixProblem
from mcfbench.solver._adapters.matrices.reading import Table
from mcfbench.solver._core import (
    Decimals,
    InputError,
    Integers,
    compact,
    numbers,
    scale_supplies,
    total,
)
from mcfbench.solver._pipeline import solve
from mcfbench.solver._proof import net_outflow


class Amounts(NamedTuple):
    given: Decimals  # the supplies, the demands as negatives, and the amount if there is one
    supply: Integers  # of the rows and columns, times 10**digits
    amount: int | None  # likewise
    digits: int
    change: float  # the most that one was rounded or trimmed, in the user's units
    leeway: float  # how far rounding can have moved a sum of the integers


def read_amounts(
    supply: Any, demand: Any, amount: Any, table: Table, *, may_keep: bool, may_lack: bool
) -> Amounts:
    signed, height = _signed(supply, demand, table), table.given.shape[0]
    given = signed if amount is None else Decimals.joined(signed, _one_amount(amount))
    digits = scale_supplies(given)[1]
    scaled, change = given.at(digits)
    leeway = given.leeway(scaled, digits)
    if given.digits > 0:  # beside fractions, a whole float may be the rounding of one too
        noise = float((given.noise * abs(scaled).astype(float)).sum())
        leeway = max(leeway, (2 + math.log2(len(scaled))) * noise)

    scaled, lines = scaled.copy(), len(signed.values)
    excess, trimmed = total(scaled[:lines]), -1
    if amount is not None:
        excess = int(scaled[-1]) - min(total(scaled[:height]), -total(scaled[height:lines]))
        excess = max(excess, 0)
    elif may_lack or (may_keep and excess > 0):
        excess = 0
    elif excess:
        trimmed = int(scaled.argmax() if excess > 0 else scaled.argmin())
    if excess and abs(excess) <= min(leeway, abs(int(scaled[trimmed]))):
        scaled[trimmed] -= excess
        change += abs(excess) / 10**digits
    shipped = None if amount is None else int(scaled[-1])
    return Amounts(given, compact(scaled[:lines]), shipped, digits, change, leeway)


def trimmed_to_fit(problem: MatrixProblem) -> MatrixProblem:
    """Gives the problem whose amounts are the most that can be shipped."""
    costs = problem.costs
    rows, columns, _ = costs.allowed or costs.at(np.flatnonzero(costs.floats < np.inf))
    network, _ = problem.network(Entries(rows, columns, np.zeros(len(rows), int)))
    flow = solve(network, max_flow=True).flow
    assert flow is not None
    amount = None if problem.amount is None else total(flow[len(problem.slack_arcs[0]) :])
    supply = compact(net_outflow(network, flow)[: problem.slack])
    return replace(problem, supply=supply, amount=amount)


def _signed(supply: Any, demand: Any, table: Table) -> Decimals:
    sides = (
        numbers("supply", in_order("supply", supply, "row", table.row_names)),
        numbers("demand", in_order("demand", demand, "column", table.column_names)),
    )
    if tuple(len(side.values) for side in sides) != table.given.shape:
        height, width = table.given.shape
        raise InputError(
            f"there are {len(sides[0].values)} supplies and {len(sides[1].values)} demands, "
            f"but the matrix has {height} rows and {width} columns"
        )
    labels = table.row_names, table.column_names
    for name, side, names in zip(("supply", "demand"), sides, labels, strict=True):
        if (side.values < 0).any():
            line = int((side.values < 0).argmax())
            raise InputError(f"{name}[{repr(names[line]) if names else line}] is negative")
    return Decimals.joined(sides[0], -sides[1])


def _one_amount(amount: Any) -> Decimals:
    Decimals.check("amount", amount)
    if amount < 0:
        raise InputError(f"the amount must not be negative, but it is {amount}")
    return numbers("amount", [amount])
