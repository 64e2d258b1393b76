"""A schedule in the user's terms: the file's node names, and exact numbers as text."""

from collections.abc import Iterator
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from mcfbench.solver import Network, QuickestFlow
from mcfbench.solver._core import node_labels
from mcfbench.solver._quickest import as_decimal

_COLUMNS = ("rate", "transit_time", "last_departure", "amount", "path", "arcs")
_PLACES = 15  # of a decimal that never ends


def columns(answer: QuickestFlow) -> tuple[str, ...]:
    """With one source and one sink, every route has the same terminals, and starts at time 0."""
    if answer.source is not None and answer.sink is not None:
        return _COLUMNS
    return ("source", "sink", *_COLUMNS[:2], "first_departure", *_COLUMNS[2:])


def exact(number: Fraction) -> int | Decimal | str:
    """A number if it can be written as a decimal, and else a fraction as text."""
    decimal = as_decimal(number)
    return str(number) if decimal is None else decimal


def decimal(number: Fraction) -> int | Decimal:
    """A number for a spreadsheet, which would take 12/7 for a date. It is exact if it can be."""
    written = as_decimal(number)
    context = Context(prec=len(str(int(number))) + _PLACES)
    return context.divide(number.numerator, number.denominator) if written is None else written


def route_records(
    network: Network, answer: QuickestFlow, *, as_decimals: bool = False
) -> Iterator[dict[str, Any]]:
    """Each route under the `columns`. Arcs are counted from 1, in the file's order."""
    labels, wanted = node_labels(network, np.arange(network.n)), columns(answer)
    number, fraction = (decimal, decimal) if as_decimals else (exact, str)
    for route in answer.schedule:
        record = {
            "source": labels[route.nodes[0]],
            "sink": labels[route.nodes[-1]],
            "rate": number(route.rate),
            "transit_time": number(route.transit_time),
            "first_departure": fraction(route.first_departure),
            "last_departure": fraction(route.last_departure),
            "amount": fraction(route.amount),
            "path": [labels[node] for node in route.nodes],
            "arcs": [arc + 1 for arc in route.arcs],
        }
        yield {column: record[column] for column in wanted}


def schedule_rows(network: Network, answer: QuickestFlow) -> Iterator[list[object]]:
    """The cells of the CSV. Names can have spaces in them, so an arrow parts those."""
    between = " " if network.node_names is None else " > "
    for record in route_records(network, answer, as_decimals=True):
        record["path"] = between.join(map(str, record["path"]))
        record["arcs"] = " ".join(map(str, record["arcs"]))
        yield list(record.values())
