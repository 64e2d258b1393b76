"""Fuzzes the cells of a table, which few inputs to the whole reader would reach.

The input's lines are a column of costs. If it is read, then each number has the digits of its
cell, and beside a plain 0.5, any cell that Python's `Fraction` reads has just that value.
"""

import io
import re
import sys
import warnings
from fractions import Fraction

import atheris
import numpy as np  # noqa: F401 (imported first, so that it is not instrumented)

with atheris.instrument_imports(include=["mcfbench"]):
    from mcfbench.solver import InputError, read_network
    from mcfbench.solver._formats import guard, unguard

PLAIN = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?", re.ASCII)


def digits(text: str) -> str:
    return re.sub(r"\D", "", text).strip("0")


def test_one_input(data: bytes) -> None:
    text = data.decode(errors="ignore")
    assert unguard(guard(text)) == text
    cells = text.replace('"', "").splitlines()[:4]
    rows = ["from,to,cost", *(f'a,b,"{cell}"' for cell in cells)]
    separator = ",;\t"[len(data) % 3]
    table = "\n".join(row.replace(",", separator, 2) for row in rows)
    try:
        network = read_network(io.BytesIO(table.encode()))
    except InputError:
        return
    for cell, cost in zip(cells, network.cost.tolist(), strict=True):
        if cell.isascii():
            assert digits(re.split("[eE]", cell)[0]) == digits(str(cost)), cell
        if "0.5" in cells and PLAIN.fullmatch(cell):
            assert Fraction(cell) == Fraction(cost, 10**network.cost_digits), cell


if __name__ == "__main__":
    warnings.simplefilter("ignore", UserWarning)
    warnings.simplefilter("error", RuntimeWarning)
    atheris.Setup(sys.argv, test_one_input)
    atheris.Fuzz()
