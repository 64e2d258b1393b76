"""Solution files: `s COST`, a line `f TAIL HEAD FLOW` for each arc, and `c pi NODE VALUE`.

A network with terms at nodes also has `c toll NODE VALUE`, and a step is `c mcfbench step D`.
Ours start with a comment that gives the format's version. Every version stays readable.
"""

from contextlib import suppress
from typing import BinaryIO

import numpy as np

from mcfbench.solver._core import InputError, Network, Solution, goal_of, network_of, plain, unscale
from mcfbench.solver._formats.contents import SolutionFile
from mcfbench.solver._formats.dimacs.writer import name_comments
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.text import (
    Batch,
    Field,
    Line,
    Lines,
    Text,
    ids,
    node_ids,
    numbers,
    opened,
    parse,
    write_comments,
    write_lines,
)

VERSION = 1

# CS2 prints its potentials, which it calls prices, on `p` lines.
_LAYOUTS = {
    b"f": ("TAIL", "HEAD", "FLOW"),
    b"c pi": ("NODE", "VALUE"),
    b"c toll": ("NODE", "VALUE"),
    b"p": ("NODE", "PRICE"),
}


def write_solution(network: Network, solution: Solution, target: PathLike | BinaryIO) -> None:
    """Writes an optimal solution with its potentials, in the network's own ids and units.

    Args:
        target: A binary file, or a path. A path is written whole or not at all, and is
            compressed if it ends in `.gz`, `.bz2` or `.xz`.

    Returns:
        Nothing.

    Raises:
        InputError: The solution is not an optimal one of this network.

    >>> import io
    >>> network, file = Network([0], [1], [5], [2], [1.5, -1.5]), io.BytesIO()
    >>> write_solution(network, solve(network), file)
    >>> file.getvalue().decode().splitlines()[1:3]
    ['s 3', 'f 1 2 1.5']
    """
    flow, potential = solution.flow, solution.potential
    terminals = (network_of(solution) or network).terminals  # `solve` may have been given them
    value = solution.flow_value if terminals else solution.cost
    if flow is None or potential is None or value is None:
        raise InputError(f"only an optimal solution can be written; this one is {solution.status}")
    if (len(potential), len(flow)) != (network.n, network.m):
        raise InputError("the solution belongs to another network")
    units = network_of(solution) or network  # a step may have called for finer ones
    with opened(target) as file:
        write_comments(file, [f"mcfbench solution format {VERSION}"])
        if solution.flow_value is not None and not terminals:
            write_comments(file, ["mcfbench objective max-flow"])
        if goal_of(solution) == "surplus":
            write_comments(file, ["mcfbench objective surplus"])
        if solution.step is not None:
            write_comments(file, [f"mcfbench step {plain(solution.step)}"])
        file.write(f"s {plain(value)}\n".encode())
        ends = ids(network, network.tail), ids(network, network.head)
        write_lines(file, "f", *ends, Field(flow, units.flow_digits))
        nodes = ids(network, np.arange(network.n))
        write_lines(file, "c pi", nodes, Field(potential, units.cost_digits))
        if solution.toll is not None:
            write_lines(file, "c toll", nodes, Field(solution.toll, units.cost_digits))
        write_comments(file, name_comments(network))


def read_solution_lines(text: Text) -> SolutionFile:
    name, found, has_flows = text.name, SolutionFile(), False
    for item in Lines(name, text.chunks).read(_LAYOUTS, b"c mcfbench"):
        if isinstance(item, Line):
            _read_line(item, found)
        elif item.keyword == b"f":
            has_flows = True
            _read_flows(item, found)
        elif item.keyword == b"p":
            if item.word(0, 0).isalpha():
                raise item.line(0).refusal(
                    "a solution", "give the network first, and then its solution"
                )
            _read_potentials(item, found)
        else:
            with suppress(InputError):  # to another solver, `c pi` may just be how a comment starts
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
            found.goal = "max_flow"
        case [b"c", _, b"objective", b"surplus"]:
            found.goal = "surplus"
        case [b"c", _, b"step", value]:
            try:
                found.step = unscale(*parse(value))
            except ValueError as expected:
                raise line.refusal(f"{expected} for the step") from None
        case [b"c", *_]:
            pass
        case [b"s", _] if found.value is not None:
            raise line.refusal("only one 's' line")
        case [b"s", value]:
            try:
                found.value = unscale(*parse(value))
            except ValueError as expected:
                raise line.refusal(f"{expected} for COST") from None
        case _:
            raise line.refusal("'s COST', 'f TAIL HEAD FLOW' or a 'c' comment")


def _read_flows(batch: Batch, found: SolutionFile) -> None:
    if batch.first_long:
        raise batch.first_long.refusal(f"'{batch.pattern()}'")
    found.tail.add(node_ids(batch, 0))
    found.head.add(node_ids(batch, 1))
    found.flow.add_decimals(numbers(batch, 2))


def _read_potentials(batch: Batch, found: SolutionFile) -> None:
    nodes, values = node_ids(batch, 0), numbers(batch, 1)
    is_toll = batch.keyword == b"c toll"
    (found.toll_node if is_toll else found.node).add(nodes)
    (found.toll if is_toll else found.potential).add_decimals(values)
