"""Writes a plain network as a linear program: an equation for each node, a column for each arc."""

from collections.abc import Iterator
from itertools import islice
from typing import BinaryIO

import numpy as np

from mcfbench.solver._core import Network, node_labels, require_plain
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.text import Field, opened

_LINES_AT_ONCE = 2**13
_LONGEST_NAME = 60  # in a comment; some programs refuse a long line


def write_mps(network: Network, target: PathLike | BinaryIO) -> None:
    """The fields stand where fixed MPS wants them, as long as they fit, so it is free MPS too."""
    require_plain(network, "MPS")
    lines = _lines(network)
    with opened(target) as file:
        while block := list(islice(lines, _LINES_AT_ONCE)):
            file.write("".join(f"{line}\n" for line in block).encode())


def _lines(network: Network) -> Iterator[str]:
    yield from ("NAME          NETWORK", "ROWS", " N  cost")
    has_labels = network.node_names is not None or network.node_ids is not None
    for node, label in enumerate(node_labels(network, np.arange(network.n)), 1):
        if has_labels:
            yield f"* n{node} is {ascii(str(label))[:_LONGEST_NAME]}"
        yield f" E  n{node}"
    yield "COLUMNS"
    costs = Field(network.cost, network.cost_digits).texts()
    ends = network.tail.tolist(), network.head.tolist()
    for arc, (tail, head, cost) in enumerate(zip(*ends, costs, strict=True), 1):
        yield _line("", f"x{arc}", "cost", cost)
        if tail != head:
            yield _line("", f"x{arc}", f"n{tail + 1}", "1")
            yield _line("", f"x{arc}", f"n{head + 1}", "-1")
    yield "RHS"
    for node, supply in enumerate(Field(network.supply, network.flow_digits).texts(), 1):
        if supply != "0":
            yield _line("", "supply", f"n{node}", supply)
    yield "BOUNDS"
    lowers = Field(network.lower, network.flow_digits).texts()
    capacities = Field(network.capacity, network.flow_digits, network.unlimited).texts()
    for arc, (lower, capacity) in enumerate(zip(lowers, capacities, strict=True), 1):
        if lower != "0":
            yield _line("LO", "bound", f"x{arc}", lower)
        if capacity != "inf":
            yield _line("UP", "bound", f"x{arc}", capacity)
    yield "ENDATA"


def _line(kind: str, first: str, second: str, number: str) -> str:
    return f" {kind:2} {first:8}  {second:8}  {number:>12}"
