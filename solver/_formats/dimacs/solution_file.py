"""Solution files: `s COST`, a line `f TAIL HEAD FLOW` for each arc, and `c pi NODE VALUE`.

Ours start with a comment that gives the format's version. Every version stays readable.
"""

from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import BinaryIO

import numpy as np

from mcfbench.solver._formats.dimacs.columns import Column
from mcfbench.solver._formats.dimacs.fields import Numbers, node_ids, numbers, parse
from mcfbench.solver._formats.dimacs.lines import Batch, Line, Lines
from mcfbench.solver._formats.dimacs.output import Field, ids, opened, write_comments, write_lines
from mcfbench.solver._formats.dimacs.source import text_of
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._model import InputError, Network, Solution, plain, unscale

VERSION = 1

_LAYOUTS = {b"f": ("TAIL", "HEAD", "FLOW"), b"c pi": ("NODE", "VALUE")}


def write_solution(network: Network, solution: Solution, target: PathLike | BinaryIO) -> None:
    """Writes an optimal solution with its potentials, in the network's own ids and units.

    Args:
        target: A binary file, or a path. A path is written whole or not at all, and is
            compressed if it ends in `.gz`, `.bz2` or `.xz`.

    Raises:
        InputError: The solution is not an optimal one of this network.
    """
    flow, potential = solution.flow, solution.potential
    value = solution.flow_value if network.terminals else solution.cost
    if flow is None or potential is None or value is None:
        raise InputError(f"only an optimal solution can be written; this one is {solution.status}")
    if (len(potential), len(flow)) != (network.n, network.m):
        raise InputError("the solution belongs to another network")
    with opened(target) as file:
        write_comments(file, [f"mcfbench solution format {VERSION}"])
        if solution.flow_value is not None and not network.terminals:
            write_comments(file, ["mcfbench objective max-flow"])
        file.write(f"s {plain(value)}\n".encode())
        ends = ids(network, network.tail), ids(network, network.head)
        write_lines(file, "f", *ends, Field(flow, network.flow_digits))
        nodes = ids(network, np.arange(network.n))
        write_lines(file, "c pi", nodes, Field(potential, network.cost_digits))


@dataclass
class SolutionFile:
    """What a solution file says, not yet set against a network."""

    ours: bool = False
    max_flow: bool = False
    value: int | Decimal | None = None  # of the `s` line
    tail: Column = field(default_factory=Column)
    head: Column = field(default_factory=Column)
    flow: Column = field(default_factory=Column)
    node: Column = field(default_factory=Column)
    potential: Column = field(default_factory=Column)


def read_solution(source: PathLike | BinaryIO) -> SolutionFile:
    found, has_flows = SolutionFile(), False
    with text_of(source) as (name, chunks):
        for item in Lines(name, chunks).read(_LAYOUTS, b"c mcfbench"):
            if isinstance(item, Line):
                _read_line(item, found)
            elif item.keyword == b"f":
                has_flows = True
                _read_flows(item, found)
            else:
                _read_potentials(item, found)
    if found.value is None and not has_flows:
        raise InputError(f"{name}: expected lines 's COST' and 'f TAIL HEAD FLOW', found neither")
    return found


def _read_line(line: Line, found: SolutionFile) -> None:
    match line.words:
        case [b"c", _, b"solution", b"format", version]:
            if version != b"%d" % VERSION:
                raise line.refusal(f"format {VERSION}", "a later mcfbench may read it")
            found.ours = True
        case [b"c", _, b"objective", b"max-flow"]:
            found.max_flow = True
        case [b"c", *_]:
            pass
        case [b"s", _] if found.value is not None:
            raise line.refusal("only one 's' line")
        case [b"s", value]:
            try:
                found.value = unscale(*parse(value))
            except ValueError as expected:
                raise line.refusal(f"{expected} for COST") from None
        case [b"p", *_]:
            raise line.refusal("a solution", "give the network first, and then its solution")
        case _:
            raise line.refusal("'s COST', 'f TAIL HEAD FLOW' or a 'c' comment")


def _read_flows(batch: Batch, found: SolutionFile) -> None:
    if batch.first_long:
        raise batch.first_long.refusal(f"'{batch.pattern()}'")
    found.tail.add(node_ids(batch, 0))
    found.head.add(node_ids(batch, 1))
    _add_decimals(found.flow, numbers(batch, 2))


def _read_potentials(batch: Batch, found: SolutionFile) -> None:
    with suppress(InputError):  # to another solver, `c pi` may just be how a comment starts
        nodes, values = node_ids(batch, 0), numbers(batch, 1)
        found.node.add(nodes)
        _add_decimals(found.potential, values)


def _add_decimals(column: Column, decimals: Numbers) -> None:
    digits = int(decimals.places.max())
    column.add(decimals.scaled(digits), digits)
