"""Fuzzes the readers of all formats. Any bytes must give a network or an InputError.

What follows a line `nodes:` is the table of supplies. Three things are held against each input:
  - cutting the text into tiny chunks and batches changes nothing;
  - the network passes the checks of `Network`, and is the same when written and read again;
  - as a solution file, it is read or refused cleanly too.
"""

import io
import sys
import warnings
from contextlib import suppress
from importlib import import_module

import atheris
import numpy as np

with atheris.instrument_imports(include=["mcfbench"]):
    from mcfbench.solver import InputError, Network, read_network, write_dimacs
    from mcfbench.solver._core import is_plain
    from mcfbench.solver._formats import read_solution, write_arcs, write_supplies
    from mcfbench.solver._formats.text import lines, source

rows = import_module("mcfbench.solver._formats.tables.rows")

IN_ONE_PIECE = 4096, 512  # bytes in a chunk and rows in a batch; more would only be slower
TWO_NODES = Network([], [], [], [], [0, 0], node_names="ab")


def read(arcs: bytes, nodes: bytes, sizes: tuple[int, int], round_digits: int | None = None):
    source.CHUNK_BYTES, lines.BATCH_ROWS, rows.BATCH_CELLS = *sizes, sizes[1]
    supplies = io.BytesIO(nodes) if nodes else None
    return read_network(io.BytesIO(arcs), supplies, lenient=True, round_digits=round_digits)


def written(network, write=write_dimacs) -> bytes:
    write(network, file := io.BytesIO())
    return file.getvalue()


def body(text: bytes) -> list[bytes]:
    """The `n` and `a` lines. The `p` line's count of nodes may fall if some have no line."""
    return [line for line in text.splitlines() if line[:1] in b"na"]


def check(network) -> None:
    ends, lower, unlimited = (network.tail, network.head), network.lower, network.unlimited
    capacity, names = np.array(network.capacity), network.node_names
    arrays = *ends, capacity, network.cost, network.supply
    Network(*arrays, lower=lower, unlimited=unlimited, node_names=names, node_ids=network.node_ids)
    assert body(written(read(written(network), b"", IN_ONE_PIECE))) == body(written(network))
    if network.n < 1000 and not any("\r" in name for name in names or ()):  # a CR is read as LF
        arcs, nodes = written(network, write_arcs), written(network, write_supplies)
        again = read(arcs, nodes, IN_ONE_PIECE)
        assert written(again, write_arcs) == arcs
        assert sorted(written(again, write_supplies).split(b"\n")) == sorted(nodes.split(b"\n"))


def test_one_input(data: bytes) -> None:
    with suppress(InputError):
        read_solution(io.BytesIO(data), TWO_NODES)
    arcs, _, nodes = data.partition(b"nodes:\n")
    round_digits = len(data) % 20 if b"round" in data else None
    try:
        network = read(arcs, nodes, IN_ONE_PIECE, round_digits)
    except InputError:
        return
    if not is_plain(network):  # DIMACS cannot hold it; formats.py checks such networks
        return
    check(network)
    try:
        in_crumbs = read(arcs, nodes, (1 + len(data) % 61, 1 + len(data) % 3), round_digits)
    except InputError as error:
        assert "ambiguous" in str(error)  # the cell that settles it may be in a later batch
    else:
        assert written(in_crumbs) == written(network)


if __name__ == "__main__":
    warnings.simplefilter("ignore", UserWarning)
    warnings.simplefilter("error", RuntimeWarning)  # numpy's overflows
    atheris.Setup(sys.argv, test_one_input)
    atheris.Fuzz()
