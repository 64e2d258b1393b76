"""Writes tables with exact numbers, in which no text can become a formula.

A name that ends in .xlsx gets a workbook, one in .tsv gets tabs, and any other UTF-8 with commas.
"""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import chain, islice
from typing import Any, BinaryIO, TypeGuard

import numpy as np

from mcfbench.solver._core import (
    INT64_MAX,
    Network,
    backward_terms,
    node_labels,
    plain,
    unscale,
)
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.suffixes import table_suffix
from mcfbench.solver._formats.tables.words import guard
from mcfbench.solver._formats.tables.workbook_writer import write_workbook
from mcfbench.solver._formats.text import Field, opened

_ROWS_AT_ONCE = 2**13

Columns = Mapping[str, Field | Sequence[Any]]


def write_table(
    target: PathLike | BinaryIO, headings: Sequence[str], rows: Iterable[Iterable[object]]
) -> None:
    """A path is written whole or not at all. None is an empty cell."""
    if _is_workbook(target):
        write_workbook(target, {"table": chain([headings], rows)})
    else:
        _write(target, headings, (map(_cell, row) for row in rows))


def write_arc_table(
    network: Network, target: PathLike | BinaryIO, ends: tuple[str, str], columns: Columns
) -> None:
    """A row for each arc: the names of its ends, under those two headings, and the columns."""
    if _is_workbook(target):
        write_workbook(target, {"arcs": _arc_sheet(network, ends, columns)})
        return
    names = np.array(list(map(_cell, node_labels(network, np.arange(network.n)))), object)

    def rows() -> Iterator[Sequence[str]]:
        for start in range(0, network.m, _ROWS_AT_ONCE):
            arcs = slice(start, start + _ROWS_AT_ONCE)
            parts = (column[arcs] for column in columns.values())
            cells = (
                part.texts() if isinstance(part, Field) else map(_cell, part) for part in parts
            )
            yield from zip(
                names[network.tail[arcs]], names[network.head[arcs]], *cells, strict=True
            )

    _write(target, [*ends, *columns], rows())


def write_arcs(network: Network, target: PathLike | BinaryIO) -> None:
    write_arc_table(network, target, ("from", "to"), _arc_columns(network))


def write_supplies(network: Network, target: PathLike | BinaryIO) -> None:
    """A row for each node, so that one with no arcs is not lost."""
    headings, *rows = _node_sheet(network)
    write_table(target, headings, rows)


def write_network_workbook(network: Network, path: PathLike) -> None:
    """A sheet of arcs, and one of nodes if they have anything to say."""
    sheets = {"arcs": _arc_sheet(network, ("from", "to"), _arc_columns(network))}
    write_workbook(
        path, sheets | ({"nodes": _node_sheet(network)} if has_node_table(network) else {})
    )


def has_node_table(network: Network) -> bool:
    return bool(network.supply.any()) or not (network.node_capacity is network.node_cost is None)


def _arc_columns(network: Network) -> dict[str, Field]:
    """An undirected edge is written as what it equals: the same capacity for the way back."""
    amounts, costs = network.flow_digits, network.cost_digits
    columns = {"lower": Field(network.lower, amounts)} if network.lower.any() else {}
    columns["capacity"] = Field(network.capacity, amounts, network.unlimited)
    columns["cost"] = Field(network.cost, costs)
    if not (network.undirected is network.reverse_capacity is None):
        backward = backward_terms(network)
        columns["reverse_capacity"] = Field(backward.capacity, amounts, backward.unlimited)
    if network.reverse_cost is not None:
        columns["reverse_cost"] = Field(network.reverse_cost, costs)
    if network.quadratic is not None:
        columns["quadratic"] = Field(network.quadratic, costs)
    return columns


def _arc_sheet(
    network: Network, ends: tuple[str, str], columns: Columns
) -> Iterator[Sequence[Any]]:
    yield [*ends, *columns]
    cells = (_numbers(each) if isinstance(each, Field) else each for each in columns.values())
    names = (node_labels(network, nodes) for nodes in (network.tail, network.head))
    yield from zip(*names, *cells, strict=True)


def _node_sheet(network: Network) -> Iterator[Sequence[Any]]:
    columns = {"supply": Field(network.supply, network.flow_digits)}
    if (limit := network.node_capacity) is not None:
        columns["node_capacity"] = Field(limit, network.flow_digits, limit == INT64_MAX)
    if network.node_cost is not None:
        columns["node_cost"] = Field(network.node_cost, network.cost_digits)
    yield ["node", *columns]
    names = node_labels(network, np.arange(network.n))
    yield from zip(names, *map(_numbers, columns.values()), strict=True)


def _numbers(field: Field) -> Iterator[int | Decimal | float]:
    for row, value in enumerate(field.values.tolist()):
        is_open = field.unlimited is not None and field.unlimited[row]
        yield np.inf if is_open else unscale(value, field.digits)


def _is_workbook(target: PathLike | BinaryIO) -> TypeGuard[PathLike]:
    return table_suffix(target) == ".xlsx"


def _cell(value: object) -> str:
    if isinstance(value, int | Decimal):
        return plain(value)
    if isinstance(value, float | np.number):
        return str(value)
    return "" if value is None else guard(str(value))


def _write(
    target: PathLike | BinaryIO, headings: Sequence[str], rows: Iterator[Iterable[str]]
) -> None:
    separator = "\t" if table_suffix(target) == ".tsv" else ","
    with opened(target) as file:
        block: list[Iterable[str]] = [map(guard, headings)]
        while block:
            text = io.StringIO(newline=None)  # which ends lines in LF
            csv.writer(text, delimiter=separator).writerows(block)
            file.write(text.getvalue().encode(errors="backslashreplace"))
            block = list(islice(rows, _ROWS_AT_ONCE))
