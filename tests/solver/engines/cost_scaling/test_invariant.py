"""The check that a sanitizer build makes after each phase."""

import numpy as np
import pytest

from mcfbench.solver import Network
from mcfbench.solver._engines.cost_scaling.invariant import check_epsilon_optimal
from mcfbench.solver._presolve import form_of

FORM = form_of(Network([0, 0], [1, 1], [2, 2], [1, 5], [3, -3]))


@pytest.mark.parametrize(
    ("flow", "price", "fault"),
    [
        ([2, 0], [0, 10], "not feasible"),
        ([3, 0], [0, 10], "not feasible"),
        ([2, 1], [0, 8], "not ε-optimal"),
        ([2, 1], [0, 12], "not ε-optimal"),
    ],
)
def test_it_fails_just_beyond_what_it_allows(flow, price, fault):
    for allowed in 9, 11:
        check_epsilon_optimal(FORM, np.array([2, 1]), np.array([0, allowed]), epsilon=1, scale=2)
    with pytest.raises(AssertionError, match=fault):
        check_epsilon_optimal(FORM, np.array(flow), np.array(price), epsilon=1, scale=2)
