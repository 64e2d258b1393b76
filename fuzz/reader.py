"""Fuzzes the whole reader. Any bytes must give a network or an InputError.

Three things are held against each input:
  - cutting the text into tiny chunks and batches changes nothing;
  - the network passes the checks of `Network`, and is the same when written and read again;
  - as a solution file, it is read or refused cleanly too.
"""

import io
import sys
import warnings
from contextlib import suppress

import atheris
import numpy as np  # noqa: F401 (imported first, so that it is not instrumented)

with atheris.instrument_imports(include=["mcfbench"]):
    from mcfbench.solver import InputError, Network, read_dimacs, write_dimacs
    from mcfbench.solver._formats import read_solution
    from mcfbench.solver._formats.text import lines, source

IN_ONE_PIECE = 4096, 512  # bytes in a chunk and rows in a batch; more would only be slower


def read(data: bytes, sizes: tuple[int, int], round_digits: int | None = None):
    source.CHUNK_BYTES, lines.BATCH_ROWS = sizes
    with suppress(InputError):
        return read_dimacs(io.BytesIO(data), lenient=True, round_digits=round_digits)
    return None


def written(network) -> bytes | None:
    if network is None:
        return None
    ends, lower, unlimited = (network.tail, network.head), network.lower, network.unlimited
    Network(*ends, network.capacity, network.cost, network.supply, lower=lower, unlimited=unlimited)
    write_dimacs(network, file := io.BytesIO())
    return file.getvalue()


def body(text: bytes) -> list[bytes]:
    """All but the `p` line, whose count of nodes may fall if some have no line."""
    return text.splitlines()[1:]


def test_one_input(data: bytes) -> None:
    round_digits = len(data) % 20 if b"round" in data else None
    text = written(read(data, IN_ONE_PIECE, round_digits))
    if text is not None:
        assert written(read(data, (1 + len(data) % 61, 1 + len(data) % 3), round_digits)) == text
        assert body(written(read(text, IN_ONE_PIECE))) == body(text)
    with suppress(InputError):
        read_solution(io.BytesIO(data), Network([], [], [], [], [0, 0]))


if __name__ == "__main__":
    warnings.simplefilter("ignore", UserWarning)
    warnings.simplefilter("error", RuntimeWarning)  # numpy's overflows
    atheris.Setup(sys.argv, test_one_input)
    atheris.Fuzz()
