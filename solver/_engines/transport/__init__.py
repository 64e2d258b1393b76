"""Networks that are a full matrix of costs: how to recognise one, and the assignment problem."""

from mcfbench.solver._engines.transport.matrix import (
    MOST_COLUMNS,
    Matrix,
    assign_rows,
    matrix_form,
)

__all__ = ["MOST_COLUMNS", "Matrix", "assign_rows", "matrix_form"]
