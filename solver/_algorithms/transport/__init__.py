"""Networks that are a full matrix of costs: assignment, and transport from coarse to fine."""

from mcfbench.solver._algorithms.transport.clusters import Clusters
from mcfbench.solver._algorithms.transport.matrix import (
    MOST_COLUMNS,
    Matrix,
    assign_rows,
    matrix_form,
)

__all__ = ["MOST_COLUMNS", "Clusters", "Matrix", "assign_rows", "matrix_form"]
