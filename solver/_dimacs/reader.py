"""Reads a network of integers."""

import gzip
from pathlib import Path
from typing import BinaryIO

from mcfbench.solver._files import PathLike
from mcfbench.solver._network import Network


def read_dimacs(
    source: PathLike | BinaryIO, *, lenient: bool = False, round_digits: int | None = None
) -> Network:
    text = source.read() if hasattr(source, "read") else Path(source).read_bytes()
    if text.startswith(b"\x1f\x8b"):
        text = gzip.decompress(text)
    supply, arcs = [], []
    for kind, *fields in filter(None, map(bytes.split, text.splitlines())):
        if kind == b"p":
            supply = [0] * int(fields[1])
        elif kind == b"n":
            supply[int(fields[0]) - 1] = int(fields[1])
        elif kind == b"a":
            arcs.append([int(fields[0]) - 1, int(fields[1]) - 1, *map(int, fields[2:5])])
    tail, head, lower, capacity, cost = zip(*arcs, strict=True) if arcs else [()] * 5
    return Network(tail, head, capacity, cost, supply, lower=lower)
