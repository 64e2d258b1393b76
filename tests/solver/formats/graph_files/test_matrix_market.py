import io

import numpy as np
import pytest
from scipy.io import mmwrite
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import maximum_flow

from mcfbench.solver import InputError, solve
from mcfbench.solver._core import ignored_of
from support.text import arcs_of, read_any

pytestmark = pytest.mark.filterwarnings("error")

MATRIX = "%%MatrixMarket matrix coordinate integer symmetric / 3 3 2 / 2 1 6 / 3 2 4"


def test_the_values_have_the_role_that_they_are_given():
    assert solve(read_any(MATRIX, columns={"capacity": 3}), source="1", sink="3").flow_value == 4
    network = read_any(MATRIX, columns={"cost": "value"})
    assert solve(network, source="1", sink="3", amount=1).cost == 10
    assert ignored_of(read_any(MATRIX, columns={"cost": None})) == ("value",)
    pattern = read_any("%%MatrixMarket matrix coordinate pattern general / % a / 3 3 1 / 1 2")
    assert (pattern.n, arcs_of(pattern)) == (3, [("1", "2", 0, None, 0)])


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("seed", range(4))
def test_what_scipy_wrote_has_the_flow_that_scipy_finds(symmetry, seed):
    matrix = np.random.default_rng(seed).integers(-9, 9, (8, 8), np.int32).clip(0)
    matrix = matrix + matrix.T if symmetry == "symmetric" else matrix
    mmwrite(file := io.BytesIO(), coo_array(matrix / 4), symmetry=symmetry)
    solution = solve(read_any(file.getvalue(), columns={"capacity": 3}), source="1", sink="8")
    assert 4 * float(solution.flow_value) == maximum_flow(csr_array(matrix), 0, 7).flow_value


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("coordinate", "array", "line 1: expected '%%MatrixMarket matrix coordinate"),
        ("symmetric", "skew-symmetric", "line 1: expected"),
        ("3 3 2", "3 4 2", "expected a square matrix"),
        ("3 3 2", "99999999 99999999 2", "expected a size from 0 to 33554432"),
        ("3 3 2", "3 3 3", "may be cut short"),
        ("3 2 4", "4 2 4", "line 4: expected an index from 1 to 3, found '4'"),
        ("3 2 4", "1 2 6", "on one side of the diagonal"),
        ("3 2 4", "3 2", "line 4: expected 'ROW COLUMN VALUE'"),
        ("3 2 4", "3 2 -1", "line 4, column 'value': expected a capacity of at least 0"),
    ],
)
def test_a_refusal(old, new, words):
    with pytest.raises(InputError, match=words):
        read_any(MATRIX.replace(old, new), columns={"capacity": 3})


def test_it_asks_what_the_values_are():
    with pytest.raises(InputError, match=r"columns=.'cost': 3. or columns=.'capacity': 3"):
        read_any(MATRIX)
