"""Writes CSV files: UTF-8 with commas and exact numbers, in which no text can become a formula."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import islice
from typing import BinaryIO

import numpy as np

from mcfbench.solver._core import Network, node_labels, plain, unscale
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.tables.words import guard
from mcfbench.solver._formats.text import Field, opened

_ROWS_AT_ONCE = 2**13


def write_table(
    target: PathLike | BinaryIO, headings: Sequence[str], rows: Iterable[Iterable[object]]
) -> None:
    """A path is written whole or not at all. None is an empty cell."""
    _write(target, headings, (map(_cell, row) for row in rows))


def write_arc_table(
    network: Network,
    target: PathLike | BinaryIO,
    ends: tuple[str, str],
    columns: Mapping[str, Field],
) -> None:
    """A row for each arc: the names of its ends, under those two headings, and the columns."""
    names = np.array(list(map(_cell, node_labels(network, np.arange(network.n)))), object)

    def rows() -> Iterator[Sequence[str]]:
        for start in range(0, network.m, _ROWS_AT_ONCE):
            arcs = slice(start, start + _ROWS_AT_ONCE)
            numbers = (column[arcs].texts() for column in columns.values())
            yield from zip(
                names[network.tail[arcs]], names[network.head[arcs]], *numbers, strict=True
            )

    _write(target, [*ends, *columns], rows())


def write_arcs(network: Network, target: PathLike | BinaryIO) -> None:
    columns = {
        "lower": Field(network.lower, network.flow_digits),
        "capacity": Field(network.capacity, network.flow_digits, network.unlimited),
        "cost": Field(network.cost, network.cost_digits),
    }
    if not network.lower.any():
        del columns["lower"]
    write_arc_table(network, target, ("from", "to"), columns)


def write_supplies(network: Network, target: PathLike | BinaryIO) -> None:
    """A row for each node, so that one with no arcs is not lost."""
    names = node_labels(network, np.arange(network.n))
    supplies = (unscale(supply, network.flow_digits) for supply in network.supply.tolist())
    write_table(target, ["node", "supply"], zip(names, supplies, strict=True))


def _cell(value: object) -> str:
    if isinstance(value, int | Decimal):
        return plain(value)
    if isinstance(value, float | np.number):
        return str(value)
    return "" if value is None else guard(str(value))


def _write(
    target: PathLike | BinaryIO, headings: Sequence[str], rows: Iterator[Iterable[str]]
) -> None:
    with opened(target) as file:
        block: list[Iterable[str]] = [map(guard, headings)]
        while block:
            csv.writer(text := io.StringIO(newline=None)).writerows(block)  # which ends lines in LF
            file.write(text.getvalue().encode(errors="backslashreplace"))
            block = list(islice(rows, _ROWS_AT_ONCE))
