"""A quickest flow in the user's terms: the file's node ids, and exact numbers as text."""

import itertools
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import BinaryIO

from mcfbench.solver import Network, QuickestFlow
from mcfbench.solver._model import plain, unscale

COLUMNS = ("rate", "transit_time", "last_departure", "amount", "path", "arcs")


def decimal(number: Fraction, digits: int) -> int | Decimal:
    """A number that has no more than `digits` decimal places."""
    return unscale(int(number * 10**digits), digits)


def schedule_rows(network: Network, answer: QuickestFlow) -> Iterator[tuple[str, ...]]:
    """The cells of `COLUMNS` for each route. Arcs are counted from 1, in the file's order."""
    ids = [str(network.node_id(node)) for node in range(network.n)]
    for route in answer.schedule:
        yield (
            plain(decimal(route.rate, network.flow_digits)),
            plain(decimal(route.transit_time, network.cost_digits)),
            str(route.last_departure),
            str(route.amount),
            " ".join([ids[node] for node in route.nodes]),
            " ".join([str(arc + 1) for arc in route.arcs]),
        )


def write_schedule(network: Network, answer: QuickestFlow, file: BinaryIO) -> None:
    """Writes CSV. No cell has a comma or a quote."""
    for row in itertools.chain([COLUMNS], schedule_rows(network, answer)):
        file.write(",".join(row).encode() + b"\n")


def explain(network: Network, answer: QuickestFlow) -> str | None:
    """Why there is no least horizon, if that is proved."""
    source, sink = network.node_id(answer.source), network.node_id(answer.sink)
    if answer.cut is not None:
        reached = shortened([network.node_id(node) for node in answer.cut], ", ")
        return f"no path leads from node {source} to node {sink}; it reaches only {reached}"
    if answer.path is not None:
        path = shortened([source, *map(network.node_id, network.head[answer.path])], " → ")
        return (
            f"the path {path} is unlimited, so every horizon beyond its time {answer.horizon} "
            "is enough, and none is least"
        )
    return None


def shortened(items: Sequence[object], separator: str) -> str:
    """The items joined, with the middle of a long list left out."""
    shown = items if len(items) <= 9 else [*items[:4], "…", *items[-4:]]
    return separator.join(map(str, shown))
