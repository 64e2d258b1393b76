"""`assign_many` gives what a loop over `assign` gives."""

from math import inf

import numpy as np
import pytest
from scipy import sparse

from mcfbench.solver import InputError, assign, assign_many
from support.matrices import KINDS, random_matrix


def summary(found):
    return found.status, found.cost, found.pairs, found.reason


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("options", [{}, {"maximize": True, "unmatched": 0.5}], ids=str)
def test_matrices_of_any_shapes_and_kinds(threads, options):
    matrices = [random_matrix(kind, seed) for seed, kind in enumerate(KINDS)]
    matrices += [[], [[inf]], sparse.csr_array([[0, 4], [3, 0]]), {"p": {"x": 1}}]
    found = assign_many(iter(matrices), threads=threads, **options)
    assert list(map(summary, found)) == [summary(assign(each, **options)) for each in matrices]


def test_an_array_of_three_dimensions_with_its_mask():
    stack = np.ma.masked_less(np.random.default_rng(0).random((150, 4, 6)), 0.1)
    for given in stack, stack.data:
        assert [each.cost for each in assign_many(given)] == [assign(each).cost for each in given]
    assert assign_many(np.zeros((0, 2, 2))) == []


def test_the_time_limit_is_for_them_all():
    found = assign_many(np.ones((300, 2, 2)), time_limit=1e-9)
    assert {each.status for each in found} == {"time-limit"}
    assert assign_many(np.ones((1, 2, 2)), time_limit=60)[0].cost == 2


@pytest.mark.parametrize(
    ("matrices", "options", "cause"),
    [
        (np.eye(2), {}, "three dimensions"),
        (5, {}, "a list or an array"),
        ([np.eye(2)] * 70 + [[1, 2]], {}, r"in matrices\[70\], the matrix must have two"),
        ([np.eye(2), np.array([[-inf]])], {"threads": 2}, r"in matrices\[1\], matrix\[0, 0\] is"),
        ([], {"threads": 0}, "threads must be"),
    ],
)
def test_a_refusal(matrices, options, cause):
    with pytest.raises(InputError, match=cause):
        assign_many(matrices, **options)
