"""Fuzzes the files of `assign` and `transport`. Any bytes give a proven answer or an InputError.

The cost of an answer must be the sum of the lines that it shows.
"""

import io
import math
import sys
import warnings
from fractions import Fraction

import atheris
import numpy as np  # noqa: F401 (imported first, so that it is not instrumented)

with atheris.instrument_imports(include=["mcfbench.solver._formats"]):
    from mcfbench.solver import InputError
    from mcfbench.solver._adapters.matrices import assign_file, transport_file
    from mcfbench.solver._formats import read_matrix_file

NAMES = [None, None, None, "both", "rows", "columns", "none"]


def check(data: bytes, with_amounts: bool) -> None:
    names = None if with_amounts else NAMES[len(data) % len(NAMES)]
    try:
        matrix = read_matrix_file(io.BytesIO(data), None, names, with_amounts=with_amounts)
        solve = transport_file if with_amounts else assign_file
        found, lines = solve(matrix, bool(len(data) % 2), None, None)
    except InputError:
        return
    assert len(matrix.forbidden) == len(matrix.row_names) * len(matrix.column_names)
    if found.status == "optimal" and abs(found.cost) != math.inf:
        terms = [math.prod(map(Fraction, line[2:])) for line in lines]
        allowed = sum(map(abs, terms)) / 10**12 + Fraction(1, 10**300)
        assert abs(sum(terms) - Fraction(found.cost)) <= allowed


def test_one_input(data: bytes) -> None:
    check(data, with_amounts=False)
    check(data, with_amounts=True)


if __name__ == "__main__":
    warnings.simplefilter("ignore", UserWarning)
    warnings.simplefilter("error", RuntimeWarning)
    atheris.Setup(sys.argv, test_one_input)
    atheris.Fuzz()
