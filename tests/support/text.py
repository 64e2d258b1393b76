"""Networks from text and back, and the command line in a process of its own."""

import io
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

from mcfbench.solver import read_dimacs, read_network, write_dimacs

SAMPLE = Path(__file__).parents[2] / "instances" / "sample.min"
COMMAND = [sys.executable, "-c", "from mcfbench.cli import main; main(prog_name='mcfbench')"]


def as_file(text):
    """A binary file. In a str, ` / ` ends a line."""
    return io.BytesIO(text.replace(" / ", "\n").encode() if isinstance(text, str) else text)


def read(text, **options):
    return read_dimacs(as_file(text), **options)


def read_any(text, nodes=None, **options):
    """`nodes` is a text, or a list of them."""
    tables = list(map(as_file, nodes)) if isinstance(nodes, list) else nodes and as_file(nodes)
    return read_network(as_file(text), tables, **options)


def arcs_of(network):
    """(tail, head, lower, capacity, cost) in the user's names and units; None is no limit."""
    names = network.node_names or [network.node_id(node) for node in range(network.n)]
    amount, price = Fraction(1, 10**network.flow_digits), Fraction(1, 10**network.cost_digits)
    columns = [network.tail, network.head, network.lower, network.capacity, network.cost]
    return [
        (names[tail], names[head], lower * amount, None if free else most * amount, cost * price)
        for free, tail, head, lower, most, cost in zip(
            network.unlimited, *(column.tolist() for column in columns), strict=True
        )
    ]


def supplies_of(network):
    names = network.node_names or [network.node_id(node) for node in range(network.n)]
    pairs = zip(names, network.supply.tolist(), strict=True)
    return {name: Fraction(supply, 10**network.flow_digits) for name, supply in pairs if supply}


def read_in_crumbs(monkeypatch, size, rows):
    """Makes the readers take so many bytes, and so many rows, at a time."""
    monkeypatch.setattr("mcfbench.solver._formats.text.source.CHUNK_BYTES", size)
    monkeypatch.setattr("mcfbench.solver._formats.text.lines.BATCH_ROWS", rows)
    monkeypatch.setattr("mcfbench.solver._formats.tables.rows.BATCH_CELLS", rows)


def written(network, **options):
    write_dimacs(network, file := io.BytesIO(), **options)
    return file.getvalue()


def run_apart(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run([*COMMAND, *map(str, arguments)], text=True, timeout=60, **options)
