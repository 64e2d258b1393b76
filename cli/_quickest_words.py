"""A schedule in the user's terms: the file's node names, and exact numbers as text."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from mcfbench.solver import Network, QuickestFlow
from mcfbench.solver._core import node_labels
from mcfbench.solver._quickest import as_decimal

_COLUMNS = ("rate", "transit_time", "last_departure", "amount", "path", "arcs")


def columns(answer: QuickestFlow) -> tuple[str, ...]:
    """With one source and one sink, every route has the same ends, and starts at time 0."""
    if answer.source is not None and answer.sink is not None:
        return _COLUMNS
    return ("source", "sink", *_COLUMNS[:2], "first_departure", *_COLUMNS[2:])


def exact(number: Fraction) -> int | Decimal | str:
    """A number if it can be written as a decimal, and else a fraction as text."""
    decimal = as_decimal(number)
    return str(number) if decimal is None else decimal


def route_records(network: Network, answer: QuickestFlow) -> Iterator[dict[str, Any]]:
    """Each route under the `columns`. Arcs are counted from 1, in the file's order."""
    labels, wanted = node_labels(network, np.arange(network.n)), columns(answer)
    for route in answer.schedule:
        record = {
            "source": labels[route.nodes[0]],
            "sink": labels[route.nodes[-1]],
            "rate": exact(route.rate),
            "transit_time": exact(route.transit_time),
            "first_departure": str(route.first_departure),
            "last_departure": str(route.last_departure),
            "amount": str(route.amount),
            "path": [labels[node] for node in route.nodes],
            "arcs": [arc + 1 for arc in route.arcs],
        }
        yield {column: record[column] for column in wanted}


def schedule_rows(network: Network, answer: QuickestFlow) -> Iterator[list[object]]:
    """The cells of the CSV. Names can have spaces in them, so an arrow parts those."""
    between = " " if network.node_names is None else " > "
    for record in route_records(network, answer):
        record["path"] = between.join(map(str, record["path"]))
        record["arcs"] = " ".join(map(str, record["arcs"]))
        yield list(record.values())
