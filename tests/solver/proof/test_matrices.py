"""The exact checker of matrices refuses each way in which a certificate can be wrong."""

from decimal import Decimal
from math import inf, nan

import numpy as np
import pytest

from mcfbench.solver import CertificateError
from mcfbench.solver._core import Decimals
from mcfbench.solver._proof import (
    GivenMatrix,
    MatrixOptimum,
    MatrixQuestion,
    check_matrix_cut,
    check_matrix_optimum,
)

ONES = np.ones(2, int)
FREE = {"keeping": Decimals.scaled(np.array([9, 9])), "may_lack": True}


def asked(values=((0.1, 0.3), (0.2, 0.4)), mask=None, places=None, sign=1, **changes):
    matrix = GivenMatrix((2, 2), np.array(values), mask, places)
    return MatrixQuestion(matrix, sign, ONES, ONES, **changes)


def claim(rows=(0, 1), columns=(0, 1), amounts=(1, 1), potential=(-1, -2, 0, 2, 0, 0), **more):
    return MatrixOptimum(*map(np.array, (rows, columns, amounts, potential)), 1, **more)


def test_a_tie_of_decimals_is_exact():
    assert check_matrix_optimum(asked(), claim()) == Decimal("0.5")


def test_the_last_digit_of_an_unused_entry_counts_unless_a_tolerance_is_claimed():
    question = asked([[0.1, np.nextafter(0.3, 0)], [0.2, 0.4]])
    assert check_matrix_optimum(question, claim(tolerance=1e-16)) == Decimal("0.5")
    for tolerance in 0, 1e-17:
        with pytest.raises(CertificateError, match="from node 0 to node 3"):
            check_matrix_optimum(question, claim(tolerance=tolerance))


@pytest.mark.parametrize(
    ("question", "wrong", "fault"),
    [
        (asked(), claim(columns=(0, 0)), "amount of column 0"),
        (asked(), claim(columns=(0, -1)), "a column that the matrix has not"),
        (asked(), claim([0], [0], [1]), "amount of row 1"),
        (asked(), claim(amounts=(1, -1)), "not positive"),
        (asked(**FREE), claim(amounts=(1, 2)), "amount of row 1"),
        (asked(**FREE, amount=1), claim(), "the amount that was asked for"),
        (asked(**FREE), claim(potential=(-1, -2, 0, 2, 0, 2)), "slack nodes differ"),
        (asked(**FREE), claim(), "from node 5 to node 3"),
        (asked(**FREE), claim([0], [0], [1], (-1, -2, 0, 0, 0, 0)), "from node 1 to node 4"),
        (asked([[0.1, 0.3], [0.2, 0.5]]), claim(), "reduced cost of 0.1"),
        (asked([[0.1, 0.3], [0.2, nan]]), claim(), "forbidden"),
        (asked(mask=np.eye(2, dtype=bool)), claim(), "forbidden"),
        (asked([0.1, 0.3, 0.2], places=np.arange(3)), claim(), "does not store"),
        (asked([0.1, 0.2, 0.4], places=np.array([0, 1, 3])), claim(), "reduced cost of -0.1"),
        (asked(sign=-1), claim(), "reduced cost"),
    ],
)
def test_a_wrong_optimum(question, wrong, fault):
    with pytest.raises(CertificateError, match=fault):
        check_matrix_optimum(question, wrong)


BLOCKED = [[1, inf], [2, nan]]


def test_a_cut_gives_what_it_cannot_send():
    assert check_matrix_cut(asked(BLOCKED), np.array([0, 1, 2])) == 1
    assert check_matrix_cut(asked(BLOCKED, **FREE, amount=2), np.array([0, 1, 2, 4])) == 1


@pytest.mark.parametrize(
    ("question", "cut", "fault"),
    [
        (asked(), [0, 1, 2], r"matrix\[0, 1\] leads out"),
        (asked(BLOCKED), [0, 2], "nothing to send"),
        (asked(BLOCKED), [0, 1, 2, 5], "parts the two slack nodes"),
        (asked(BLOCKED, **FREE), [0, 1, 2], "through a slack node"),
        (asked(BLOCKED, **FREE, amount=1), [5], "through a slack node"),
        (asked(BLOCKED, **FREE, amount=1), [0, 1, 2, 4], "nothing to send"),
    ],
)
def test_a_wrong_cut(question, cut, fault):
    with pytest.raises(CertificateError, match=fault):
        check_matrix_cut(question, np.array(cut))
